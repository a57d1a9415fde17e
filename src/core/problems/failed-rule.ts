/** A cell or row fails a rule, whose name is the problem's code. The rule supplies the message and the replacements. */
import type { CellTest, RowTest, RuleFailure } from "../rules/model";
import { trimEdges } from "../text/characters";
import type { Description, Finding, RowContext } from "./finding";
import { type Fix, replacementFixes } from "./fix";
import { checkedPart, firstLineOf, locateCell } from "./places";

/** `index` is -1 for a field that has no column. */
export function failedCellTest(test: CellTest, index: number, field: string): Finding {
  const object = ({ values }: RowContext): RuleFailure => test.explain(values.value(index), values);
  return {
    code: test.code,
    severity: test.severity ?? "error",
    index,
    field,
    describe: (rowContext) => describe(rowContext, index, object(rowContext)),
  };
}

export function failedRowTest(test: RowTest): Finding {
  const { code, index } = test;
  return {
    code,
    severity: "error",
    index,
    describe: (rowContext) => describe(rowContext, index, test.explain(rowContext.values)),
  };
}

function describe(rowContext: RowContext, index: number, failure: RuleFailure): Description {
  const { message, relatedRow, replacements = [] } = failure;
  if (index < 0) return { message, relatedRow, span: firstLineOf(rowContext.row, rowContext.row) };
  return {
    message,
    relatedRow,
    ...locateCell(rowContext, index),
    suggestions: replacements.map(({ value }) => value),
    fixes: () => fixes(rowContext, index, failure),
  };
}

/** Converting the whole column comes first, unless the cell has a sure repair or another cell speaks against it. */
function fixes(
  rowContext: RowContext,
  index: number,
  { replacements = [], ambiguous, conversions = [] }: RuleFailure,
): Fix[] {
  const ofCell = replacementFixes(rowContext.row, index, checkedPart(rowContext, index), replacements, ambiguous);
  const [before, after]: [Fix[], Fix[]] = [[], []];
  for (const conversion of conversions) {
    const isRefuted = rowContext.layout.head.sample.some((row) =>
      conversion.isRefutedBy(trimEdges(row.cellText(index))),
    );
    const convert = (value: string): string | undefined => conversion.convert(value);
    const fix: Fix = { kind: "convert-column", title: conversion.title, conversion: { index, convert } };
    (isRefuted || ofCell.some(({ safe }) => safe) ? after : before).push(fix);
  }
  return [...before, ...ofCell, ...after];
}
