/** Puts values and counts into messages. A user's text must stay on one line, and must not act on a terminal. */
import { isPlainAscii } from "./characters";

const SHOWN_LENGTH = 60;
const NAMED_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Spells out characters that would be unseen, or would act on a terminal. */
export function makeVisible(text: string): string {
  if (isPlainAscii(text)) return text;
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    return NAMED_ESCAPES[character] ?? `<U+${code}>`;
  });
}

/** A user's value as it stands in a message: in quotes, short, and on one line. */
export function quoteValue(value: string): string {
  return `"${makeVisible(shorten(value))}"`;
}

/** As much of a user's value as a message shows. */
export function shorten(value: string): string {
  return value.length <= SHOWN_LENGTH ? value : `${value.slice(0, SHOWN_LENGTH).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

/** `12,345`. Written out because `toLocaleString` loads locale data, which slows a short run noticeably. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `1 cell`, `1,200 cells`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}
