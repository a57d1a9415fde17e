/** A cell or row fails a rule, whose name is the problem's code. The rule supplies the message and the replacements. */
import type { CellTest, RowTest, RuleFailure } from "../rules/model";
import { trimEdges } from "../text/characters";
import type { Span } from "../text/span";
import type { Description, Finding, RowContext } from "./finding";
import { type Fix, replacementFixes } from "./fix";
import { checkedPart, firstLineOf, locate } from "./places";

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

export function failedHeaderTest(test: CellTest, index: number, header: string): Finding {
  const { code, severity = "error" } = test;
  return {
    code,
    severity,
    index,
    describe: (rowContext) => describe(rowContext, index, test.explain(header, rowContext.values)),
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
    ...locate(rowContext.row, index, failedPart(rowContext, index, failure)),
    suggestions: replacements.map(({ value }) => value),
    fixes: () => fixes(rowContext, index, failure),
  };
}

/** An item's span is one of the value that rules saw, which is usually, but not always, a part of the cell's text. */
function failedPart(rowContext: RowContext, index: number, { part }: RuleFailure): Span {
  const at = part ? rowContext.row.cellText(index).indexOf(rowContext.values.value(index)) : -1;
  return part && at >= 0 ? { start: at + part.start, end: at + part.end } : checkedPart(rowContext, index);
}

/** Converting the whole column comes first, unless the cell has a sure repair or another cell speaks against it. */
function fixes(rowContext: RowContext, index: number, failure: RuleFailure): Fix[] {
  const { replacements = [], ambiguous, conversions = [], part } = failure;
  const span = failedPart(rowContext, index, failure);
  // A repair of an item must never replace the whole cell, nor convert a column of lists.
  if (part && span.end - span.start !== part.end - part.start) return [];
  const ofCell = replacementFixes(rowContext.row, index, span, replacements, ambiguous);
  if (part) return ofCell;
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
