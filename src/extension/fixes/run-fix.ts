/**
 * Carries out every kind of `Fix`, for the text editor and the table alike. A fix in bulk is gathered in slices, and
 * made as one undo step.
 */
import { columnFixes, safeFixes, tokenFixes } from "../../core/document/document-fixes";
import type { Edit } from "../../core/edits/edit";
import type { RowFix } from "../../core/fixing/fix-rows";
import type { Fix, TokenReplacement } from "../../core/problems/fix";
import type { Param } from "../../core/rules/dictionary";
import { Refused, stale } from "../../core/table/refused";
import { makeVisible } from "../../core/text/wording";
import type { CsvFile } from "../files/csv-file";
import { changeRules } from "../rules/change-rules";
import { pick } from "../support/pick";
import { type Task, withProgressNotification } from "../support/progress";
import { runInSlices, stepUntil } from "../support/slices";

/** Carries out any kind of fix. `version` is that of the text for which it was offered. */
export async function runFix(file: CsvFile, fix: Fix, version: number): Promise<void> {
  switch (fix.kind) {
    case "edit":
      return file.edit(fix.edits, version);
    case "replace-all":
      if (version !== file.version) throw stale();
      await replaceTokens(file, [fix.replacement]);
      return;
    case "convert-column":
      if (version !== file.version) throw stale();
      await fixInBulk(file, "Converting", columnFixes(file.document, fix.conversion));
      return;
    case "flavor":
      if (version !== file.version) throw stale();
      return file.sources.flavors.remember(file.uri, fix.flavor);
    case "rules":
      return changeRules(file, [fix.change], fix.rulesFile);
    case "reopen":
      return file.reopen(fix.encoding);
    case "choose":
      return runFix(file, fix.choose(await pickParam(fix.title, fix.choices)), version);
  }
}

/** Makes every safe fix, as one undo step, and counts them. */
export function applySafeFixesTo(file: CsvFile): Promise<number> {
  return fixInBulk(file, "Fixing", safeFixes(file.document));
}

/** Replaces or removes missing values, as one undo step, and counts them. */
export function replaceTokens(file: CsvFile, replacements: readonly TokenReplacement[]): Promise<number> {
  return fixInBulk(file, "Replacing", tokenFixes(file.document, replacements));
}

/** The fixes of all rows as one, found in slices once the whole file is checked. */
async function gatherFixes(file: CsvFile, rows: Iterable<RowFix>, task: Task): Promise<RowFix> {
  const { document, untilChanged } = file;
  function* gather(): Generator<undefined, RowFix> {
    const edits: Edit[] = [];
    let count = 0;
    for (const fix of rows) {
      edits.push(...fix.edits);
      count += fix.count;
      task.fraction = (edits.at(-1)?.end ?? 0) / document.text.knownLength;
      yield;
    }
    return { edits, count };
  }
  const isChecked = (): boolean => document.isDone;
  await stepUntil(isChecked, () => document.step(), untilChanged, task);
  return runInSlices(gather(), untilChanged, task);
}

function pickParam(title: string, params: readonly Param[]): Promise<Param> {
  const choices = params.map((param) => ({
    label: makeVisible(String(param.value)),
    description: makeVisible(param.alias?.join(", ") ?? ""),
    value: param,
  }));
  return pick(title, choices);
}

async function fixInBulk(file: CsvFile, title: string, rows: Iterable<RowFix>): Promise<number> {
  if (file.notTable !== undefined) throw new Refused("read-only", file.notTable);
  const { version } = file;
  const { edits, count } = await withProgressNotification(title, (task) => gatherFixes(file, rows, task));
  await file.edit(edits, version);
  return count;
}
