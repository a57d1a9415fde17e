/** Mistakes in the rules themselves, and where they stand. They are collected, never thrown. */
import { Suggester } from "../../suggestions/suggester";
import { lastAtMost } from "../../text/search-sorted";
import type { Position, Span } from "../../text/span";
import { makeVisible, quoteValue } from "../../text/wording";

/** A span in a rules file or a dictionary. Rules given in code have no file. */
export interface SourceRange extends Span {
  readonly file: string | undefined;
  readonly from: Position;
  readonly to: Position;
}

/** The text of a file that rules are read from. */
export class SourceText {
  private lineStarts: number[] | undefined;

  constructor(
    readonly file: string | undefined,
    readonly text: string,
  ) {}

  place({ start, end }: Span): SourceRange {
    return { file: this.file, start, end, from: this.positionAt(start), to: this.positionAt(end) };
  }

  private positionAt(offset: number): Position {
    const starts = (this.lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (found) => found.index + found[0].length),
    ]);
    const nth = lastAtMost(starts.length, (index) => starts[index] ?? 0, offset);
    return { line: nth + 1, character: offset - (starts[nth] ?? 0) + 1 };
  }
}

export type FaultSeverity = "error" | "warning";

/** A mistake in the rules themselves. After an error, something that the user asked for is not checked. */
export interface RulesFault extends SourceRange {
  readonly severity: FaultSeverity;
  readonly message: string;
  /** Such as `fields[2].rules`; empty for the file as a whole. */
  readonly path: string;
}

const MAX_FAULTS = 100;

/** Collects faults, and only so many of each severity: a wrong dictionary may have one in every entry. */
export class FaultLog {
  readonly faults: RulesFault[] = [];
  private readonly counts = { error: 0, warning: 0 };

  add(severity: FaultSeverity, describe: () => Omit<RulesFault, "severity">): void {
    if (this.counts[severity]++ < MAX_FAULTS) this.faults.push({ ...describe(), severity });
  }
}

/** One line that names the place and the cause. */
export function describeFault({ file, from, path, message }: RulesFault, nameOf = (name: string) => name): string {
  const place = file === undefined ? path : `${nameOf(file)}:${from.line}:${from.character}`;
  return place ? `${makeVisible(place)}: ${message}` : message;
}

/** A sentence to append that offers the nearest of `known`, or nothing. */
export function didYouMean(written: string, known: readonly string[]): string {
  const nearest = known[new Suggester(known).suggest(written, 1)[0] ?? -1];
  return nearest === undefined ? "" : ` Did you mean ${quoteValue(nearest)}?`;
}
