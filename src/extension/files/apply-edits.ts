import * as vscode from "vscode";
import { type Edit, sortEdits } from "../../core/edits/edit";
import { encodeText } from "../../core/encoding/encoder";
import { stale } from "../support/refused";
import { runInSlices, type Stop } from "../support/slices";

/** From this many on, VS Code merges edits into one itself. Doing so first spares sending and validating them all. */
const MOST_EDITS = 1000;

/** A document, and a quick way to read it. */
export interface EditTarget {
  readonly textDocument: vscode.TextDocument;
  read(start: number, end: number): string;
}

/** The edits as VS Code takes them. Throws if the document's encoding cannot hold their text. */
export async function toWorkspaceEdit(
  target: EditTarget,
  edits: readonly Edit[],
  ...stops: Stop[]
): Promise<vscode.WorkspaceEdit> {
  const { textDocument } = target;
  const change = new vscode.WorkspaceEdit();
  for (const { start, end, text } of await runInSlices(prepare(target, sortEdits(edits)), ...stops)) {
    const range = new vscode.Range(textDocument.positionAt(start), textDocument.positionAt(end));
    change.replace(textDocument.uri, range, text);
  }
  return change;
}

/** The one place where a text document is changed: all edits as one undo step, or none if it changes meanwhile. */
export async function applyToDocument(target: EditTarget, edits: readonly Edit[]): Promise<void> {
  const { textDocument } = target;
  const { version } = textDocument;
  const untilChanged = {
    throwIfAborted(): void {
      if (textDocument.version !== version || textDocument.isClosed) throw stale();
    },
  };
  const change = await toWorkspaceEdit(target, edits, untilChanged);
  untilChanged.throwIfAborted();
  // VS Code refuses it too if the user has typed since, which we may not have heard yet.
  if (!(await vscode.workspace.applyEdit(change))) throw stale();
}

function* prepare(target: EditTarget, sorted: readonly Edit[]): Generator<undefined, readonly Edit[]> {
  const { encoding } = target.textDocument;
  const merges = sorted.length >= MOST_EDITS;
  const start = sorted[0]?.start ?? 0;
  const parts: string[] = [];
  let end = start;
  for (const edit of sorted) {
    // VS Code would save such a character as "?".
    if (!encoding.startsWith("utf")) encodeText(edit.text, encoding);
    if (merges) parts.push(target.read(end, edit.start), edit.text);
    end = edit.end;
    yield;
  }
  return merges ? [{ start, end, text: parts.join("") }] : sorted;
}
