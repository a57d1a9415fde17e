import { applyEdits, shiftEdits } from "../../core/edits/edit";
import { fixRow } from "../../core/fixing/fix-row";
import type { Input } from "../input/input";

/** A stretch of the file, as it is and as it will be. `fixes` is 0 if and only if the two are the same. */
export interface Piece {
  readonly before: string;
  readonly after: string;
  readonly fixes: number;
}

/** A small batch dies young, which keeps the heap small when every row has a fix. */
const MOST_PIECES = 500;

/** The whole file in order, in batches. A fixed row is a piece of its own. */
export async function* fixedPieces(input: Input, unsafe: boolean, activity: string): AsyncGenerator<Piece[], void> {
  const stream = await input.rows(activity, { exact: true, suspects: unsafe });
  const { cursor, checker } = stream;
  try {
    let same = stream.prologue;
    do {
      const pieces: Piece[] = [];
      const endSame = (): void => {
        if (same) pieces.push({ before: same, after: same, fixes: 0 });
        same = "";
      };
      while (stream.next()) {
        const before = cursor.rowSource();
        const fix = stream.verdict.findings.length > 0 ? fixRow(checker, stream.keep(), unsafe) : undefined;
        const after = fix ? applyEdits(before, shiftEdits(fix.edits, -cursor.base - cursor.start)) : before;
        if (fix && after !== before) {
          endSame();
          pieces.push({ before, after, fixes: fix.count });
        } else same += before;
        if (pieces.length >= MOST_PIECES) yield pieces.splice(0);
      }
      endSame();
      yield pieces;
    } while (await stream.fill());
  } finally {
    await stream.close();
  }
}

export async function* fixedText(
  batches: AsyncIterable<Piece[]>,
  onBatch?: (pieces: Piece[]) => void,
): AsyncGenerator<string, void> {
  for await (const pieces of batches) {
    onBatch?.(pieces);
    yield pieces.map(({ after }) => after).join("");
  }
}

/** Reads no further than the first fix. */
export async function hasFix(batches: AsyncIterable<Piece[]>): Promise<boolean> {
  for await (const pieces of batches) if (pieces.some(({ fixes }) => fixes > 0)) return true;
  return false;
}

export function countFixes(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { fixes }) => sum + fixes, 0);
}
