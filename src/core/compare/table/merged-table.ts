/**
 * The rows that a comparison shows, as one document: the new file's, with the removed rows among them and the removed
 * columns after them. The table's model finds, sorts, filters and copies in it as in any file. It is never written.
 */
import { ChunkedText } from "../../document/chunked-text";
import { CsvDocument } from "../../document/csv-document";
import { newRow } from "../../edits/cell-edits";
import { NO_RULES } from "../../rules/model";
import { DEFAULT_FLAVOR, type Flavor } from "../../syntax/flavor";
import { maxRowWidth } from "../../table/changes/column-changes";
import type { ChangeFilter } from "../../table/comparison-protocol";
import { RowReader } from "../../table/row-reader";
import { countRows, eachNumber, type Work } from "../../table/work";
import { lastAtMost } from "../../text/search-sorted";
import type { Snapshot } from "./snapshot";

/** With every cell in quotes, no row can be taken for a comment or a conflict marker. */
const FLAVOR: Flavor = { ...DEFAULT_FLAVOR, quoteStyle: "all" };
const FIRST_ROW = 2;

/** A column's index in each file, or -1 where the file lacks it. */
export interface MergedColumn {
  readonly name: string;
  readonly index: number;
  readonly oldIndex: number;
}

export class MergedTable {
  private constructor(
    readonly snapshot: Snapshot,
    readonly filter: ChangeFilter,
    readonly columns: readonly MergedColumn[],
    /** The place in the comparison of each row, ascending. */
    private readonly places: readonly number[],
    readonly document: CsvDocument,
  ) {}

  static *of(snapshot: Snapshot, filter: ChangeFilter): Work<MergedTable> {
    const places: number[] = [];
    yield* eachNumber(0, snapshot.comparison.size - 1, (place) => snapshot.passes(place, filter) && places.push(place));
    const columns = columnsOf(snapshot);
    const text = yield* textOf(snapshot, columns, places);
    const { rules, fields, decimal } = snapshot.document.layout;
    const fieldsOrder = columns.map(({ index }) => fields[index]?.name ?? null);
    const document = new CsvDocument(ChunkedText.of(text), {
      rules: { ...NO_RULES, trim: rules.trim, fields: rules.fields, fieldsOrder },
      flavor: { ...FLAVOR, decimal, footer: false },
      suspects: false,
    });
    yield* countRows(document);
    return new MergedTable(snapshot, filter, columns, places, document);
  }

  /** The place in the comparison of a row of this document. */
  placeOf(row: number): number {
    return this.places[row - FIRST_ROW] ?? 0;
  }

  /** The row of this document that shows a row of the new file, or else the nearest above it. */
  *locate(row: number): Work<number> {
    const { comparison } = this.snapshot;
    let found = 0;
    yield* eachNumber(0, comparison.size - 1, (place) => {
      const number = comparison.rowAt(place);
      if (number > 0 && number <= row) found = place;
    });
    return (
      FIRST_ROW +
      Math.max(
        0,
        lastAtMost(this.places.length, (nth) => this.places[nth] ?? 0, found),
      )
    );
  }
}

function columnsOf({ comparison: { columns }, document, oldDocument }: Snapshot): MergedColumn[] {
  const width = Math.max(maxRowWidth(document), columns.indexOf(maxRowWidth(oldDocument) - 1) + 1);
  const own = Array.from({ length: width }, (_, index) => ({
    name: columns.nameOf(index),
    index,
    oldIndex: columns.oldIndexOf(index),
  }));
  return [...own, ...columns.removed.map(({ name, index }) => ({ name, index: -1, oldIndex: index }))];
}

function* textOf(snapshot: Snapshot, columns: readonly MergedColumn[], places: readonly number[]): Work<string> {
  const { comparison, document } = snapshot;
  const oldValues = yield* readOldValues(snapshot, columns, places);
  const reader = new RowReader(document);
  const names = columns.map(({ name }) => name);
  const lines = columns.length > 0 ? [newRow(names, FLAVOR)] : [];
  for (const place of places) {
    const row = comparison.rowAt(place);
    const cursor = row > 0 ? reader.seek(row) : undefined;
    const old = oldValues.get(comparison.oldRowAt(place));
    const values = columns.map(({ index }, at) => (cursor && index >= 0 ? cursor.cellText(index) : (old?.[at] ?? "")));
    lines.push(newRow(values, FLAVOR));
    yield lines.length / places.length;
  }
  return lines.join("");
}

/** The old rows that show cells of their own, by their numbers. They are read in their order, which is the fast one. */
function* readOldValues(
  { comparison, oldDocument }: Snapshot,
  columns: readonly MergedColumn[],
  places: readonly number[],
): Work<Map<number, readonly string[]>> {
  const isWanted = new Uint8Array(oldDocument.frontier.row);
  yield* eachNumber(0, places.length - 1, (nth) => {
    const place = places[nth] ?? 0;
    isWanted[comparison.oldRowAt(place)] = Number(
      comparison.columns.removed.length > 0 || comparison.rowAt(place) === 0,
    );
  });
  const reader = new RowReader(oldDocument);
  const values = new Map<number, readonly string[]>();
  for (let row = isWanted.indexOf(1, 1); row > 0; row = isWanted.indexOf(1, row + 1)) {
    const cursor = reader.seek(row);
    const cells = columns.map(({ oldIndex }) => (oldIndex < 0 ? "" : cursor.cellText(oldIndex)));
    values.set(row, cells);
    yield undefined;
  }
  return values;
}
