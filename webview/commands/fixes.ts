/** Opens the menu of quick-fixes for a tag, cell or row. The host supplies them, so they are the text editor's too. */
import type { CellPosition } from "../../src/core/table/protocol";
import { openMenu } from "../controls/menu";
import { ask } from "../host/connection";
import { enqueue, reshape } from "../state/changes";
import { draft } from "../state/draft";
import { anchorAt } from "../state/popup";
import { cellAt, fileRowAt } from "../state/rows";
import { current, samePlace } from "../state/selection";
import { showMessage } from "../state/status";
import { HEAD, table, whyNotEditable } from "../state/table";

interface Scope {
  /** One tag of the cell, by its index. */
  readonly tag?: number;
  readonly wholeRow?: boolean;
  /** Opened by a click, which may only have meant to select the cell. */
  readonly passive?: boolean;
}

/** Offers the quick-fixes of a cell, or of its row if the cell has no problem of its own. */
export async function offerFixes(place: CellPosition, { tag, wholeRow, passive }: Scope = {}): Promise<void> {
  const { version, groups } = await enqueue(async (version) => {
    const onHead = place.position === HEAD;
    const row = onHead ? table.value.headerRow : fileRowAt(place.position)?.row;
    const column = !wholeRow && (onHead || cellAt(place)?.problems) ? place.column : null;
    return { version, groups: row ? await ask("listFixes", { version, row, column, tag: tag ?? null }) : [] };
  });
  if (draft.value || !samePlace(place, current.value)) return;
  if (!groups.some(({ fixes }) => fixes.length > 0)) {
    if (!passive)
      showMessage(groups.length > 0 ? "There is no quick-fix for this. Type the right value." : "Nothing to fix here.");
    return;
  }
  const sections = groups.map((problem) => ({
    problem,
    commands: problem.fixes.map(({ id, title }) => ({
      title,
      blocked: whyNotEditable("applyFix"),
      run: () => reshape("applyFix", { id }, version),
    })),
  }));
  openMenu("Quick fixes", anchorAt(place), sections, passive);
}
