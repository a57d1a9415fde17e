/**
 * Folds text for comparison, so that case, accents, punctuation and look-alike scripts make no difference. Only
 * suggestions and suspects use it: it is too loose to decide whether a value is valid.
 */
import { SPACE } from "../text/characters";

/** Stands for a letter that an encoding lost, and so may be any letter. */
export const LOST_LETTER = "\uFFFD";

/** Letters that Unicode does not decompose, and Cyrillic and Greek ones that look Latin in either case. */
// prettier-ignore
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: "ss", æ: "ae", œ: "oe", þ: "th", ø: "o", ł: "l", đ: "d", ð: "d", ħ: "h", ı: "i", ɡ: "g", ɑ: "a",
  а: "a", в: "b", е: "e", к: "k", м: "m", н: "h", о: "o", р: "p", с: "c", т: "t",
  у: "y", х: "x", і: "i", ј: "j", ѕ: "s", һ: "h", ԁ: "d", ӏ: "l", ԛ: "q", ԝ: "w",
  α: "a", β: "b", ε: "e", ζ: "z", η: "h", ι: "i", κ: "k", μ: "m", ν: "n", ο: "o",
  ρ: "p", τ: "t", υ: "y", χ: "x", ς: "σ",
};

const NUMBER_MARK = /(?<=\d)[.,/](?=\d)|^-(?=\d)/y;

let classes: Record<"symbol" | "unseen" | "noLetter", RegExp> | undefined;
const foldedCharacters = new Map<number, string>();
/** One more than `foldedCode`, so that 0 means "not worked out yet". */
const foldedCodes = new Int32Array(0x10000);

/** A text's words without case, accents, punctuation or script. A number keeps its sign and its point. */
export function foldWords(text: string): string[] {
  let folded = "";
  for (let at = 0; at < text.length; at++) {
    const letters = foldCharacter(text.charCodeAt(at));
    folded += letters === " " && isNumberMark(text, at) ? text.charAt(at).replace(",", ".") : letters;
  }
  return folded.split(" ").filter((word) => word !== "");
}

/** The first letter that a character folds to: `SPACE` between words, and 0 for a character that is left out. */
export function foldedCode(code: number): number {
  const known = foldedCodes[code] ?? 0;
  if (known > 0) return known - 1;
  const letters = foldCharacter(code);
  const folded = letters === "" ? 0 : letters.trim().charCodeAt(0) || SPACE;
  foldedCodes[code] = folded + 1;
  return folded;
}

function isNumberMark(text: string, at: number): boolean {
  NUMBER_MARK.lastIndex = at;
  return NUMBER_MARK.test(text);
}

function foldCharacter(code: number): string {
  let folded = foldedCharacters.get(code);
  if (folded === undefined) {
    const character = String.fromCharCode(code);
    folded =
      code < 0x80
        ? character
            .toLowerCase()
            .replace("'", "")
            .replace(/[^a-z\d]/, " ")
        : foldBeyondAscii(character);
    foldedCharacters.set(code, folded);
  }
  return folded;
}

function foldBeyondAscii(character: string): string {
  // Built on first need: each class of Unicode takes a millisecond of a short run.
  const { symbol, unseen, noLetter } = (classes ??= {
    symbol: new RegExp(String.raw`\p{S}`, "u"),
    unseen: new RegExp(String.raw`[\u0300-\u036F’\p{Cf}\p{Variation_Selector}]`, "gu"),
    noLetter: new RegExp(String.raw`[^\p{L}\p{M}\p{N}\p{Cs}\uFFFD]`, "gu"),
  });
  // Decomposing would spell out a symbol such as the trade mark sign, which is no part of the word.
  const decomposed = symbol.test(character) ? character : character.normalize("NFKD");
  const bare = decomposed.toLowerCase().replace(unseen, "").normalize("NFC").replace(noLetter, " ");
  return PLAIN_LETTERS[bare] ?? bare;
}
