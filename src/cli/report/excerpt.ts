/** Cuts out the line of a problem and draws carets under it, to fit the width of a terminal. */
import type { Severity } from "../../core/problems/finding";
import type { ScannedRow } from "../../core/syntax/scanned-row";
import { detach } from "../../core/text/characters";
import type { Span } from "../../core/text/span";
import { makeVisible } from "../../core/text/wording";
import type { Paint } from "../output/terminal";

/** One line of the file, in three parts around a problem's span. It is safe to print. */
export interface Excerpt {
  readonly before: string;
  readonly marked: string;
  readonly after: string;
}

/** How many columns of a terminal a text takes, and where it may be cut. */
interface TextMeasurer {
  widthOf(text: string): number;
  split(text: string): string[];
}

const ELLIPSIS = "…";
const HANGING_INDENT = "      ";
/** More than any terminal shows of a part. */
const LONGEST_PART = 1000;
/** Latin letters and common punctuation, each one column wide. */
const NARROW = /^[ -~\u00a0-\u02ff\u2010-\u2027€→]*$/;

/** The line on which the span starts. */
export function excerptOf(row: ScannedRow, { start, end }: Span): Excerpt {
  const head = row.slice({ start: Math.max(row.start, start - LONGEST_PART), end: start });
  const markEnd = Math.min(end, start + LONGEST_PART);
  const [rest = ""] = row.slice({ start, end: markEnd + LONGEST_PART }).split(/[\r\n]/, 1);
  return {
    before: printable(head.split(/[\r\n]/).at(-1) ?? ""),
    marked: printable(rest.slice(0, markEnd - start)),
    after: printable(rest.slice(markEnd - start)),
  };
}

function printable(text: string): string {
  return detach(makeVisible(text.replaceAll("\t", "→")));
}

/** Unicode's tables take longer to load than a small file takes to check, so plain text does without them. */
export async function measurerFor(texts: readonly string[]): Promise<TextMeasurer> {
  if (NARROW.test(texts.join(""))) return { widthOf: (text) => text.length, split: (text) => text.split("") };
  const { default: widthOf } = await import("string-width");
  const segmenter = new Intl.Segmenter();
  return { widthOf, split: (text) => Array.from(segmenter.segment(text), ({ segment }) => segment) };
}

interface Underlining {
  /** Stands beside the carets. */
  readonly label: string;
  readonly severity: Severity;
  readonly width: number;
  readonly measurer: TextMeasurer;
  readonly paint: Paint;
}

/** The line, and the carets that go under it. */
export function underline(
  excerpt: Excerpt,
  { label, severity, width, measurer, paint }: Underlining,
): [string, string] {
  const { before, marked, after } = fit(excerpt, width, measurer);
  const [indent, labelWidth] = [measurer.widthOf(before), measurer.widthOf(label)];
  const length = Math.max(1, measurer.widthOf(marked));
  const line = before + paint(severity, marked) + after;
  const carets = paint(severity, "^".repeat(length));
  if (!label) return [line, " ".repeat(indent) + carets];
  const fitsAfter = indent + length + labelWidth < width || indent <= labelWidth;
  return fitsAfter
    ? [line, `${" ".repeat(indent)}${carets} ${paint("dim", label)}`]
    : [line, `${" ".repeat(indent - labelWidth - 1)}${paint("dim", label)} ${carets}`];
}

/** Cuts the line down to `width` columns, with the marked part in view. */
function fit(excerpt: Excerpt, width: number, measurer: TextMeasurer): Excerpt {
  const [beforeWidth, afterWidth] = [measurer.widthOf(excerpt.before), measurer.widthOf(excerpt.after)];
  const context = Math.min(beforeWidth + afterWidth, Math.floor(width / 3));
  const marked = cut(excerpt.marked, width - context, measurer, "end");
  const room = width - measurer.widthOf(marked);
  const isWhole = marked === excerpt.marked;
  // What stands before a fault names its row, so that side gets the larger share.
  const before = cut(
    excerpt.before,
    room - (isWhole ? Math.min(afterWidth, Math.floor(room / 4)) : 0),
    measurer,
    "start",
  );
  return { before, marked, after: isWhole ? cut(excerpt.after, room - measurer.widthOf(before), measurer, "end") : "" };
}

function cut(text: string, width: number, measurer: TextMeasurer, side: "start" | "end"): string {
  if (measurer.widthOf(text) <= width) return text;
  const characters = measurer.split(text);
  let kept = "";
  let left = width - ELLIPSIS.length;
  for (const character of side === "end" ? characters : characters.reverse()) {
    left -= measurer.widthOf(character);
    if (left < 0) break;
    kept = side === "end" ? kept + character : character + kept;
  }
  return side === "end" ? kept + ELLIPSIS : ELLIPSIS + kept;
}

/** Breaks a text between words, where a terminal would break it within one. Its first line starts at `column`. */
export function wrap(text: string, column: number, width: number, measurer: TextMeasurer): string {
  return text.replace(/ +[^ ]+/g, (word) => {
    column += measurer.widthOf(word);
    if (column <= width) return word;
    column = measurer.widthOf(HANGING_INDENT + word);
    return `\n${HANGING_INDENT}${word}`;
  });
}
