/**
 * Gives rules the other cells of a row: trimmed, read as their field says, and empty for a null value. The row loop points one reader at each
 * row in turn.
 */
import type { Layout } from "../layout/layout";
import type { EarlierRow, OtherRows, RowValues } from "../rules/model";
import { trimEdges } from "../text/characters";
import type { KeyIndex } from "./keys";

export interface Cells {
  /** Empty past the end of the row. */
  cellText(index: number): string;
}

export class CellReader implements RowValues, OtherRows {
  /** How often a rule has looked beyond its own cell. */
  reads = 0;

  constructor(
    private readonly layout: Layout,
    public cells: Cells,
    public row: number,
    public keys: KeyIndex,
  ) {}

  value(index: number): string {
    this.reads++;
    if (index < 0) return "";
    const text = this.cells.cellText(index);
    const value = this.layout.trims(index) ? trimEdges(text) : text;
    return this.layout.fields[index]?.emptyValues?.includes(value)
      ? ""
      : (this.layout.readers[index]?.(value) ?? value);
  }

  isBlank(index: number): boolean {
    const value = this.value(index);
    return (this.layout.rules.isTableSchema ? value : trimEdges(value)) === "";
  }

  earlierRowWith(owner: object, key: string, cells?: () => string): number | undefined {
    this.reads++;
    const first = this.keys.firstRow(owner, key, this.row, cells);
    return first < this.row ? first : undefined;
  }

  get others(): OtherRows | undefined {
    this.reads++;
    return this.keys.others && this;
  }

  find(owner: object, key: string): EarlierRow | undefined {
    return this.keys.others?.find(owner, key, this.row);
  }

  has(owner: object, key: string): boolean {
    return this.keys.others?.has(owner, key) ?? true;
  }

  nthRow(owner: object, key: string, nth: number): number | undefined {
    return this.keys.others?.nthRow(owner, key, nth, this.row);
  }

  previous(owner: object, value: string): string | undefined {
    return this.keys.others?.previous(owner, value, this.row);
  }
}
