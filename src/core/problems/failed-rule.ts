import type { CellTest, Objection, RowTest } from "../rules/model";
import type { Description, Finding, Scene } from "./finding";
import { firstLineOf, judgedPart, locateCell } from "./places";
import { replacementFixes } from "./replacements";

/** `index` is -1 for a field that has no column. */
export function failedCellTest(test: CellTest, index: number, field: string): Finding {
  const object = ({ values }: Scene): Objection => test.explain(values.value(index), values);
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
