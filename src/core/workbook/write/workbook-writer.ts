/**
 * Writes a file's rows as a workbook, with the faulty cells marked and the problems on a second sheet. The command
 * line and the editor both use it. It keeps no row, and refuses what Excel cannot hold rather than cut it off.
 */
import { CsvError } from "../../errors";
import { ChosenColumns, type ColumnOptions } from "../../export/chosen-columns";
import type { Layout } from "../../layout/layout";
import type { Diagnosis } from "../../problems/diagnosis";
import type { RowKind } from "../../syntax/scanned-row";
import { cellName } from "../../text/cell-name";
import { formatCount } from "../../text/wording";
import { EXCEL_CELL_LENGTH, EXCEL_COLUMNS, EXCEL_ROWS } from "../limits";
import { Archive, type Deflate } from "./archive";
import { otherParts, sheetPart, type Style } from "./parts";
import { ProblemSheet } from "./problem-sheet";
import { SheetWriter } from "./sheet-writer";

export interface WorkbookOptions extends ColumnOptions {
  /** Every row of the file will be added, so that each keeps its number. Otherwise the header comes first. */
  readonly isWhole: boolean;
  /** The problems that belong to no row. */
  readonly fileDiagnoses: readonly Diagnosis[];
  readonly deflate?: Deflate | undefined;
}

export interface WrittenRow {
  /** Its number in the file. */
  readonly row: number;
  readonly kind: RowKind;
  readonly cells: readonly string[];
  readonly diagnoses: readonly Diagnosis[];
}

const DATA_SHEET = "Data";
const PROBLEM_SHEET = "Problems";
/** A cell with several problems is marked for the one that comes last here. */
const MARKS: readonly (Style | undefined)[] = [undefined, "header", "info", "warning", "error"];
/** More would leave too little of the window for the rows below. */
const MAX_FROZEN_ROWS = 6;
const COLUMN_WIDTH = { least: 10, most: 50, padding: 3 };

export class WorkbookWriter {
  private readonly columns: ChosenColumns;
  private readonly archive: Archive;
  private readonly data: SheetWriter;
  /** Begun at the first problem. */
  private problems: ProblemSheet | undefined;
  private sheetRow = 0;

  constructor(
    private readonly layout: Layout,
    { isWhole, fileDiagnoses, deflate, ...choice }: WorkbookOptions,
    output: (bytes: Uint8Array) => void,
  ) {
    this.columns = new ChosenColumns(layout, choice);
    const { width, headers } = this.columns;
    if (width > EXCEL_COLUMNS) throw pastLimit(`The table has ${formatCount(width)} columns`, "sheet", EXCEL_COLUMNS);
    const headerRow = headers ? (isWhole ? Number(layout.flavor.header) : 1) : 0;
    const look = { widths: this.widths(), frozenRows: headerRow <= MAX_FROZEN_ROWS ? headerRow : 0 };
    this.archive = new Archive(output, deflate);
    this.data = new SheetWriter(this.archive.beginPart(sheetPart(0)), look);
    for (const diagnosis of fileDiagnoses) this.list(diagnosis, undefined);
  }

  addRow({ row, kind, cells: all, diagnoses }: WrittenRow): void {
    const { columns } = this;
    const names = kind === "header" ? columns.headers : undefined;
    const cells = names ?? (kind === "data" ? columns.ofDataRow(all) : columns.choose(all));
    assertFits(cells, row, ++this.sheetRow);
    const styles: (Style | undefined)[] = names?.map(() => "header") ?? [];
    for (const diagnosis of diagnoses) this.markAndList(diagnosis, styles, Math.max(cells.length, columns.width));
    this.data.writeRow(this.sheetRow, cells, styles);
  }

  end(): void {
    this.data.end();
    this.problems?.end();
    for (const [name, xml] of Object.entries(otherParts([DATA_SHEET, ...(this.problems ? [PROBLEM_SHEET] : [])]))) {
      const part = this.archive.beginPart(name);
      part.write(xml);
      part.end();
    }
    this.archive.end();
  }

  /** A problem of the whole row marks all of its cells. One in a column that was left out is only listed. */
  private markAndList(diagnosis: Diagnosis, styles: (Style | undefined)[], width: number): void {
    const { index, severity } = diagnosis;
    const first = index < 0 ? 0 : this.columns.positionOf(index);
    const end = index < 0 ? width : first + 1;
    for (let at = Math.max(0, first); at < end; at++) {
      if (MARKS.indexOf(severity) > MARKS.indexOf(styles[at])) styles[at] = severity;
    }
    this.list(diagnosis, first < 0 ? undefined : cellName(this.sheetRow, first));
  }

  private list(diagnosis: Diagnosis, cell: string | undefined): void {
    this.problems ??= new ProblemSheet(this.archive.beginPart(sheetPart(1)), this.layout, DATA_SHEET);
    this.problems.add(diagnosis, cell);
  }

  /** They stand before the rows in a sheet, so they go by the top of the file. */
  private widths(): number[] {
    const { columns, layout } = this;
    const sample = layout.head.sample.map(({ cells }) => columns.ofDataRow(cells.map(({ text }) => text)));
    const rows = [columns.headers ?? [], ...sample];
    return Array.from({ length: columns.width }, (_, index) => {
      const longest = Math.max(...rows.map((cells) => cells[index]?.length ?? 0));
      return Math.min(COLUMN_WIDTH.most, Math.max(COLUMN_WIDTH.least, longest + COLUMN_WIDTH.padding));
    });
  }
}

function assertFits(cells: readonly string[], row: number, sheetRow: number): void {
  if (sheetRow > EXCEL_ROWS)
    throw pastLimit(`The table has more than ${formatCount(EXCEL_ROWS)} rows`, "sheet", EXCEL_ROWS);
  if (cells.length > EXCEL_COLUMNS) {
    throw pastLimit(`Row ${formatCount(row)} has ${formatCount(cells.length)} columns`, "sheet", EXCEL_COLUMNS);
  }
  const index = cells.findIndex(({ length }) => length > EXCEL_CELL_LENGTH);
  if (index < 0) return;
  const place = `Row ${formatCount(row)}, column ${formatCount(index + 1)}`;
  throw pastLimit(`${place} has ${formatCount(cells[index]?.length ?? 0)} characters`, "cell", EXCEL_CELL_LENGTH);
}

function pastLimit(fact: string, holder: "sheet" | "cell", limit: number): CsvError {
  return new CsvError(`${fact}, and a ${holder} in Excel holds at most ${formatCount(limit)}.`);
}
