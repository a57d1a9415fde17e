/**
 * Scores how unlike real words a decoded text is, for the guess of a code page. Real words keep to one alphabet and
 * one script, have no symbol or capital inside them, and use everyday characters more than rare ones.
 */
import { codecFor } from "./codecs";
import { encodingNamed } from "./names";
import type { CodePageCandidate } from "./writing-systems";

/** In bits, roughly: what it takes to name one such character, or to allow one such sequence. */
const COST = {
  ascii: 4.5,
  rareAscii: 9,
  accented: 4,
  borrowedLetter: 3.5,
  unusedLetter: 5,
  icelandicLetter: 6,
  frequentLetter: 4,
  otherLetter: 6.5,
  capital: 1,
  usualSymbol: 6,
  otherSymbol: 14,
  kana: 7,
  halfWidthKana: 5.5,
  commonHangul: 10,
  commonHan: 11.5,
  rareHan: 18,
  impossible: 30,
  accentsInARow: 2.5,
  capitalInsideWord: 8,
  mixedScripts: 8,
  symbolInsideWord: 8,
  loneLetter: 3,
};

const USUAL_SYMBOLS = /[€£¥°®©™‘’“”„–—…•·×½¼¾²³µº±«»§¿¡№\u00A0\u3000-\u301F\uFF01-\uFF5E・]/;
const WORD_JOINERS = "’´–—…·\u00A0";

type Shape = "ascii" | "accented" | "foreign" | "han" | "symbol" | "other";

interface Traits {
  readonly shape: Shape;
  readonly cost: number;
  readonly upper: boolean;
  readonly lower: boolean;
}

/** How unlike real text this reading of the bytes is: the fewer bits, the likelier the encoding. */
export function decodingCost(text: string, candidate: CodePageCandidate): number {
  const known = new Map<string, Traits>();
  const traits = Array.from(` ${text} `, (character) => {
    const found = known.get(character) ?? traitsOf(character, candidate);
    known.set(character, found);
    return found;
  });
  let bits = 0;
  traits.forEach((current, at) => {
    bits += current.cost + sequenceCost(traits[at - 1] ?? current, current, traits[at + 1] ?? current);
  });
  const { system } = candidate;
  return system.kind === "latin" ? bits + alphabetCost(text, system.alphabets) : bits;
}

/** A text keeps to one language, but for some names: the letters that the best alphabet lacks count against it. */
function alphabetCost(text: string, alphabets: readonly string[]): number {
  const letters = text.match(/(?![a-zA-Zºª])\p{Script=Latin}/gu) ?? [];
  const lackedBy = (alphabet: string): string[] =>
    letters.filter((letter) => !alphabet.includes(letter) && !alphabet.includes(letter.toLowerCase()));
  const borrowed = Math.min(...alphabets.map((alphabet) => new Set(lackedBy(alphabet)).size));
  // Windows-1252 has these where Turkish and Baltic code pages have letters that are met more often.
  const icelandic = new Set(text.toLowerCase().match(/[ðþ]/g)).size;
  return (
    COST.borrowedLetter * borrowed +
    COST.icelandicLetter * icelandic +
    COST.unusedLetter * lackedBy(alphabets.join("")).length
  );
}

function sequenceCost(before: Traits, current: Traits, after: Traits): number {
  if (current.shape === "symbol") return isLetter(before) && isLetter(after) ? COST.symbolInsideWord : 0;
  if (!isLetter(current)) return 0;
  if (!isLetter(before)) return isLetter(after) || current.shape === "ascii" ? 0 : COST.loneLetter;
  if (before.shape === "ascii" && current.shape === "ascii") return 0;
  if (isLatin(before) !== isLatin(current)) return COST.mixedScripts;
  const accents = before.shape === "accented" && current.shape === "accented" ? COST.accentsInARow : 0;
  return accents + (current.upper && (before.lower || after.lower) ? COST.capitalInsideWord : 0);
}

const isLetter = ({ shape }: Traits): boolean => shape !== "symbol" && shape !== "other";
const isLatin = ({ shape }: Traits): boolean => shape === "ascii" || shape === "accented";

function traitsOf(character: string, candidate: CodePageCandidate): Traits {
  const [shape, cost] = classify(character, candidate);
  const upper = character !== character.toLowerCase();
  const capital = upper && shape !== "ascii" ? COST.capital : 0;
  return { shape, cost: cost + capital, upper, lower: character !== character.toUpperCase() };
}

function classify(character: string, { name, system }: CodePageCandidate): [Shape, number] {
  if (/[a-zA-Z]/.test(character)) return ["ascii", COST.ascii];
  if (character < "\x80") return ["other", /[@[\\\]^`{}~]/.test(character) ? COST.rareAscii : COST.ascii];
  if (/[\p{Cc}\p{Cs}\p{Co}]/u.test(character)) return ["other", COST.impossible];
  if (WORD_JOINERS.includes(character)) return ["other", COST.usualSymbol];
  if (USUAL_SYMBOLS.test(character))
    return [character > "\u2FFF" ? "other" : "symbol", COST.usualSymbol * (system.kind === "han" ? 1.5 : 1)];
  if (!/[\p{L}\p{M}]/u.test(character) || /[ªƒˆˇ]/.test(character)) return ["symbol", COST.otherSymbol];
  if (system.kind === "latin") return ["accented", COST.accented];
  if (system.kind === "alphabet") {
    return ["foreign", system.frequent.includes(character.toLowerCase()) ? COST.frequentLetter : COST.otherLetter];
  }
  if (/[\uFF66-\uFF9F]/.test(character)) return ["han", name === "shift_jis" ? COST.halfWidthKana : COST.rareHan];
  if (/[\u3041-\u30FE]/.test(character)) return ["han", system.kana ? COST.kana : COST.rareHan];
  const bytes = codecFor(encodingNamed(name)).encode(character);
  const [lead = 0, trail = 0] = typeof bytes === "number" ? [] : bytes;
  const [first, last] = system.common;
  const code = 256 * lead + trail;
  // GBK and EUC-KR were extended with rare characters whose second byte is lower than any of the first standard's.
  const isCommon = code >= first && code <= last && (trail >= 0xa1 || (first & 0xff) < 0xa1);
  if (!isCommon) return ["han", COST.rareHan];
  return ["han", /\p{Script=Hangul}/u.test(character) ? COST.commonHangul : COST.commonHan];
}
