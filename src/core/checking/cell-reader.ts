/**
 * Gives rules the other cells of a row: trimmed, and empty for a null value. The row loop points one reader at each
 * row in turn.
 */
import type { Layout } from "../layout/layout";
import type { RowValues } from "../rules/model";
import { trimEdges } from "../text/characters";
import type { KeyIndex } from "./keys";

export interface Cells {
  /** Empty past the end of the row. */
  cellText(index: number): string;
}

export class CellReader implements RowValues {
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
    const value = this.layout.rules.trim ? trimEdges(text) : text;
    return this.layout.fields[index]?.emptyValues?.includes(value) ? "" : value;
  }

  isBlank(index: number): boolean {
    const value = this.value(index);
    return (this.layout.rules.isTableSchema ? value : trimEdges(value)) === "";
  }

  earlierRowWith(owner: object, key: string): number | undefined {
    this.reads++;
    const first = this.keys.firstRow(owner, key, this.row);
    return first < this.row ? first : undefined;
  }
}
