/** Copy, cut and paste. They go through the host, since the page holds only the rows in view. */
import type { CellSelection } from "../../src/core/table/protocol";
import { counted } from "../../src/core/text/wording";
import { ask } from "../host/connection";
import { change, enqueue, send } from "../state/changes";
import { hiddenColumns } from "../state/columns";
import { block, selection, selectRange } from "../state/selection";
import { showMessage } from "../state/status";

let copiesOnTheirWay = 0;

/** Copies the selection and, in the same turn, does `next` with it. */
async function copyAnd(
  verb: string,
  next?: (cells: CellSelection, version: number) => Promise<unknown>,
): Promise<void> {
  const cells = block.value;
  copiesOnTheirWay++;
  await enqueue(async (version) => {
    await ask("copy", { version, block: cells });
    await next?.(cells, version);
  }).finally(() => copiesOnTheirWay--);
  showMessage(`${verb} ${counted((cells.bottom - cells.top + 1) * cells.columns.length, "cell")}.`);
}

export const copy = (): Promise<void> => copyAnd("Copied");

/** Clears only what has safely reached the clipboard. */
export const cut = (): Promise<void> => copyAnd("Cut", (cells, version) => send("clear", { block: cells }, version));

/** With null, the host reads the clipboard. */
export async function paste(text: string | null): Promise<void> {
  const [before, cells] = [selection.value, block.value];
  const { end } = await change("paste", {
    block: cells,
    hiddenColumns: hiddenColumns.value,
    // What the browser handed over is older than a copy that is still on its way.
    text: copiesOnTheirWay > 0 ? null : text,
  });
  const start = { position: cells.top, column: cells.columns[0] ?? 1 };
  if (JSON.stringify(selection.value) === JSON.stringify(before)) selectRange({ current: start, corner: end }, start);
}
