import type { CellTest, Objection, RowTest } from "../rules/model";
import type { Description, Finding, Scene } from "./finding";
import { firstLineOf, judgedPart, locateCell } from "./places";
import { replacementFixes } from "./replacements";

/** `index` is -1 for a field that has no column. */
export function failedCellTest(test: CellTest, index: number, field: string): Finding {
  return { ...failure(test.code, index, ({ values }) => test.explain(values.value(index), values)), field };
}

export function failedRowTest(test: RowTest): Finding {
  return failure(test.code, test.index, ({ values }) => test.explain(values));
}

function failure(code: string, index: number, object: (scene: Scene) => Objection): Finding {
  return { code, severity: "error", index, describe: (scene) => describe(scene, index, object(scene)) };
}

function describe(scene: Scene, index: number, objection: Objection): Description {
  const { message, relatedRow, replacements = [], ambiguous } = objection;
  if (index < 0) return { message, relatedRow, span: firstLineOf(scene.row, scene.row) };
  return {
    message,
    relatedRow,
    ...locateCell(scene, index),
    suggestions: replacements.map(({ value }) => value),
    fixes: () => replacementFixes(scene.row, index, judgedPart(scene, index), replacements, ambiguous),
  };
}
