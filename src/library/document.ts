import type { CheckedRow } from "../core/checking/checked-row";
import { type Row, toResultRow } from "../core/checking/result-row";
import { ChunkedText } from "../core/document/chunked-text";
import { CsvDocument } from "../core/document/csv-document";
import { allDiagnoses } from "../core/document/marked-rows";
import { setCell } from "../core/edits/cell-edits";
import type { Edit } from "../core/edits/edit";
import { CsvError } from "../core/errors";
import type { Problem } from "../core/problems/diagnosis";
import { compileRules, type RulesInput } from "./rules";

export function parseDocument(text: string, options: { rules?: RulesInput } = {}): Document {
  return new Document(new CsvDocument(ChunkedText.of(text), { rules: compileRules(options.rules) }));
}

class Document {
  constructor(private readonly core: CsvDocument) {}

  get errorCount(): number {
    while (!this.core.isIndexed) this.core.advance();
    return this.core.totals.errors;
  }

  row(row: number): Row {
    return toResultRow(this.checked(row));
  }

  *problems(): Generator<Problem, void> {
    for (const diagnosis of allDiagnoses(this.core)) yield diagnosis.toProblem();
  }

  setCell(row: number, column: number, value: string): Edit[] {
    return setCell(this.checked(row).row, column - 1, value);
  }

  update(edits: readonly Edit[]): void {
    this.core.update(edits);
  }

  private checked(row: number): CheckedRow {
    const checked = this.core.row(row);
    if (!checked) throw new CsvError(`There is no row ${row}.`);
    return checked;
  }
}
