import type { TextDocumentContentChangeEvent } from "vscode";
import type { Edit } from "../../core/edits/edit";

/**
 * VS Code's changes apply one after another. While they run from the end of the text toward its start, as they nearly
 * always do, none moves the next, and so they make one list of edits.
 */
export function editsOf(changes: readonly TextDocumentContentChangeEvent[]): Edit[][] {
  const lists: Edit[][] = [];
  for (const { rangeOffset: start, rangeLength, text } of changes) {
    const edit = { start, end: start + rangeLength, text };
    const list = lists.at(-1);
    if (list && edit.end <= (list.at(-1)?.start ?? 0)) list.push(edit);
    else lists.push([edit]);
  }
  return lists.map((list) => list.reverse());
}
