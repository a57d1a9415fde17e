/**
 * The one place where a `TextDocument` is changed, and the test of whether it may be. A list of edits is made whole, as
 * one undo step, or not at all.
 */
import * as vscode from "vscode";
import { type Edit, sortEdits } from "../../core/edits/edit";
import { encodeText } from "../../core/encoding/encoder";
import type { LineEnd } from "../../core/syntax/flavor";
import { stale } from "../../core/table/refused";
import { runInSlices } from "../support/slices";
import { isStored, statIfExists } from "../support/uris";

/** From this many on, VS Code merges edits into one itself. Doing so first spares sending and validating them all. */
const MAX_EDITS = 1000;

/** A document, and a quick way to read it. */
export interface EditTarget {
  readonly textDocument: vscode.TextDocument;
  read(start: number, end: number): string;
}

/**
 * Makes all edits as one undo step. Nothing is changed if the text
 * changes meanwhile, or if its encoding cannot hold the new text.
 */
export async function applyToDocument(target: EditTarget, edits: readonly Edit[]): Promise<void> {
  const { textDocument } = target;
  const { version } = textDocument;
  const untilChanged = {
    throwIfAborted(): void {
      if (textDocument.version !== version || textDocument.isClosed) throw stale();
    },
  };
  const textEdits = (await runInSlices(prepare(target, edits), untilChanged)).map(({ start, end, text }) =>
    vscode.TextEdit.replace(new vscode.Range(textDocument.positionAt(start), textDocument.positionAt(end)), text),
  );
  untilChanged.throwIfAborted();
  await apply(textDocument, textEdits);
}

/** An undo step of its own: VS Code garbles the text when it undoes edits together with a change of line end. */
export async function setLineEnd(textDocument: vscode.TextDocument, lineEnd: LineEnd): Promise<void> {
  const wanted = vscode.EndOfLine[lineEnd === "\r\n" ? "CRLF" : "LF"];
  if (textDocument.eol !== wanted) await apply(textDocument, [vscode.TextEdit.setEndOfLine(wanted)]);
}

async function apply({ uri }: vscode.TextDocument, textEdits: readonly vscode.TextEdit[]): Promise<void> {
  const change = new vscode.WorkspaceEdit();
  change.set(uri, textEdits);
  // VS Code refuses it if the user has typed since, which we may not have heard yet.
  if (!(await vscode.workspace.applyEdit(change))) throw stale();
}

function* prepare(target: EditTarget, edits: readonly Edit[]): Generator<undefined, readonly Edit[]> {
  const { encoding } = target.textDocument;
  const sorted = yield* inOrder(edits);
  const merges = sorted.length >= MAX_EDITS;
  const start = sorted[0]?.start ?? 0;
  let [end, text] = [start, ""];
  for (const edit of sorted) {
    // VS Code would save such a character as "?".
    if (!encoding.startsWith("utf")) encodeText(edit.text, encoding);
    if (merges) text += target.read(end, edit.start) + edit.text;
    end = edit.end;
    yield;
  }
  return merges ? [{ start, end, text }] : sorted;
}

/** Bulk fixes come in order, and are too many to sort without a stall. */
function* inOrder(edits: readonly Edit[]): Generator<undefined, readonly Edit[]> {
  let previousEnd = 0;
  for (const { start, end } of edits) {
    if (start < previousEnd) return sortEdits(edits);
    previousEnd = end;
    yield;
  }
  return edits;
}

/** VS Code lets an extension edit a read-only document, so we must ask ourselves. */
export async function isReadOnly(document: vscode.TextDocument): Promise<boolean> {
  const { uri } = document;
  if (document.isUntitled) return false;
  if (!vscode.workspace.fs.isWritableFileSystem(uri.scheme)) return true;
  if (matches(document, "readonlyInclude") && !matches(document, "readonlyExclude")) return true;
  const stat = isStored(uri) ? await statIfExists(uri) : undefined;
  return ((stat?.permissions ?? 0) & vscode.FilePermission.Readonly) !== 0;
}

function matches(document: vscode.TextDocument, setting: string): boolean {
  const globs = vscode.workspace.getConfiguration("files", document.uri).get<Record<string, boolean>>(setting, {});
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  const selectors = Object.keys(globs)
    .filter((glob) => globs[glob])
    .flatMap((glob) => (folder ? [glob, new vscode.RelativePattern(folder, glob)] : [glob]))
    .map((pattern) => ({ pattern }));
  return vscode.languages.match(selectors, document) > 0;
}
