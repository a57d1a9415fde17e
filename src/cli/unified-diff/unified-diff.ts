/** Builds the hunks of a unified diff from a text and its fixed form, in bounded memory. */
import { CsvError } from "../../core/errors";
import { MAX_ROW_LENGTH } from "../../core/limits";

/** Takes the lines of a diff. A hunk's header is known only at its end. */
export interface HunkSink {
  line(sign: " " | "-" | "+", text: string): void;
  endHunk(header: string): void;
}

const CONTEXT = 3;

/**
 * Makes hunks from two texts that arrive side by side, cut at the same places. Knowing those places, it has nothing
 * to search for, and holds only a few lines. A line ends at LF alone, as it does for `patch` and Git.
 */
export class UnifiedDiff {
  /** The two texts since they last ended a line together. */
  private before = "";
  private after = "";
  /** Unchanged lines that may yet become context. */
  private waiting: string[] = [];
  private oldLines = 0;
  private newLines = 0;
  /** How many lines of each text stand before the open hunk. */
  private hunk: { readonly oldStart: number; readonly newStart: number } | undefined;

  constructor(private readonly sink: HunkSink) {}

  add(before: string, after: string): void {
    if (before === after) {
      for (const line of linesOf(before)) this.append(line, line);
    } else this.append(before, after);
  }

  end(): void {
    this.compare();
    this.closeHunk();
  }

  private append(before: string, after: string): void {
    const endsLine = (held: string, added: string): boolean => added.endsWith("\n") || held + added === "";
    const isAligned = endsLine(this.before, before) && endsLine(this.after, after);
    this.before += before;
    this.after += after;
    if (isAligned) this.compare();
    else if (this.before.length > MAX_ROW_LENGTH) {
      throw new CsvError(`A line is longer than ${MAX_ROW_LENGTH / 2 ** 20} MB, the limit for a line of a diff.`);
    }
  }

  private compare(): void {
    const { before, after } = this;
    this.before = this.after = "";
    const removed = linesOf(before);
    const added = before === after ? removed : linesOf(after);
    if (removed.length !== added.length) {
      this.change(removed, added);
      return;
    }
    removed.forEach((line, nth) => (line === added[nth] ? this.keep(line) : this.change([line], [added[nth] ?? ""])));
  }

  private keep(line: string): void {
    this.waiting.push(line);
    this.oldLines++;
    this.newLines++;
    if (this.waiting.length > 2 * CONTEXT) this.closeHunk();
    if (!this.hunk && this.waiting.length > CONTEXT) this.waiting = this.waiting.slice(-CONTEXT);
  }

  private change(removed: readonly string[], added: readonly string[]): void {
    const { sink, waiting } = this;
    this.hunk ??= { oldStart: this.oldLines - waiting.length, newStart: this.newLines - waiting.length };
    for (const line of waiting.splice(0)) sink.line(" ", line);
    for (const line of removed) sink.line("-", line);
    for (const line of added) sink.line("+", line);
    this.oldLines += removed.length;
    this.newLines += added.length;
  }

  private closeHunk(): void {
    const { hunk, sink, waiting } = this;
    if (!hunk) return;
    for (const line of waiting.slice(0, CONTEXT)) sink.line(" ", line);
    const beyond = Math.max(0, waiting.length - CONTEXT);
    const range = (start: number, end: number): string => `${end > start ? start + 1 : start},${end - start}`;
    sink.endHunk(
      `@@ -${range(hunk.oldStart, this.oldLines - beyond)} +${range(hunk.newStart, this.newLines - beyond)} @@`,
    );
    this.hunk = undefined;
  }
}

/** Each with its line end, which the last may lack. */
function linesOf(text: string): string[] {
  const lines: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    lines.push(text.slice(start, end));
    start = end;
  }
  return lines;
}
