/**
 * Shows that a row has no new problem by checking only a few of its cells. It may fail to show that of a row that has
 * none, which then gets the whole check, but never succeeds for one that has.
 *
 * The problems of an ordinary row are those of its cells. Most rules judge a cell by its text alone, so a cell that
 * stayed the same has no problem that it did not have before. That leaves the changed cells, and the unsettled columns:
 * those that are new, have another field, or have a rule that reads other cells.
 */
import { CellReader } from "../checking/cell-reader";
import { Collector } from "../checking/check-result";
import { ColumnCheck } from "../checking/column-check";
import { ColumnGroup } from "../checking/column-group";
import { type GroupingCursor, isPlainRow } from "../checking/grouping-cursor";
import { NO_KEYS } from "../checking/keys";
import { SkippedRows } from "../checking/skipped-rows";
import type { Layout } from "../layout/layout";
import { endsInLoneCr } from "../problems/lone-cr";
import { looksLikeTotals, NonDataRowFinder } from "../problems/non-data-row";
import { ROW_CHECKS } from "../problems/row-checks";
import { rulesOf } from "../rules/across-rows/reads-other-rows";
import type { Field } from "../rules/model";
import type { RowCursor } from "../syntax/row-cursor";
import type { CellChange, ColumnPairs } from "./column-pairs";
import type { OpenedPair } from "./compared-file";
import { ORDINARY, SELF_CONTAINED } from "./fingerprint-parts";
import { readsOtherKeys } from "./new-problems";

/** Rules that read no other cell. One that is missing here only costs time. */
const RULES_OF_ONE_CELL = new Set(
  `required nullable sometimes bail filled string alpha alpha_num alpha_dash ascii lowercase uppercase in not_in regex
  not_regex starts_with ends_with doesnt_start_with doesnt_end_with numeric integer decimal digits digits_between
  min_digits max_digits multiple_of boolean min max size between date date_format email url uuid ulid hex_color ip
  ipv4 ipv6 json gtin iso8601 intact`.split(/\s+/),
);

/** Whether checks of single cells can spare these files any work. */
export function allowsCellChecks({ oldFile, file, key }: OpenedPair): boolean {
  const { layout } = file;
  const mayHaveLostBytes = oldFile.options.lostBytes === true || file.options.lostBytes === true;
  const checksEveryRow = ROW_CHECKS.some(({ rows }) => rows === "data");
  return layout.rules.fields.length > 0 && !readsOtherKeys(layout, key) && !mayHaveLostBytes && !checksEveryRow;
}

/** Tells how far the problems of a row depend on anything but its cells. */
export class RowContexts {
  private readonly nonData: NonDataRowFinder;
  private readonly skipped: SkippedRows;

  constructor(
    layout: Layout,
    private readonly tellsOrdinary: boolean,
  ) {
    this.nonData = new NonDataRowFinder(layout);
    this.skipped = new SkippedRows(layout);
  }

  /** For a data row that is not malformed: `SELF_CONTAINED`, with or without `ORDINARY`, or 0. */
  flagsOf(cursor: GroupingCursor): number {
    const { isIrregular, scanner } = cursor;
    if (!isPlainRow(cursor) || (!cursor.isVouchedFor && this.nonData.mayBeNonData(cursor))) return 0;
    if (isIrregular || scanner.innerBreaks > 0) return endsInLoneCr(cursor) ? 0 : SELF_CONTAINED;
    const isOrdinary = this.tellsOrdinary && !this.skipped.isSkipped(cursor) && !looksLikeTotals(cursor);
    return isOrdinary ? SELF_CONTAINED | ORDINARY : SELF_CONTAINED;
  }

  /** How many plain rows after the cursor's, which has these flags, have them too. All of them are of one line. */
  countAlike(cursor: GroupingCursor, flags: number): number {
    const { tellsOrdinary } = this;
    const { scanner, flavor } = cursor;
    const isUsual = tellsOrdinary ? (flags & ORDINARY) !== 0 && !this.skipped.skipsAny : flags === SELF_CONTAINED;
    const count = isUsual && scanner.innerBreaks === 0 && !flavor.trailingDelimiter ? cursor.countPlainRows() : 0;
    if (count === 0) return 0;
    return scanner.countRowsAhead(
      count,
      () => scanner.innerBreaks === 0 && !(tellsOrdinary && looksLikeTotals(cursor)),
    );
  }
}

/** Checks cells of the new file. Its answers hold for a pair of rows that are both `ORDINARY`. */
export class CellChecks {
  private readonly byIndex: readonly (ColumnGroup | undefined)[];
  private readonly unsettled: ColumnGroup;
  /** Added columns, whose bytes may be bad though they have no field. */
  private readonly added: readonly number[];
  private readonly values: CellReader;
  private collector = new Collector();

  constructor(columns: ColumnPairs) {
    const { layout, oldLayout } = columns;
    const isSettled = (field: Field, index: number): boolean =>
      field === oldLayout.fields[columns.oldIndexOf(index)] &&
      layout.decimal === oldLayout.decimal &&
      readsOneCell(field);
    const placed = layout.fields
      .slice(0, layout.width)
      .map((field, index) => field && new ColumnCheck(field, index, layout));
    const unsettled = placed.flatMap((column, index) => (column && !isSettled(column.field, index) ? column : []));
    const absent = layout.absentFields.map((field) => new ColumnCheck(field, -1, layout));
    this.byIndex = placed.map((column) => column && new ColumnGroup([column], layout));
    this.unsettled = new ColumnGroup([...unsettled, ...absent], layout);
    this.added = columns.added.map(({ index }) => index);
    this.values = new CellReader(layout, { cellText: () => "" }, 0, NO_KEYS);
  }

  /** Whether the cursor's row, with these changes, surely has no new problem. */
  pass(cursor: RowCursor, changes: readonly CellChange[]): boolean {
    const { collector } = this;
    const values = this.values.moveTo(cursor, cursor.row, NO_KEYS);
    for (const { new: text } of changes) if (!text.isWellFormed()) return false;
    for (const index of this.added) if (!cursor.cellText(index).isWellFormed()) return false;
    for (const { index } of changes) this.byIndex[index]?.check(cursor.scanner, values, collector);
    if (this.unsettled.hasWork) this.unsettled.check(cursor.scanner, values, collector);
    if (collector.size === 0) return true;
    this.collector = new Collector();
    return false;
  }
}

function readsOneCell(field: Field): boolean {
  const { checks = [], slugOf } = field;
  return checks.length === 0 && slugOf === undefined && rulesOf(field).every(({ name }) => RULES_OF_ONE_CELL.has(name));
}
