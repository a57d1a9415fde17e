/**
 * Gives rules the other cells of a row: trimmed, read as their field says, and empty for a null value. The row loop points one reader at each
 * row in turn.
 */
import type { Layout } from "../layout/layout";
import { folderOf } from "../rules/cell-reading";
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

  /** Several rules often ask for the same cell, or for the same other row. These answers hold until `moveTo`. */
  private readonly values: string[] = [];
  private readonly valueStamps: number[] = [];
  private stamp = 0;
  private found: { readonly owner: object; readonly key: string; readonly row: EarlierRow | undefined } | undefined;

  constructor(
    private readonly layout: Layout,
    private cells: Cells,
    private row: number,
    private keys: KeyIndex,
  ) {}

  moveTo(cells: Cells, row: number, keys: KeyIndex): this {
    this.cells = cells;
    this.row = row;
    this.keys = keys;
    this.stamp++;
    this.found = undefined;
    return this;
  }

  value(index: number): string {
    this.reads++;
    if (index < 0) return "";
    if (this.valueStamps[index] !== this.stamp) {
      this.values[index] = this.read(index);
      this.valueStamps[index] = this.stamp;
    }
    return this.values[index] ?? "";
  }

  private read(index: number): string {
    const text = this.cells.cellText(index);
    const value = this.layout.trims(index) ? trimEdges(text) : text;
    const field = this.layout.fields[index];
    if (value === "" && field?.slugOf !== undefined) return this.slugOf(field.slugOf);
    return field?.emptyValues?.includes(value) ? "" : (this.layout.readers[index]?.(value) ?? value);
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
    if (this.found?.owner !== owner || this.found.key !== key) {
      this.found = { owner, key, row: this.keys.others?.find(owner, key, this.row) };
    }
    return this.found.row;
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

  private slugOf(column: string): string {
    const index = this.layout.indexOf(column);
    return index < 0 ? "" : folderOf("slug")(trimEdges(this.cells.cellText(index)));
  }
}
