/**
 * Words the one-line result of a check, for the command line, the status bar, the table and the HTML report.
 * A summary says what it rests on: which rules applied, and which rows and columns they did not check.
 */
import type { Layout } from "../layout/layout";
import type { Severity } from "../problems/finding";
import type { Field } from "../rules/model";
import { counted } from "../text/wording";

/** The counts that a summary needs. `Totals` has them all. */
export interface SummaryCounts {
  readonly rows: number;
  readonly errors: number;
  readonly warnings: number;
  readonly infos: number;
  /** Title, footer and comment rows. */
  readonly passedOver?: number;
  /** Those of `passedOver` that are titles. */
  readonly titleRows?: number;
  /** Those of `rows` that `skipRows` names. */
  readonly skippedRows?: number;
  /** Those of `infos` that only say which rows were passed over. The summary says that in words instead. */
  readonly passedOverInfos?: number;
}

/** How far the rules reach in one file. */
export interface Coverage {
  /** What to call the rules. Undefined if there are none, or if they have no name. */
  readonly rulesName: string | undefined;
  readonly checkedColumns: number;
  readonly uncheckedColumns: number;
  /** The number of rows that the suspects were learned from, if the file has more. */
  readonly suspectSample?: number | undefined;
}

export interface SummaryOptions {
  /** What the rows belong to: a file's name, or "3 files". */
  readonly subject?: string | undefined;
  /** The problems are those that fixing has left. */
  readonly afterFixes?: boolean | undefined;
  /** Colors a count, or the words that say that there is no problem. */
  readonly paint?: ((kind: Severity | "clean", text: string) => string) | undefined;
}

/** More rules files than this are counted, not named. */
const MAX_NAMED_RULES = 3;

export function coverageOf(layout: Layout, rulesName?: string, suspectSample?: number): Coverage {
  const checkedColumns = layout.fields.slice(0, layout.width).filter(canFail).length;
  return { rulesName, checkedColumns, uncheckedColumns: layout.width - checkedColumns, suspectSample };
}

/** Whether any rule checks the rows. If none does, they may be called well formed, but never valid. */
export function hasRulesForRows(layout: Layout): boolean {
  return coverageOf(layout).checkedColumns > 0;
}

/** A field that only names its column checks nothing. */
function canFail(field: Field | undefined): boolean {
  return (
    field !== undefined &&
    (field.required ||
      field.rules.length + (field.warn?.length ?? 0) + (field.checks?.length ?? 0) > 0 ||
      field.list?.dictionary !== undefined)
  );
}

/**
 * "No problems in 1,204 rows, by feed.csvrules.json; 2 title rows passed over", without a full stop.
 * `files` has one entry for each file that the counts cover.
 */
export function summarize(counts: SummaryCounts, files: readonly Coverage[], options: SummaryOptions = {}): string {
  const { subject, afterFixes, paint = (_: string, text: string): string => text } = options;
  const rows =
    counted(counts.rows - (counts.skippedRows ?? 0), "row") + (subject === undefined ? "" : ` of ${subject}`);
  const problems = describeProblems(counts, paint);
  const isWellFormedOnly = problems === "" && !files.some(isChecked);
  // A report that names its files has room to say what was checked. The status bar has none.
  const withoutRules =
    subject === undefined
      ? ` to ${rows}${describeIdleRules(files)}`
      : `${describeIdleRules(files)}. No problems in the structure of ${rows}`;
  const result = isWellFormedOnly
    ? `${paint("clean", "Well formed")}; no rules apply${withoutRules}`
    : `${problems || paint("clean", "No problems")} ${afterFixes ? "left " : ""}in ${rows}${describeRules(files)}`;
  return [result, ...describeRowsLeftOut(counts), ...describeUncheckedColumns(files), ...describeSamples(files)].join(
    "; ",
  );
}

/** "2 title rows passed over" and "1 row skipped", as far as there are any. */
export function describeRowsLeftOut({ passedOver = 0, titleRows = 0, skippedRows = 0 }: SummaryCounts): string[] {
  const commentRows = passedOver - titleRows;
  const kinds = [
    ...(titleRows > 0 ? [counted(titleRows, "title row")] : []),
    ...(commentRows > 0 ? [counted(commentRows, "comment row")] : []),
  ];
  return [
    ...(kinds.length > 0 ? [`${joinWithAnd(kinds)} passed over`] : []),
    ...(skippedRows > 0 ? [`${counted(skippedRows, "row")} skipped`] : []),
  ];
}

/** `a, b and c`. */
export function joinWithAnd(items: readonly string[]): string {
  return [items.slice(0, -1).join(", "), items.at(-1)].filter(Boolean).join(" and ");
}

function describeProblems(counts: SummaryCounts, paint: NonNullable<SummaryOptions["paint"]>): string {
  const { errors, warnings, infos, passedOverInfos = 0 } = counts;
  const bySeverity = [
    ["error", errors],
    ["warning", warnings],
    ["info", infos - passedOverInfos],
  ] as const;
  return joinWithAnd(bySeverity.flatMap(([kind, count]) => (count > 0 ? paint(kind, counted(count, kind)) : [])));
}

function isChecked({ checkedColumns }: Coverage): boolean {
  return checkedColumns > 0;
}

function describeRules(files: readonly Coverage[]): string {
  const checked = files.filter(isChecked);
  if (checked.length === 0) return `; no rules apply${describeIdleRules(files)}`;
  const unchecked = files.length - checked.length;
  const rest = unchecked > 0 ? `; no rules apply to ${counted(unchecked, "file")}` : "";
  return `, by ${nameRules(checked) || "the rules"}${rest}`;
}

/** Rules that were found but fit no column are worth a word, since the user expects them to apply. */
function describeIdleRules(files: readonly Coverage[]): string {
  const names = nameRules(files);
  return names && ` (no column is checked by ${names})`;
}

function nameRules(files: readonly Coverage[]): string {
  const names = [...new Set(files.flatMap(({ rulesName }) => rulesName ?? []))];
  return names.length > MAX_NAMED_RULES ? counted(names.length, "rules file") : joinWithAnd(names);
}

function describeSamples(files: readonly Coverage[]): string[] {
  const samples = files.flatMap(({ suspectSample }) => suspectSample ?? []);
  if (samples.length === 0) return [];
  const rows = files.length === 1 ? counted(samples[0] ?? 0, "row") : `rows of ${counted(samples.length, "file")}`;
  return [`suspects rest on the first ${rows}`];
}

function describeUncheckedColumns(files: readonly Coverage[]): string[] {
  const count = files.filter(isChecked).reduce((sum, { uncheckedColumns }) => sum + uncheckedColumns, 0);
  return count > 0 ? [`${counted(count, "column")} without rules`] : [];
}
