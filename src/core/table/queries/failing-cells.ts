/** Counts the cells of a column that would fail under other rules. It runs the real checker, so the count comes true. */
import { isError } from "../../checking/check-result";
import { SeenKeys } from "../../checking/keys";
import { RowChecker } from "../../checking/row-checker";
import type { CsvDocument } from "../../document/csv-document";
import { Layout } from "../../layout/layout";
import { checkOfCode } from "../../rules-edits/field-form";
import type { Check, FieldForm } from "../../rules-edits/form-model";
import type { Rules } from "../../rules/model";
import { problemView } from "../row-view";
import type { FieldTrial } from "../rule-protocol";
import type { Work } from "../work";

const MAX_EXAMPLES = 3;

/** Problems of how a cell is written, which no rule causes or cures. */
const NOT_OF_RULES = new Set(["column-count", "stray-quote", "unclosed-quote", "encoding", "merge-conflict"]);

export type FailingCells = Omit<FieldTrial, "isChanged" | "cautions">;

/** Checks the rows that start before the offset `end`. */
export function* failingCells(
  document: CsvDocument,
  { rules, index, form }: { rules: Rules; index: number; form: FieldForm },
  end: number,
): Work<FailingCells> {
  const { flavor, head } = document.layout;
  const checker = new RowChecker(new Layout(flavor, rules, head));
  const keys = new SeenKeys();
  if (checker.looksAhead && checker.layout.fields[index]?.references) {
    // A cell may refer to a row further down, even past `end`.
    keys.ahead = new SeenKeys();
    const cursor = checker.cursorAt(head.firstRow, document.text);
    for (; cursor.next(); yield undefined) checker.noteAhead(cursor, keys.ahead);
  }
  const counts = { cells: 0, errors: 0, warnings: 0 };
  const byCheck: Partial<Record<Check, number>> = {};
  const examples: FieldTrial["examples"][number][] = [];
  const isOwn = (problem: { index: number; code: string; severity: string }): boolean =>
    problem.index === index && problem.severity !== "info" && !NOT_OF_RULES.has(problem.code);

  for (const cursor = checker.cursorAt(head.firstRow, document.text); ; yield undefined) {
    const isPastEnd = cursor.nextOffset >= end;
    const hasRow = cursor.next();
    if (!hasRow || isPastEnd) return { ...counts, isComplete: !hasRow, byCheck, examples };
    const result = checker.check(cursor, keys);
    if (cursor.kind !== "data" || result.skip) continue;
    counts.cells++;
    if (!result.findings.some(isOwn)) continue;
    const own = result.findings.filter(isOwn);
    counts[own.some(isError) ? "errors" : "warnings"]++;
    for (const check of new Set(own.flatMap(({ code }) => checkOfCode(code, form) ?? []))) {
      byCheck[check] = (byCheck[check] ?? 0) + 1;
    }
    const first = examples.length < MAX_EXAMPLES && checker.keep(cursor, result, keys).diagnoses.find(isOwn);
    if (first) examples.push({ ...problemView(first), row: cursor.row });
  }
}
