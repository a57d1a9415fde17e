/** Copy, cut and paste. They go through the host, since the page holds only the rows in view. */
import type { CellSelection, Params } from "../../src/core/table/protocol";
import { counted } from "../../src/core/text/wording";
import { ask } from "../host/connection";
import { enqueue, holdingKeys, reshape, send } from "../state/changes";
import { hiddenColumns } from "../state/columns";
import { footerPosition } from "../state/new-cells";
import { block, selection, selectRange } from "../state/selection";
import { showMessage } from "../state/status";
import { positionCount } from "../state/table";
import { readHtmlTable } from "./html-table";

/** What the browser found on the clipboard. */
export interface ClipboardContent {
  readonly text: string;
  readonly html: string;
}

let copiesOnTheirWay = 0;

/** While it is true, what the browser finds on the clipboard is about to be replaced. */
export const isCopying = (): boolean => copiesOnTheirWay > 0;

/** Copies the selection and, in the same turn, does `next` with it. */
async function copyAnd(
  verb: string,
  format: Params<"copy">["format"],
  next?: (cells: CellSelection, version: number) => Promise<unknown>,
): Promise<void> {
  const cells = block.value;
  copiesOnTheirWay++;
  const copied = await enqueue(async (version) => {
    const result = await ask("copy", { version, block: cells, format });
    await next?.(cells, version);
    return result;
  }).finally(() => copiesOnTheirWay--);
  showMessage(`${verb} ${counted(copied.cells, "cell")}.`);
}

export const copy = (format?: Params<"copy">["format"]): Promise<void> => copyAnd("Copied", format);

/** Clears only what has safely reached the clipboard. */
export const cut = (): Promise<void> =>
  copyAnd("Cut", undefined, (cells, version) => send("clear", { block: cells }, version));

/** For a paste from the menu. Null where the browser does not allow it. */
async function readClipboard(): Promise<ClipboardContent | null> {
  const [item] = await navigator.clipboard.read().catch(() => []);
  const read = async (type: string): Promise<string> =>
    item?.types.includes(type) ? (await item.getType(type)).text() : "";
  return item ? { text: await read("text/plain"), html: await read("text/html") } : null;
}

/** With null, the host reads the clipboard's text when the paste has its turn. */
export function paste(given?: ClipboardContent | null): Promise<void> {
  const [before, cells] = [selection.value, block.value];
  return holdingKeys(async () => {
    const content = given === undefined && !isCopying() ? await readClipboard() : given;
    const table = content ? readHtmlTable(content.html) : undefined;
    // A picture or a file is nothing to paste, and must not empty the cell.
    if (content?.text === "" && !table) return;
    const text = content?.text ?? null;
    const [count, footer] = [positionCount.value, footerPosition.value];
    const { end } = await reshape("paste", { block: cells, hiddenColumns: hiddenColumns.value, text, table });
    // Added rows stand above a footer, unless the view is arranged.
    const isAboveFooter = end.position > count && footerPosition.value <= positionCount.value;
    const start = { position: isAboveFooter ? Math.min(cells.top, footer) : cells.top, column: cells.columns[0] ?? 1 };
    const corner = isAboveFooter ? { ...end, position: footerPosition.value - 1 } : end;
    if (!before.others?.length) selectRange({ current: start, corner }, start);
  });
}
