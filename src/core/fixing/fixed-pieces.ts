/**
 * Fixes a whole file as it streams by, for the command `fix` and the library's `fixFile`.
 * The pieces' `before` texts, joined, are the file exactly as it was.
 */
import type { RowStream } from "../checking/row-stream";
import { applyEdits, shiftEdits } from "../edits/edit";
import type { CleanRows } from "./clean-rows";
import { RowFixer } from "./fix-rows";

/** A stretch of the file, as it is and as it will be. `fixes` is 0 if and only if the two are the same. */
export interface Piece {
  readonly before: string;
  readonly after: string;
  readonly fixes: number;
}

interface Pass {
  readonly stream: RowStream;
  readonly fixer: RowFixer;
  readonly cleanRows: CleanRows | undefined;
  /** How much longer the fixes have made the text so far. */
  shift: number;
}

/** Small batches are freed by the cheap garbage collector, which matters when every row has a fix. */
const MAX_PIECES = 200;

/** The whole file in order, in batches. A fixed row is a piece of its own. Closes the stream. */
export async function* fixedPieces(
  stream: RowStream,
  unsafe: boolean,
  cleanRows?: CleanRows,
): AsyncGenerator<Piece[], void> {
  const pass: Pass = { stream, fixer: new RowFixer(stream.checker, unsafe), cleanRows, shift: 0 };
  cleanRows?.startFixing(stream.layout);
  try {
    yield [unchanged(stream.prologue)];
    do for (let pieces; (pieces = nextPieces(pass)).length > 0;) yield pieces;
    while (await stream.fill());
  } finally {
    await stream.close();
  }
}

/** Reads no further than the first fix. */
export async function hasFix(stream: RowStream, unsafe: boolean): Promise<boolean> {
  const fixer = new RowFixer(stream.checker, unsafe);
  try {
    do while (stream.next()) if (fixedRow(stream, fixer)) return true;
    while (await stream.fill());
    return false;
  } finally {
    await stream.close();
  }
}

function nextPieces(pass: Pass): Piece[] {
  const { stream, fixer, cleanRows } = pass;
  const { cursor } = stream;
  const pieces: Piece[] = [];
  // The unchanged rows since the last piece are one stretch of the cursor's window, which is cut out whole.
  let [window, windowId, start, end] = ["", -1, 0, 0];
  const endStretch = (): void => {
    if (start < end) pieces.push(unchanged(window.slice(start, end)));
  };
  while (pieces.length < MAX_PIECES && stream.next()) {
    if (cursor.scanner.textId !== windowId) {
      endStretch();
      [window, windowId, start, end] = [cursor.scanner.text, cursor.scanner.textId, cursor.start, cursor.start];
    }
    const fixed = fixedRow(stream, fixer);
    if (fixed) {
      endStretch();
      pieces.push(fixed);
      start = cursor.nextOffset - cursor.base;
      pass.shift += fixed.after.length - fixed.before.length;
    } else if (cleanRows) {
      cleanRows.addRow(stream, pass.shift);
      cleanRows.passRows(stream, pass.shift);
    } else {
      stream.passCleanRows();
    }
    end = cursor.nextOffset - cursor.base;
  }
  endStretch();
  return pieces;
}

function fixedRow(stream: RowStream, fixer: RowFixer): Piece | undefined {
  if (!fixer.mayFix(stream.cursor.kind, stream.result)) return undefined;
  const checked = stream.keep();
  const { edits, count } = fixer.fix(checked);
  if (edits.length === 0) return undefined;
  const { source, start } = checked.row;
  const after = applyEdits(source, shiftEdits(edits, -start));
  return after === source ? undefined : { before: source, after, fixes: count };
}

function unchanged(text: string): Piece {
  return { before: text, after: text, fixes: 0 };
}
