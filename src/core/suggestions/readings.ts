import { foldWords, LOST_LETTER } from "./fold";
import { rereadings } from "./mojibake";
import { spellingsOfSize } from "./sizes";

const ACCENT_ENTITY = /&([a-z])(?:acute|grave|circ|uml|tilde|cedil|ring|slash|caron);/gi;
const NUMBERED_ENTITY = /&#(\d{2,4});/g;

/** What else a text may say, once a machine's mishap or another convention is undone. The text itself is left out. */
export function otherReadings(text: string): string[] {
  const readings = new Set([
    ...rereadings(text),
    ...spellingsOfSize(foldWords(text).join("")),
    text.replaceAll("?", LOST_LETTER),
    withoutEntities(text),
    /^\d+(?:[.,]\d+)?$/.test(text) ? text.replace(/^0+(?=\d)|[.,]0{1,2}$|(?<=[.,]\d)0$/g, "") : text,
  ]);
  readings.delete(text);
  return [...readings];
}

function withoutEntities(text: string): string {
  return text
    .replace(ACCENT_ENTITY, "$1")
    .replace(NUMBERED_ENTITY, (_, code: string) => String.fromCharCode(Number(code)))
    .replace(/&[a-z]+;/g, " ");
}
