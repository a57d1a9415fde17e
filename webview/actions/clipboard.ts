import { counted } from "../../src/core/text/wording";
import { ask } from "../host/connection";
import { change, inTurn } from "../state/changes";
import { hiddenColumns } from "../state/columns";
import { block, selectRange, selection } from "../state/selection";
import { say } from "../state/status";

let copiesOnTheirWay = 0;

export async function copy(): Promise<void> {
  const { top, bottom, columns } = block.value;
  copiesOnTheirWay++;
  try {
    await inTurn((version) => ask("copy", { version, block: { top, bottom, columns } }));
  } finally {
    copiesOnTheirWay--;
  }
  say(`Copied ${counted((bottom - top + 1) * columns.length, "cell")}.`);
}

/** Clears only what has safely reached the clipboard. */
export async function cut(): Promise<void> {
  const cells = block.value;
  await copy();
  await change("clear", { block: cells });
  say(`Cut ${counted((cells.bottom - cells.top + 1) * cells.columns.length, "cell")}.`);
}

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
