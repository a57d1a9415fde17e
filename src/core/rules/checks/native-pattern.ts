/**
 * Lets JavaScript's own engine stand in for RE2, which is some twenty times slower, where that is sure to be the same
 * and quick: a simple pattern, on printable ASCII that is too short for much backtracking.
 */
import { isPlainAscii } from "../../text/characters";

/** The most ways in which the engine may have to try a text. */
const MAX_ATTEMPTS = 100_000;
const LONGEST_TEXT = 1000;

const ESCAPE = String.raw`\\(?:[dwsDWS]|p[LMN]|[-./\\+*?()[\]{}|^$])`;
const CHARACTER = String.raw`[\w !"#%&',./:;<=>@~-]|${ESCAPE}|\[(?!\^\])(?:[ -Z^-~]|${ESCAPE})+\]`;
const COUNT = String.raw`(?:0|[1-9]\d*)`;
/** Both engines read these alike. Only single characters repeat, so backtracking is never exponential in the text. */
const PIECE = new RegExp(
  String.raw`(?:${CHARACTER})(?:(?<repeat>[*+]|\{${COUNT},${COUNT}?\})|\{${COUNT}\}|(?<option>\?))?|\((?:\?:)?|\)\??|[|^$]`,
  "gy",
);

/** The test gives undefined for a text that is left to RE2. The pattern must be one that RE2 takes. */
export function nativeTest(source: string, flags: string): (text: string) => boolean | undefined {
  const longest = longestText(source);
  const pattern = longest > 0 ? compile(source, flags) : undefined;
  return (text) => (pattern && text.length <= longest && isPlainAscii(text) ? pattern.test(text) : undefined);
}

function compile(source: string, flags: string): RegExp | undefined {
  const braced = source.replace(/\\(?:p(.)|.)/g, (escape, name?: string) => (name ? `\\p{${name}}` : escape));
  try {
    // Under the flag `u`, JavaScript refuses what it would otherwise read in a way of its own.
    return new RegExp(braced, flags.includes("i") ? "iu" : "u");
  } catch {
    return undefined;
  }
}

/** 0 if the pattern is not simple. */
function longestText(source: string): number {
  let [length, depth, choices, repeats] = [0, 0, 0, 0];
  let isAnchored = source.startsWith("^");
  for (const { 0: piece, groups } of source.matchAll(PIECE)) {
    length += piece.length;
    if (piece.startsWith("(")) depth++;
    if (piece.startsWith(")")) depth--;
    if (piece === "|" && depth === 0) isAnchored = false;
    if (groups?.["repeat"]) repeats++;
    if (groups?.["option"] || piece === "|" || piece === ")?") choices++;
  }
  const attempts = MAX_ATTEMPTS / 2 ** choices;
  if (length < source.length || attempts < 1) return 0;
  // Each repeat may end anywhere in the text, and a match without an anchor may start anywhere.
  const places = repeats + (isAnchored ? 0 : 1);
  return Math.min(LONGEST_TEXT, Math.floor(attempts ** (1 / Math.max(1, places))) - 1);
}
