/**
 * Gathers what an output with no place for problems must still say: that rows were passed over, that a row which is
 * no data went through, or that the structure is broken. `convert`, `infer`, `draw` and the library use it.
 * It keeps one note for each kind of problem, so it stays small however long the file is.
 */
import type { Layout } from "../layout/layout";
import type { Finding } from "../problems/finding";
import type { SheetOrigin } from "../syntax/sheet";
import { detach } from "../text/characters";
import { counted, formatCount, quoteValue } from "../text/wording";
import type { CheckResult } from "./check-result";
import type { CheckedRow } from "./checked-row";
import { joinWithAnd } from "./summary";

/** The problems that bear on which rows and cells an output holds, as against whether their values are right. */
const NOTED_CODES: ReadonlySet<string> = new Set([
  "passed-over",
  "non-data-row",
  "column-count",
  "unclosed-quote",
  "stray-quote",
  "merge-conflict",
  "swallowed-rows",
  "lone-cr",
]);

/** A header that was guessed and has one of these may be the first row of data. */
const HEADER_CODES: ReadonlySet<string> = new Set(["empty-header", "duplicate-header"]);

/** A note names up to this many of the later rows with the same problem. */
const MAX_NAMED_ROWS = 5;

interface Note extends Pick<Finding, "code" | "severity"> {
  /** That of the first such problem. */
  readonly message: string;
  readonly laterRows: number[];
  laterCount: number;
  lastRow: number;
}

export class ReadingNotes {
  private readonly notes: Note[] = [];

  /** Takes every row in order. `keep` is called only for the first row with a kind of problem. */
  addRow(row: number, { findings }: CheckResult, source: { keep(): CheckedRow }): void {
    // An index column has no name by custom, so the first column does not count.
    const doubt = findings.find(({ code, index }) => index > 0 && HEADER_CODES.has(code));
    if (doubt) this.addDoubtfulHeader(doubt, source.keep());
    for (const { code, severity } of findings) {
      if (!NOTED_CODES.has(code)) continue;
      const note = this.notes.find((known) => known.code === code && known.severity === severity);
      if (!note) {
        const first = source.keep().diagnoses.find((found) => found.code === code && found.severity === severity);
        const message = detach(withPlace(first?.message ?? code, row));
        this.notes.push({ code, severity, message, laterRows: [], laterCount: 0, lastRow: row });
      } else if (note.lastRow !== row) {
        note.lastRow = row;
        if (note.laterCount++ < MAX_NAMED_ROWS) note.laterRows.push(row);
      }
    }
  }

  private addDoubtfulHeader({ code, severity, index }: Finding, { layout, row, diagnoses }: CheckedRow): void {
    // A name that the rules know settles it.
    if (!layout.flavor.guesses?.header || (!layout.rules.fieldsOrder && layout.fields.some(Boolean))) return;
    const reason = diagnoses.find((found) => found.code === code && found.index === index)?.message ?? code;
    const message = `Row ${formatCount(row.number)} was taken for the header, but may be data. ${reason} This is a guess; state the header to be sure.`;
    this.notes.push({ code, severity, message: detach(message), laterRows: [], laterCount: 0, lastRow: row.number });
  }

  /** Whether a guess passed over rows that look like data. */
  get mayHaveLostData(): boolean {
    return this.notes.some(({ code, severity }) => code === "passed-over" && severity !== "info");
  }

  /** In the order of their first rows. */
  get messages(): string[] {
    return this.notes.map(({ message, laterRows, laterCount }) => {
      if (laterCount === 0) return message;
      const rest = laterCount > laterRows.length ? ` and ${formatCount(laterCount - laterRows.length)} more` : "";
      return `${message} Likewise at ${laterCount === 1 ? "row" : "rows"} ${laterRows.join(", ")}${rest}.`;
    });
  }
}

/** Says which required columns the file lacks. Without them no row is valid, though no row has an error of its own. */
export function describeMissingColumns({ absentFields }: Layout): string | undefined {
  const names = absentFields.filter(({ whenAbsent }) => whenAbsent).map(({ title, name }) => quoteValue(title ?? name));
  if (names.length === 0) return undefined;
  const noun = names.length === 1 ? "column" : "columns";
  return `No row is valid, because the file lacks the required ${noun} ${joinWithAnd(names)}.`;
}

/** What the text of a workbook's sheet cannot show, and which sheets were not read. Nothing for any other file. */
export function describeSheet(sheet: SheetOrigin | undefined): string[] {
  if (!sheet) return [];
  const { name, otherSheets, notes } = sheet;
  const others = `Sheet ${quoteValue(name)} was read, and ${counted(otherSheets.length, "other sheet was", "other sheets were")} not.`;
  return [...(otherSheets.length > 0 ? [others] : []), ...notes.map(({ message }) => message)];
}

/** A problem's message for a reader who does not see the file. It names the row once. */
export function withPlace(message: string, row: number, column?: number): string {
  // A cell's text stands in quotes, and may mention a row of its own.
  const ownWords = message.replace(/"[^"]*"/g, "");
  const namesRow = new RegExp(`\\brows? ${formatCount(row)}(?!,?\\d)`, "i").test(ownWords);
  if (!namesRow) return `Row ${row}${column === undefined ? "" : `, column ${column}`}: ${message}`;
  return column === undefined ? message : `Column ${column}: ${message}`;
}
