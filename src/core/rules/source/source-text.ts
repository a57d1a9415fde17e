import { lastAtMost } from "../../text/search-sorted";
import type { Position, Span } from "../../text/span";

/** A span in a rules file or a dictionary. Rules given in code have no file. */
export interface Place extends Span {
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

  place({ start, end }: Span): Place {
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
