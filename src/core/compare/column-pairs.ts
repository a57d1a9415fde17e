/** Pairs the columns of two files by name, and tells which cells of two rows differ. */
import { ColumnKeys } from "../export/column-keys";
import type { Layout } from "../layout/layout";
import { headerKey } from "../syntax/header-key";

/** A column that both files have. */
export interface ColumnPair {
  /** As the new file has it. */
  readonly name: string;
  readonly index: number;
  readonly oldIndex: number;
}

export interface CellChange extends ColumnPair {
  readonly old: string;
  readonly new: string;
}

/** A column that only one file has, with its index there. */
export interface LoneColumn {
  readonly name: string;
  readonly index: number;
}

export class ColumnPairs {
  /** In the order of the new file. */
  readonly shared: readonly ColumnPair[];
  readonly added: readonly LoneColumn[];
  readonly removed: readonly LoneColumn[];
  /** Shared columns whose header is spelled differently. */
  readonly renamed: readonly { readonly old: string; readonly new: string }[];
  /** One of the files has no header, so the columns are paired from left to right. */
  readonly isByPosition: boolean;
  private readonly names: ColumnKeys;
  private readonly oldNames: ColumnKeys;
  private readonly oldIndexes: readonly number[];
  private readonly indexes: ReadonlyMap<number, number>;

  constructor(
    readonly oldLayout: Layout,
    readonly layout: Layout,
  ) {
    const oldNames = (this.oldNames = new ColumnKeys(oldLayout.headers));
    this.names = new ColumnKeys(layout.headers.length > 0 ? layout.headers : oldLayout.headers);
    this.isByPosition = oldLayout.headers.length === 0 || layout.headers.length === 0;
    const [before, after] = [columnsOf(oldLayout, oldNames), columnsOf(layout, this.names)];
    this.oldIndexes = this.isByPosition
      ? after.map(({ index }) => (index < oldLayout.width ? index : -1))
      : pairByName(oldLayout, layout);
    const all = after.map((column) => ({ ...column, oldIndex: this.oldIndexOf(column.index) }));
    this.shared = all.filter(({ oldIndex }) => oldIndex >= 0);
    this.indexes = new Map(this.shared.map(({ index, oldIndex }) => [oldIndex, index]));
    this.added = after.filter(({ index }) => this.oldIndexOf(index) < 0);
    this.removed = before.filter(({ index }) => !this.indexes.has(index));
    this.renamed = this.shared
      .filter(({ index, oldIndex }) => !this.isByPosition && layout.headers[index] !== oldLayout.headers[oldIndex])
      .map(({ name, oldIndex }) => ({ old: oldNames.at(oldIndex), new: name }));
  }

  get differ(): boolean {
    return this.added.length + this.removed.length + this.renamed.length > 0;
  }

  /** Also for a cell past the last column, as `column_7`. */
  nameOf(index: number): string {
    return this.names.at(index);
  }

  /** The name that the column has in the new file, if that has it. */
  oldNameOf(oldIndex: number): string {
    const index = this.indexOf(oldIndex);
    return index < 0 ? this.oldNames.at(oldIndex) : this.nameOf(index);
  }

  /** -1 for an added column. Cells past the last column are paired in their order. */
  oldIndexOf(index: number): number {
    return this.oldIndexes[index] ?? index - this.layout.width + this.oldLayout.width;
  }

  /** -1 for a removed column. */
  indexOf(oldIndex: number): number {
    const past = oldIndex - this.oldLayout.width;
    return past >= 0 ? this.layout.width + past : (this.indexes.get(oldIndex) ?? -1);
  }

  /** A cell that a short row lacks counts as empty. */
  changesBetween(oldCells: readonly string[], cells: readonly string[]): CellChange[] {
    const changes: CellChange[] = [];
    const { width } = this.layout;
    const extra = Math.max(0, cells.length - width, oldCells.length - this.oldLayout.width);
    for (let index = 0; index < width + extra; index++) {
      const oldIndex = this.oldIndexOf(index);
      const old = oldCells[oldIndex] ?? "";
      const text = cells[index] ?? "";
      if (oldIndex < 0 || old === text || withPlainBreaks(old) === withPlainBreaks(text)) continue;
      changes.push({ name: this.nameOf(index), index, oldIndex, old, new: text });
    }
    return changes;
  }
}

/** Editors and Git convert the line ends inside cells along with the others, so those are no change either. */
export function withPlainBreaks(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

function columnsOf({ width }: Layout, names: ColumnKeys): LoneColumn[] {
  return Array.from({ length: width }, (_, index) => ({ name: names.at(index), index }));
}

/** From the strictest to the loosest. Undefined matches nothing. */
const IDENTITIES: readonly ((layout: Layout, index: number) => string | undefined)[] = [
  ({ headers }, index) => headers[index],
  ({ headers }, index) => headerKey(headers[index] ?? ""),
  ({ fields, rules }, index) => (rules.fieldsOrder ? undefined : fields[index]?.name),
];

/** The old index of each new column, or -1. Columns of one name are paired in their order. */
function pairByName(oldLayout: Layout, layout: Layout): number[] {
  const oldIndexes = new Array<number>(layout.width).fill(-1);
  for (const identify of IDENTITIES) {
    const taken = new Set(oldIndexes);
    const free = new Map<string | undefined, number[]>();
    for (let index = oldLayout.width - 1; index >= 0; index--) {
      const identity = identify(oldLayout, index);
      if (identity === undefined || taken.has(index)) continue;
      const indexes = free.get(identity) ?? [];
      indexes.push(index);
      free.set(identity, indexes);
    }
    oldIndexes.forEach((found, index) => {
      if (found < 0) oldIndexes[index] = free.get(identify(layout, index))?.pop() ?? -1;
    });
  }
  return oldIndexes;
}
