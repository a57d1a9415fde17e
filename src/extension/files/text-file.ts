/**
 * A CSV file whose text is a `TextDocument`, which it follows and edits. It refuses or confirms any edit after which
 * saving would damage the file.
 */
import * as vscode from "vscode";
import type { TextDocumentContentChangeEvent } from "vscode";
import { ChunkedText } from "../../core/document/chunked-text";
import type { Edit } from "../../core/edits/edit";
import { type Encoding, encodingNamed } from "../../core/encoding/names";
import { CsvError } from "../../core/errors";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { misreadEncoding } from "../../core/problems/encoding";
import type { ResolvedRules } from "../../core/rules/load/rules-loader";
import type { LineEnd } from "../../core/syntax/flavor";
import { cancelled, Refused, stale } from "../../core/table/refused";
import { DebouncedJob } from "../support/debounced-job";
import { reportOnce } from "../support/report";
import { runInSlices } from "../support/slices";
import { baseName, isStored, statIfExists } from "../support/uris";
import { applyToDocument, type EditTarget, isReadOnly, setLineEnd } from "./apply-edits";
import type { OptionSources } from "./check-options";
import { CsvFile } from "./csv-file";
import { betterEncoding, inspectBytes, type StoredBytes } from "./stored-bytes";

const DIRTY_NEWS_MS = 100;
const EDIT_ANYWAY = "Edit Anyway";
const OPEN_FROM_DISK = "Open Table from Disk";

export class TextFile extends CsvFile implements EditTarget {
  /** What the file is, as a sentence, if it is no text at all. */
  notText: string | undefined;
  /** Settles when the file's bytes have been compared with its text. */
  inspected = Promise.resolve();
  private bytes: StoredBytes | undefined;
  private hasGaps = false;
  private isLocked = false;
  private acceptsLoss = false;
  private isEditing = false;
  private wasRewritten = false;
  /** The first keystroke looks like a reload, because VS Code reports the dirty state only in the next event. */
  private seemsReloaded = false;
  private readonly inspectIfReloaded = new DebouncedJob(() => {
    if (this.seemsReloaded) this.inspect();
  }, DIRTY_NEWS_MS);

  constructor(
    readonly textDocument: vscode.TextDocument,
    sources: OptionSources,
    rules: ResolvedRules,
  ) {
    const decoding = { encoding: encodingNamed(textDocument.encoding).name };
    super(textDocument.uri, sources, ChunkedText.of(textDocument.getText()), rules, decoding);
    this.inspect();
    let isAutoSave = false;
    this.subscriptions.push(
      this.inspectIfReloaded,
      vscode.workspace.onWillSaveTextDocument(({ reason }) => {
        isAutoSave = reason === vscode.TextDocumentSaveReason.AfterDelay;
      }),
      vscode.workspace.onDidChangeTextDocument((event) => {
        if (event.document === textDocument) this.follow(event);
      }),
      vscode.workspace.onDidSaveTextDocument((saved) => {
        // An automatic save comes in the midst of typing, when the flavor must hold.
        const mayWait = isAutoSave && (this.lossOnSave ?? this.readOnly) === undefined;
        if (saved === textDocument && !mayWait) this.inspect();
      }),
    );
  }

  override get notTable(): string | undefined {
    return this.notText ?? super.notTable;
  }

  override get fileDiagnoses(): readonly Diagnosis[] {
    const { document, misread, readAs } = this;
    if (!misread) return document.fileDiagnoses;
    return [misreadEncoding(document.layout, readAs.title, [misread.title]), ...document.fileDiagnoses];
  }

  /** Why no edit can be made now, as a sentence. */
  get readOnly(): string | undefined {
    const { misread, readAs } = this;
    if (this.notTable !== undefined) return this.notTable;
    if (misread) return `The file was opened as ${readAs.title}. Reopen it as ${misread.title} to edit it.`;
    return this.isLocked ? "The file is read-only." : undefined;
  }

  /** What saving would change besides the edits, as a sentence. */
  get lossOnSave(): string | undefined {
    if (this.decoding.lostBytes) {
      return `Some bytes of this file are not valid ${this.readAs.title}, and VS Code will replace them on saving.`;
    }
    const [lineEnd, name] = this.textDocument.eol === vscode.EndOfLine.LF ? ["\n", "LF"] : ["\r\n", "CRLF"];
    const lineEnds = [...(this.bytes?.lineEnds ?? [])];
    if (lineEnds.length < 2 && lineEnds[0] !== "\r") return undefined;
    const kind = lineEnds.includes(lineEnd) ? "mixed" : "other";
    return `This file has ${kind} line ends, and VS Code will make them all ${name} on saving, inside cells too.`;
  }

  get asksBeforeEdit(): boolean {
    return this.lossOnSave !== undefined && !this.acceptsLoss;
  }

  read(start: number, end: number): string {
    return this.document.text.read(start, end);
  }

  async edit(edits: readonly Edit[], version: number): Promise<void> {
    if (version !== this.version) throw stale();
    if (edits.length === 0) return;
    await this.inspected;
    this.isLocked = await isReadOnly(this.textDocument);
    if (this.readOnly !== undefined) throw new Refused("read-only", this.readOnly);
    await this.confirmLoss();
    if (version !== this.version) throw stale();
    this.isEditing = true;
    await applyToDocument(this, edits).finally(() => (this.isEditing = false));
  }

  /** Replaces the whole text with one in another flavor. */
  async rewrite(text: string, version: number, lineEnd?: LineEnd): Promise<void> {
    await this.edit([{ start: 0, end: this.document.text.knownLength, text }], version);
    if (lineEnd) await setLineEnd(this.textDocument, lineEnd);
    this.wasRewritten = true;
    this.reconfigure();
  }

  async reopen(encoding: string): Promise<void> {
    const { name, title, editorId } = encodingNamed(encoding);
    if (editorId === undefined) throw new CsvError(`VS Code cannot read ${title}. Use "${OPEN_FROM_DISK}".`);
    if (this.textDocument.isDirty) {
      throw new CsvError(`Reopening as ${title} would drop your unsaved changes. Undo them or revert the file first.`);
    }
    await vscode.workspace.openTextDocument(this.uri, { encoding: editorId });
    await this.sources.flavors.remember(this.uri, { encoding: name });
    this.inspect();
    await this.inspected;
  }

  private get readAs(): Encoding {
    return encodingNamed(this.textDocument.encoding);
  }

  private get misread(): Encoding | undefined {
    const { bytes, readAs, hasGaps } = this;
    const stated = this.sources.flavors.of(this.uri).encoding ?? this.rules.rules.flavor.encoding;
    return bytes && betterEncoding(bytes, { readAs, hasGaps, stated: stated ? encodingNamed(stated) : undefined });
  }

  private follow({ contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    const direction = reason === vscode.TextDocumentChangeReason.Undo ? "undo" : reason && "redo";
    this.takeEdits(editsOf(contentChanges), direction);
    if (contentChanges.length > 0 && !direction && !this.isEditing) this.holdFlavor(undefined);
    // An undo or redo may bring the other flavor back.
    if (this.wasRewritten && reason !== undefined) this.reconfigure();
    const { isDirty, isUntitled } = this.textDocument;
    if (isDirty) this.seemsReloaded = false;
    if (this.readAs.name !== this.decoding.encoding) {
      this.inspect();
    } else if (contentChanges.length > 0 && !isDirty && !isUntitled) {
      this.seemsReloaded = true;
      this.inspectIfReloaded.request();
    }
  }

  /** Runs on open, reload and save, which are also the times to sniff the flavor again. */
  private inspect(): void {
    this.inspected = this.inspected.then(() => this.compareWithBytes()).catch(reportOnce);
  }

  private async compareWithBytes(): Promise<void> {
    const { textDocument, uri } = this;
    const isOnDisk = isStored(uri) && (await statIfExists(uri)) !== undefined;
    this.isLocked = await isReadOnly(textDocument);
    try {
      const stored = isOnDisk ? await vscode.workspace.fs.readFile(uri) : new Uint8Array();
      this.bytes = await runInSlices(inspectBytes(stored, baseName(uri)));
      this.notText = undefined;
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      this.notText = error.message;
    }
    if (textDocument.isClosed) return;
    this.hasGaps = [...this.document.text.chunks()].some((chunk) => chunk.read().includes("\uFFFD"));
    const isMisread = this.misread !== undefined;
    const lostBytes = this.hasGaps && this.bytes?.hasBadBytes === true && !isMisread;
    this.decoding = { encoding: this.readAs.name, lostBytes, isMisread };
    this.reconfigure();
  }

  private async confirmLoss(): Promise<void> {
    const { lossOnSave } = this;
    if (lossOnSave === undefined || this.acceptsLoss) return;
    const onDisk = isStored(this.uri) && !this.textDocument.isDirty;
    const options = { modal: true, detail: onDisk ? "The table from disk keeps every byte." : "" };
    // Someone who is typing down a column answers with their next Enter, so the first choice must lose nothing.
    const choices = onDisk ? [OPEN_FROM_DISK, EDIT_ANYWAY] : [EDIT_ANYWAY];
    const choice = await vscode.window.showWarningMessage(lossOnSave, options, ...choices);
    if (choice === OPEN_FROM_DISK) await vscode.commands.executeCommand("csvDrawer.openDiskTable", this.uri);
    if (choice !== EDIT_ANYWAY) throw cancelled();
    this.acceptsLoss = true;
  }
}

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
