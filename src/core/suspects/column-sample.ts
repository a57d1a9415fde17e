/**
 * One column of the surveyed rows. Each distinct value is kept once, under an id, and each row holds only an id. So
 * detectors judge a value once however often it occurs, and compare columns as numbers.
 */
import { CR, LF, SPACE, TAB } from "../text/characters";
import { SpanMap } from "../text/span-map";

/** The id of a blank cell. */
export const BLANK = 0;
/** What `idOf` gives for a value that no surveyed row has. */
export const UNSEEN = -1;

/** A longer value is found quicker by making a string of it, which the engine hashes and compares natively. */
const LONGEST_SPAN = 32;

export class ColumnSample {
  /** By id, trimmed, in order of first occurrence. */
  readonly values: string[] = [""];
  readonly counts: number[] = [0];
  /** Each row's id. */
  readonly ids: number[] = [];
  private readonly byText = new SpanMap<number>();
  private readonly byLongText = new Map<string, number>();

  /** The number of cells that are not blank. */
  get filled(): number {
    return this.ids.length - this.countOf(BLANK);
  }

  /** The number of values, blank aside. */
  get distinct(): number {
    return this.values.length - 1;
  }

  /** Whether a value occurs twice or more, on average. */
  get repeats(): boolean {
    return 2 * this.distinct <= this.filled;
  }

  /** The span is trimmed. */
  add(text: string, start: number, end: number): void {
    let id = this.idOf(text, start, end);
    if (id === UNSEEN) {
      const value = text.slice(start, end);
      id = this.values.push(value) - 1;
      this.counts.push(0);
      if (value.length > LONGEST_SPAN) this.byLongText.set(value, id);
      else this.byText.add(value, id);
    }
    this.counts[id] = this.countOf(id) + 1;
    this.ids.push(id);
  }

  /** The span is trimmed. */
  idOf(text: string, start = 0, end = text.length): number {
    if (end - start > LONGEST_SPAN) return this.byLongText.get(text.slice(start, end)) ?? UNSEEN;
    return start === end ? BLANK : (this.byText.get(text, start, end) ?? UNSEEN);
  }

  valueOf(id: number): string {
    return this.values[id] ?? "";
  }

  countOf(id: number): number {
    return this.counts[id] ?? 0;
  }

  occurrencesOf(value: string): number {
    return this.countOf(this.idOf(value));
  }

  /** The ids of the values that occur at least this often, the commonest first. */
  commonIds(minCount: number): number[] {
    const ids: number[] = [];
    for (let id = 1; id < this.counts.length; id++) if (this.countOf(id) >= minCount) ids.push(id);
    return ids.sort((a, b) => this.countOf(b) - this.countOf(a));
  }

  /** Whether equal values stand together, as in a file that is sorted by this column. */
  isGrouped(): boolean {
    let last = BLANK;
    for (const id of this.ids) {
      if (id === BLANK) continue;
      if (id < last) return false;
      last = id;
    }
    return true;
  }
}

/** Rules also trim NUL and VT. Here those stay in the value, to be found as invisible characters. */
function isPadding(code: number): boolean {
  return code <= SPACE && (code === SPACE || code === TAB || code === LF || code === CR);
}

export function valueStart(text: string, start: number, end: number): number {
  while (start < end && isPadding(text.charCodeAt(start))) start++;
  return start;
}

export function valueEnd(text: string, start: number, end: number): number {
  while (end > start && isPadding(text.charCodeAt(end - 1))) end--;
  return end;
}
