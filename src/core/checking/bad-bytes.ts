import { badBytes } from "../problems/encoding";
import type { Finding } from "../problems/finding";
import type { RowCursor } from "../syntax/row-cursor";

const KEPT_BYTES = /[\uDC80-\uDCFF]+/gu;
const LOST_BYTES = /\uFFFD+/gu;

/** Finds the bytes that could not be decoded. With `areLost`, the text holds U+FFFD in their place. */
export class BadByteFinder {
  private readonly pattern: RegExp;
  private window = -1;
  private windowHasAny = false;

  constructor(private readonly areLost: boolean) {
    this.pattern = areLost ? LOST_BYTES : KEPT_BYTES;
  }

  /** One native search of the cursor's whole window spares one of each row. */
  mayFind({ scanner }: RowCursor): boolean {
    if (this.window !== scanner.textId) {
      this.window = scanner.textId;
      this.windowHasAny = this.areLost ? scanner.text.includes("\uFFFD") : !scanner.text.isWellFormed();
    }
    return this.windowHasAny;
  }

  find(cursor: RowCursor): Finding[] {
    if (!this.mayFind(cursor) || cursor.rowSource().search(this.pattern) < 0) return [];
    return cursor.cellTexts().flatMap((text, index) => {
      const runs = [...text.matchAll(this.pattern)];
      return runs.map((run) => badBytes(index, { start: run.index, end: run.index + run[0].length }));
    });
  }
}
