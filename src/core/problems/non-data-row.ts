import { deletion } from "../edits/edit";
import type { NonDataKind } from "../layout/non-data-rows";
import { trimEdges } from "../text/characters";
import { formatCount } from "../text/wording";
import type { Finding, Scene } from "./finding";
import { editFix, type Fix } from "./fix";
import { firstLineOf } from "./places";

const CAUSES: Readonly<Record<NonDataKind, string>> = {
  totals: "looks like a totals row",
  units: "looks like a row of units",
  "second-header": "looks like the second row of a two-row header",
  "repeated-header": "repeats the header",
};

/** It stands for all the row's errors, if it has any. Otherwise it is only a guess. */
export function nonDataRow(kind: NonDataKind, hasErrors: boolean): Finding {
  return {
    code: "non-data-row",
    severity: hasErrors ? "error" : "info",
    index: -1,
    describe: (scene) => ({
      message: `Row ${formatCount(scene.row.number)} ${CAUSES[kind]}, not data. Skip it, or delete it.`,
      span: firstLineOf(scene.row, scene.row),
      fixes: () => [
        ...(scene.layout.rules.isTableSchema ? [] : fixesInRules(scene, kind)),
        editFix("Delete the row", "possible", [deletion({ start: scene.row.start, end: scene.row.next })]),
      ],
    }),
  };
}

function fixesInRules({ row }: Scene, kind: NonDataKind): Fix[] {
  const firstCell = row.cells.map(({ text }) => trimEdges(text)).find((text) => text !== "") ?? "";
  const fixes: Fix[] = [{ kind: "rules", title: "Skip this row", change: { kind: "skip-row", row: { firstCell } } }];
  if (kind !== "second-header") return fixes;
  const change = { kind: "set-flavor", flavor: { header: row.number } } as const;
  return [...fixes, { kind: "rules", title: "Use this row as the header", change }];
}
