import { deletion } from "../edits/edit";
import type { NonDataKind } from "../layout/non-data-rows";
import { trimEdges } from "../text/characters";
import { formatCount } from "../text/wording";
import type { Finding, Scene } from "./finding";
import { editFix, type Fix } from "./fix";
import { firstLineOf } from "./places";

const SKIP_IT = ", not data. Skip it, or delete it.";

const DESCRIPTIONS: Readonly<Record<NonDataKind, string>> = {
  totals: `looks like a totals row${SKIP_IT}`,
  units: `looks like a row of units${SKIP_IT}`,
  "second-header": `looks like the second row of a two-row header${SKIP_IT}`,
  "repeated-header": `repeats the header${SKIP_IT}`,
  "reordered-header": "repeats the header in another order, so the cells below it are under the wrong names.",
  "changed-header": "looks like another header, with other columns. The rows below it are read under the first one.",
  "second-table": "looks like the header of a second table. The rows below it are read under the first header.",
};

/** Whether the rows below such a row do not belong under the file's header. */
function changesColumns(kind: NonDataKind): boolean {
  return kind === "reordered-header" || kind === "changed-header" || kind === "second-table";
}

/** It stands for all the row's errors, if it has any. Otherwise it is only a guess. */
export function nonDataRow(kind: NonDataKind, hasErrors: boolean): Finding {
  const isHeaderOfOthers = kind === "reordered-header" || kind === "changed-header";
  return {
    code: "non-data-row",
    severity: hasErrors ? "error" : isHeaderOfOthers ? "warning" : "info",
    index: -1,
    describe: (scene) => ({
      message: `Row ${formatCount(scene.row.number)} ${DESCRIPTIONS[kind]}`,
      span: firstLineOf(scene.row, scene.row),
      fixes() {
        const { row, layout } = scene;
        // Skipping or deleting it would hide that the rows below are misread.
        if (changesColumns(kind)) return [{ kind: "flavor", title: "Use as header", flavor: { header: row.number } }];
        return [
          ...(layout.rules.isTableSchema ? [] : fixesInRules(scene, kind)),
          editFix("Delete the row", "possible", [deletion({ start: row.start, end: row.next })]),
        ];
      },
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
