/** What checking one row gives, and the totals of many. Every row is counted exactly once. */
import type { Finding } from "../problems/finding";
import type { RowKind } from "../syntax/scanned-row";

/** A token for the list of missing values: unknown, or settled by a decision. */
export interface MissingToken {
  readonly index: number;
  readonly text: string;
}

/** What the checks made of one row. */
export interface CheckResult {
  /** A header, title, comment or `skipRows` row. */
  readonly skip: boolean;
  /** Whether its cells belong to the fields, as those of a title or comment do not. */
  readonly hasFields: boolean;
  /** What is reported. */
  readonly findings: readonly Finding[];
  /** What is not: the faults of a skipped row, and those that another finding stands for. */
  readonly unreported: readonly Finding[];
  readonly missing: readonly MissingToken[];
}

/** Nearly every row's result, shared so that such a row allocates nothing. */
export const CLEAN: CheckResult = { skip: false, hasFields: true, findings: [], unreported: [], missing: [] };

/** Where the checks of a row put what they find. */
export class Collector {
  findings: Finding[] = [];
  missing: MissingToken[] = [];

  get size(): number {
    return this.findings.length + this.missing.length;
  }

  /** From left to right, and then those of fields without a column. */
  sortByColumn(): void {
    const placeOf = ({ index }: Finding | MissingToken): number => (index < 0 ? Number.MAX_SAFE_INTEGER : index);
    for (const found of [this.findings, this.missing]) found.sort((a, b) => placeOf(a) - placeOf(b));
  }
}

export function isError({ severity }: Finding): boolean {
  return severity === "error";
}

const OTHER_ROWS = { header: "headerRows", blank: "blankRows", title: "titleRows", comment: "commentRows" } as const;

/** Counts of the problems that are reported, and of rows: `rows + headerRows + blankRows + passedOver` is all of them. */
export class Totals {
  /** Data rows, `skippedRows` among them. */
  rows = 0;
  /** Data rows that the rules' `skipRows` leaves unreported. */
  skippedRows = 0;
  headerRows = 0;
  blankRows = 0;
  titleRows = 0;
  /** Footers count as comments. */
  commentRows = 0;
  /** Data rows with an error. */
  invalidRows = 0;
  errors = 0;
  warnings = 0;
  infos = 0;
  /** The `infos` that only say which rows were passed over. */
  passedOverInfos = 0;

  /** Title, footer and comment rows, whether a guess or the user made them so. */
  get passedOver(): number {
    return this.titleRows + this.commentRows;
  }

  countRow(kind: RowKind, { findings, skip }: CheckResult): void {
    const isData = kind === "data";
    if (isData) this.rows++;
    else this[OTHER_ROWS[kind]]++;
    if (isData && skip) this.skippedRows++;
    if (findings.length === 0) return;
    if (isData && findings.some(isError)) this.invalidRows++;
    for (const { code, severity } of findings) {
      this.countProblem(severity);
      if (severity === "info" && code === "passed-over") this.passedOverInfos++;
    }
  }

  countProblem(severity: Finding["severity"]): void {
    if (severity === "error") this.errors++;
    else if (severity === "warning") this.warnings++;
    else this.infos++;
  }

  add(other: Totals, sign: 1 | -1): void {
    this.rows += sign * other.rows;
    this.skippedRows += sign * other.skippedRows;
    this.headerRows += sign * other.headerRows;
    this.blankRows += sign * other.blankRows;
    this.titleRows += sign * other.titleRows;
    this.commentRows += sign * other.commentRows;
    this.invalidRows += sign * other.invalidRows;
    this.errors += sign * other.errors;
    this.warnings += sign * other.warnings;
    this.passedOverInfos += sign * other.passedOverInfos;
    this.infos += sign * other.infos;
  }
}
