/** Writes the sheet that lists a workbook's problems, one to a row. If they are too many, its last row says so. */
import type { Layout } from "../../layout/layout";
import type { Diagnosis } from "../../problems/diagnosis";
import { cellName } from "../../text/cell-name";
import { counted } from "../../text/wording";
import { EXCEL_CELL_LENGTH, EXCEL_ROWS } from "../limits";
import type { PartWriter } from "./archive";
import { type Link, SheetWriter } from "./sheet-writer";

/** Each column's title and width. */
const COLUMNS = {
  Cell: 9,
  "Row in file": 11,
  Column: 18,
  Severity: 10,
  Value: 22,
  Problem: 64,
  Suggestions: 26,
  Code: 18,
};
/** Excel's limit for one sheet. */
const MAX_LINKS = 65_530;

export class ProblemSheet {
  private readonly sheet: SheetWriter;
  private readonly links: Link[] = [];
  private row = 1;
  private unlisted = 0;

  constructor(
    part: PartWriter,
    private readonly layout: Layout,
    private readonly dataSheet: string,
  ) {
    const titles = Object.keys(COLUMNS);
    this.sheet = new SheetWriter(part, { widths: Object.values(COLUMNS), frozenRows: 1 });
    this.sheet.writeRow(
      1,
      titles,
      titles.map(() => "header"),
    );
  }

  /** `cell` is where the data sheet shows the problem, if it does. */
  add(diagnosis: Diagnosis, cell: string | undefined): void {
    if (this.row === EXCEL_ROWS - 1) {
      this.unlisted++;
      return;
    }
    const { severity, code, message, row, text, field, suggestions } = diagnosis.toProblem();
    const column = diagnosis.index >= 0 ? this.layout.labelOf(diagnosis.index) : field;
    const values = [cell, row, column, severity, text, message, suggestions.join("\n"), code];
    const isLinked = cell !== undefined && this.links.length < MAX_LINKS;
    this.row++;
    if (isLinked) this.links.push({ cell: cellName(this.row, 0), target: `${this.dataSheet}!${cell}` });
    this.sheet.writeRow(
      this.row,
      values.map((value) => clip(String(value ?? ""))),
      [isLinked ? "link" : undefined, undefined, undefined, severity, "wrapped", "wrapped", "wrapped"],
      // LibreOffice does not make such a row fit its text.
      Math.max(Math.ceil(message.length / COLUMNS.Problem), suggestions.length),
    );
  }

  end(): void {
    const last = `The sheet has no room for ${counted(this.unlisted, "more problem")}.`;
    if (this.unlisted > 0) this.sheet.writeRow(EXCEL_ROWS, [last], []);
    this.sheet.end(this.links);
  }
}

function clip(text: string): string {
  return text.length > EXCEL_CELL_LENGTH ? `${text.slice(0, EXCEL_CELL_LENGTH - 1)}…` : text;
}
