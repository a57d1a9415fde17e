/** A row with the result of its check. Problems, tags and the rows of `parse` are all made from it, on demand. */
import type { Layout } from "../layout/layout";
import { Diagnosis } from "../problems/diagnosis";
import type { Finding, RowContext, RowGroup } from "../problems/finding";
import type { Field, RowValues } from "../rules/model";
import { type Token, tokenize } from "../rules/tokens";
import type { ScannedRow } from "../syntax/scanned-row";
import { type CheckResult, isError } from "./check-result";

export class CheckedRow {
  readonly row: ScannedRow;
  readonly layout: Layout;
  readonly values: RowValues;
  private described: Diagnosis[] | undefined;
  private invalidIndexes: Set<number> | undefined;

  constructor(
    private readonly rowContext: RowContext,
    readonly result: CheckResult,
    readonly group?: RowGroup,
  ) {
    this.row = rowContext.row;
    this.layout = rowContext.layout;
    this.values = rowContext.values;
  }

  /** A skipped row can be invalid too, though it reports nothing. */
  get valid(): boolean {
    return !this.result.findings.some(isError) && !this.result.unreported.some(isError);
  }

  /** What is reported: first of the whole row, then of each cell from left to right. */
  get diagnoses(): readonly Diagnosis[] {
    return (this.described ??= [...this.eachDiagnosis()]);
  }

  /** The same, but none is kept, since one row may have a million. */
  *eachDiagnosis(): Generator<Diagnosis, void> {
    for (const finding of this.result.findings.toSorted(inFileOrder)) yield this.diagnose(finding);
  }

  /** Undefined for a column that is unchecked, and in a row whose cells belong to no field. */
  fieldAt(index: number): Field | undefined {
    return this.result.hasFields ? this.layout.fields[index] : undefined;
  }

  isCellValid(index: number): boolean {
    const { findings, unreported } = this.result;
    this.invalidIndexes ??= new Set([...findings, ...unreported].filter(isError).map((finding) => finding.index));
    return !this.invalidIndexes.has(index);
  }

  /** Undefined unless the cell belongs to a param field. */
  tokensAt(index: number): Token[] | undefined {
    const list = this.fieldAt(index)?.list;
    return list && (this.values.isBlank(index) ? [] : tokenize(this.row.cellText(index), list));
  }

  private diagnose(finding: Finding): Diagnosis {
    const { code, severity, index, token } = finding;
    const field = finding.field ?? this.layout.fields[index]?.name;
    const subject = { code, severity, index, token, field, row: this.row.number };
    return new Diagnosis(subject, this.row, () => finding.describe(this.rowContext));
  }
}

function inFileOrder(a: Finding, b: Finding): number {
  return a.index - b.index || (a.token?.start ?? 0) - (b.token?.start ?? 0);
}
