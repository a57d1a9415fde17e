/**
 * Finds the changed cells of two rows without reading the others. The rows' sketches tell where to look, and their hashes
 * then prove that nothing was missed.
 */
import type { Scanner } from "../syntax/scanner";
import { type CellChange, type ColumnPairs, withPlainBreaks } from "./column-pairs";
import type { Key } from "./key";
import { SKETCH_BYTES } from "./row-hasher";
import type { RowPairs } from "./row-pairs";

export class ChangedCells {
  /** A bit for each byte of the sketch that a column of the key shares. */
  private readonly keyBytes: number;

  constructor(
    private readonly columns: ColumnPairs,
    key: Key,
    private readonly pairs: RowPairs,
  ) {
    this.keyBytes = key.columns.reduce(
      (bits, column) => bits | (1 << (columns.shared.indexOf(column) % SKETCH_BYTES)),
      0,
    );
  }

  /**
   * Undefined if the cells that it found do not account for the difference of the hashes. Then a change has left the
   * sketch as it was, or lies past the last column, or a file is no longer what it was.
   */
  between(oldScanner: Scanner, oldNth: number, scanner: Scanner, nth: number): CellChange[] | undefined {
    const { shared } = this.columns;
    const { rows, oldRows } = this.pairs;
    const { hasher } = rows;
    const changes: CellChange[] = [];
    let high = 0;
    let low = 0;
    // The key is shown with the changes, so it too must still be what was compared.
    const bytes = rows.differingBytes(nth, oldRows, oldNth) | this.keyBytes;
    for (let place = 0; place < shared.length; place++) {
      const column = (bytes & (1 << (place % SKETCH_BYTES))) === 0 ? undefined : shared[place];
      if (column === undefined) continue;
      const { name, index, oldIndex } = column;
      const old = oldScanner.cellText(oldIndex);
      const text = scanner.cellText(index);
      if (old === text) continue;
      const plainOld = withPlainBreaks(old);
      const plain = withPlainBreaks(text);
      if (plainOld === plain) continue;
      changes.push({ name, index, oldIndex, old, new: text });
      hasher.hashCell(plain, place);
      high = (high + hasher.high) | 0;
      low = (low + hasher.low) | 0;
      hasher.hashCell(plainOld, place);
      high = (high - hasher.high) | 0;
      low = (low - hasher.low) | 0;
    }
    return rows.differsBy(high, low, nth, oldRows, oldNth) ? changes : undefined;
  }
}
