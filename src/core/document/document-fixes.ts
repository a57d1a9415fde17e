/**
 * The fixes that need a whole document: one problem's quick-fixes, and fixes in bulk. They give edits, and change
 * nothing.
 */
import type { CheckedRow } from "../checking/checked-row";
import { NO_FIX, type RowFix, RowFixer } from "../fixing/fix-rows";
import { convertCell, tokenReplacer } from "../fixing/rewrite-column";
import type { Diagnosis } from "../problems/diagnosis";
import type { ColumnRewrite, Fix, TokenReplacement } from "../problems/fix";
import { trimEdges } from "../text/characters";
import { Mark, PROBLEM_MARKS } from "./block";
import type { CsvDocument } from "./csv-document";
import { markedRows } from "./marked-rows";

/** How far up "the value above" is looked for. */
const ROWS_ABOVE = 200;

/** A problem's fixes, with those that need the rest of the document. */
export function fixesFor(document: CsvDocument, diagnosis: Diagnosis): Fix[] {
  return diagnosis.fixes({
    text: document.text,
    rowAt: (number) => (number > 0 ? document.row(number)?.row : undefined),
    valueAbove: (index) => valueAbove(document, diagnosis.row ?? 0, index),
    countLike(index, text) {
      const { values, isComplete } = document.missingValues();
      return isComplete ? values.find((value) => value.index === index && value.text === text)?.count : undefined;
    },
  });
}

/** Every safe fix, and with `unsafe` every preferred one, a row at a time, in file order. Many are empty: each is a chance to pause. */
export function safeFixes(document: CsvDocument, unsafe = false): Generator<RowFix> {
  const fixer = new RowFixer(document.checker, unsafe);
  // The later rows of a run of blank ones have no problem of their own.
  return fixMarkedRows(document, PROBLEM_MARKS | (unsafe ? Mark.notData : 0), (row) => fixer.fix(row));
}

/** As `safeFixes`, for replacing or removing missing values. */
export function tokenFixes(document: CsvDocument, replacements: readonly TokenReplacement[]): Generator<RowFix> {
  return fixMarkedRows(document, Mark.missing, tokenReplacer(replacements));
}

/** As `safeFixes`, for converting a whole column. */
export function* columnFixes(document: CsvDocument, conversion: ColumnRewrite): Generator<RowFix> {
  for (const cursor = document.cursorAt(1); cursor.next();) yield convertCell(document.check(cursor), conversion);
}

function* fixMarkedRows(document: CsvDocument, marks: number, fix: (row: CheckedRow) => RowFix): Generator<RowFix> {
  for (const row of markedRows(document, marks)) yield row ? fix(row) : NO_FIX;
}

function valueAbove(document: CsvDocument, row: number, index: number): string | undefined {
  const cursor = document.cursorAt(Math.max(1, row - ROWS_ABOVE));
  let nearest: string | undefined;
  while (cursor.row + 1 < row && cursor.next()) {
    if (document.checker.isTypical(cursor)) nearest = trimEdges(cursor.cellText(index)) || nearest;
  }
  return nearest;
}
