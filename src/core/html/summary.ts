/** Draws the top of the HTML report: the result in one line, and the problems counted by column and kind. */
import type { Totals } from "../checking/check-result";
import { type Coverage, summarize } from "../checking/summary";
import type { Diagnosis } from "../problems/diagnosis";
import type { Severity } from "../problems/finding";
import type { ColumnView } from "../table/view-model";
import { detach } from "../text/characters";
import { counted, formatCount } from "../text/wording";
import { columnTitle } from "./heads";
import { markup, type Markup, showInvisible } from "./markup";
import { SEVERITY_NAMES } from "./rows";

/** Problems that one correction, or one kind of correction, would settle. */
interface Group {
  readonly severity: Severity;
  readonly index: number;
  /** The first one's. */
  readonly message: string;
  /** Whether the message holds for them all. */
  readonly isExact: boolean;
  readonly rows: number[];
  count: number;
  rowCount: number;
  lastRow?: number | undefined;
}

const SEVERITIES: readonly Severity[] = ["error", "warning", "info"];
/** A column's unknown values get a line each up to this many, and the rest share one. */
const VALUES_PER_COLUMN = 15;
const MAX_GROUPS = 500;
const LISTED_ROWS = 10;

/** Counts a file's problems by column and kind, in bounded memory. */
export class ProblemSummary {
  private readonly groups = new Map<string, Group>();
  private readonly valueCounts = new Map<string, number>();
  private ungrouped = 0;

  add(diagnosis: Diagnosis): void {
    const group = this.groupOf(diagnosis);
    if (!group) {
      this.ungrouped++;
      return;
    }
    const { row } = diagnosis;
    group.count++;
    if (row === undefined || row === group.lastRow) return;
    group.lastRow = row;
    if (group.rowCount++ < LISTED_ROWS) group.rows.push(row);
  }

  /** Only the rows in `drawn` can be linked to. */
  draw(columns: readonly ColumnView[], drawn: ReadonlySet<number>): Markup | false {
    const rank = ({ severity }: Group): number => SEVERITIES.indexOf(severity);
    const groups = [...this.groups.values()].sort((a, b) => rank(a) - rank(b) || b.count - a.count);
    const titles = ["Kind", "Column", "Problem", "Count", "Rows"].map((title) => markup`<th scope="col">${title}</th>`);
    const rest = this.ungrouped > 0 && markup`<p>And ${counted(this.ungrouped, "more problem")} of other kinds.</p>\n`;
    return (
      groups.length > 0 &&
      markup`<h2>Problems</h2>
<table class="summary"><thead><tr>${titles}</tr></thead><tbody>
${groups.map((group) => drawGroup(group, columns[group.index], drawn))}</tbody></table>
${rest}`
    );
  }

  private groupOf(diagnosis: Diagnosis): Group | undefined {
    const { code, severity, index, row, field, token } = diagnosis;
    const kind = `${severity} ${code} ${index} ${field ?? ""}`;
    const ofValue = token && `${kind}\n${token.text}`;
    const known = this.groups.get(ofValue ?? kind);
    if (known) return known;
    const values = this.valueCounts.get(kind) ?? 0;
    const key = ofValue !== undefined && values < VALUES_PER_COLUMN ? ofValue : kind;
    if (!this.groups.has(key) && this.groups.size < MAX_GROUPS) {
      if (key === ofValue) this.valueCounts.set(kind, values + 1);
      const isExact = key === ofValue || row === undefined;
      const message = detach(diagnosis.message);
      this.groups.set(detach(key), { severity, index, message, isExact, rows: [], count: 0, rowCount: 0 });
    }
    return this.groups.get(key);
  }
}

/** The one sentence that a reader needs, and what it rests on. */
export function drawHeadline(totals: Totals, coverage: Coverage): Markup {
  const { rows, invalidRows, errors } = totals;
  const summary = showInvisible(summarize(totals, [coverage]));
  if (errors === 0) return markup`<p class="verdict passed"><strong>${summary}</strong></p>\n`;
  const sentence =
    invalidRows === 0
      ? `The file has ${counted(errors, "error")} outside its data rows`
      : `${formatCount(invalidRows)} of ${counted(rows, "row")} ${invalidRows === 1 ? "has" : "have"} errors`;
  return markup`<p class="verdict failed"><strong>${sentence}</strong> <span>${summary}</span></p>\n`;
}

function drawGroup(group: Group, column: ColumnView | undefined, drawn: ReadonlySet<number>): Markup {
  const { severity, message, count, rows, rowCount } = group;
  const links = rows.map((row, nth) => [
    nth > 0 && ", ",
    drawn.has(row) ? markup`<a href="#row-${row}">${row}</a>` : row,
  ]);
  const moreRows = rowCount > rows.length && ` and ${formatCount(rowCount - rows.length)} more`;
  const alike = count > 1 && !group.isExact && markup` <small>And ${formatCount(count - 1)} more like it.</small>`;
  const cells = [
    markup`<span class="note ${severity}">${SEVERITY_NAMES[severity]}</span>`,
    column && columnTitle(column),
    [message, alike],
    formatCount(count),
    rows.length > 0 ? [links, moreRows] : "Whole file",
  ];
  return markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
}
