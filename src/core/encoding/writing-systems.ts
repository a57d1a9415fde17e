/** The code pages that a guess chooses among, each with the letters that its languages use. */

export interface CodePageCandidate {
  readonly name: string;
  /** What jschardet calls it. */
  readonly detectorName: string;
  /** In bits: how much rarer than Windows-1252 it is among CSV files. */
  readonly rarity: number;
  readonly system: WritingSystem;
}

type WritingSystem =
  /** Each alphabet holds the letters past ASCII that one language uses. */
  | { readonly kind: "latin"; readonly alphabets: readonly string[] }
  /** `frequent` holds the letters that make up some three quarters of a text. */
  | { readonly kind: "alphabet"; readonly frequent: string }
  /** These encodings put the characters in daily use first: between the two-byte codes `common`. */
  | { readonly kind: "han"; readonly common: readonly [number, number]; readonly kana?: true };

const latin = (alphabets: string): WritingSystem => ({ kind: "latin", alphabets: alphabets.split(" ") });
const alphabet = (frequent: string): WritingSystem => ({ kind: "alphabet", frequent });

const WESTERN = latin("éèàêçôîâûùëïœ äöüßé áéíóúñü ãçáéíóúõêâôà àèéìòù åäöé æøåé éëïèö àèéíòóúçï äõöüšž áðéíóúýþæö");
const CENTRAL = latin("ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíľňóôšťúýž áéíóöőúüű čćđšž ăâîşţ");
const CYRILLIC = alphabet("оеаинтсрвлкмдпуі");

/** What a guess chooses among. The first wins a tie. */
export const CANDIDATES: readonly CodePageCandidate[] = (
  [
    ["windows-1252", "cp1252", 0, WESTERN],
    ["windows-1250", "cp1250", 4, CENTRAL],
    ["windows-1254", "cp1254", 5, latin("çğıİöşüâ")],
    ["windows-1257", "cp1257", 7, latin("ąčęėįšųūž āčēģīķļņšūž")],
    ["iso-8859-2", "iso8859-2", 7, CENTRAL],
    ["macroman", "mac-roman", 7, WESTERN],
    ["cp850", "cp850", 7, WESTERN],
    ["windows-1251", "cp1251", 2, CYRILLIC],
    ["koi8-r", "koi8-r", 8, CYRILLIC],
    ["cp866", "cp866", 8, CYRILLIC],
    ["windows-1253", "cp1253", 6, alphabet("αοιετνηρσκπμλςάίέό")],
    ["windows-1255", "cp1255", 6, alphabet("יוהלמראתבנשקד")],
    ["windows-1256", "cp1256", 6, alphabet("اليمونرتبةدسك")],
    ["windows-874", "cp874", 7, alphabet("านรอกเงมยลวดทสตะ\u0E31\u0E34\u0E35\u0E48\u0E49")],
    ["shift_jis", "cp932", 2, { kind: "han", common: [0x889f, 0x9872], kana: true }],
    ["euc-jp", "euc_jis_2004", 7, { kind: "han", common: [0xb0a1, 0xcfd3], kana: true }],
    ["gbk", "gb18030", 2, { kind: "han", common: [0xb0a1, 0xd7f9] }],
    ["big5", "big5hkscs", 4, { kind: "han", common: [0xa440, 0xc67e] }],
    ["euc-kr", "cp949", 3, { kind: "han", common: [0xb0a1, 0xc8fe] }],
  ] as const
).map(([name, detectorName, rarity, system]) => ({ name, detectorName, rarity, system }));
