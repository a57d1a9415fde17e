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
    severity: "error",
    index,
    field,
    describe: (scene) => describe(scene, index, object(scene)),
  };
}

export function failedRowTest(test: RowTest): Finding {
  const { code, index } = test;
  return { code, severity: "error", index, describe: (scene) => describe(scene, index, test.explain(scene.values)) };
}

function describe(scene: RowContext, index: number, objection: RuleFailure): Description {
  const { message, relatedRow, replacements = [] } = objection;
  if (index < 0) return { message, relatedRow, span: firstLineOf(scene.row, scene.row) };
  return {
    message,
    relatedRow,
    ...locateCell(scene, index),
    suggestions: replacements.map(({ value }) => value),
    fixes: () => fixes(scene, index, objection),
  };
}

/** Converting the whole column comes first, unless the cell has a sure repair or another cell speaks against it. */
function fixes(
  scene: RowContext,
  index: number,
  { replacements = [], ambiguous, conversions = [] }: RuleFailure,
): Fix[] {
  const ofCell = replacementFixes(scene.row, index, checkedPart(scene, index), replacements, ambiguous);
  const [before, after]: [Fix[], Fix[]] = [[], []];
  for (const conversion of conversions) {
    const isRefuted = scene.layout.head.sample.some((row) => conversion.isRefutedBy(trimEdges(row.cellText(index))));
    const convert = (value: string): string | undefined => conversion.convert(value);
    const fix: Fix = { kind: "convert-column", title: conversion.title, conversion: { index, convert } };
    (isRefuted || ofCell.some(({ safe }) => safe) ? after : before).push(fix);
  }
  return [...before, ...ofCell, ...after];
}
