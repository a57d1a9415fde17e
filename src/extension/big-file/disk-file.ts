/**
 * A CSV file that is read from disk as needed, and keeps every byte. Its edits wait in memory until it is saved, and it
 * is never saved over another program's change.
 */
import * as vscode from "vscode";
import { type Edit, type EditStream, sortEdits } from "../../core/edits/edit";
import type { UndoDirection } from "../../core/edits/undo-groups";
import { encodingNamed } from "../../core/encoding/names";
import { CsvError } from "../../core/errors";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { guessedEncoding } from "../../core/problems/encoding";
import type { ResolvedRules } from "../../core/rules/load/rules-loader";
import { Refused, stale } from "../../core/table/refused";
import type { StagedChange } from "../../core/table/table-host";
import type { Work } from "../../core/table/work";
import { DiskText } from "../../io/disk-text/disk-text";
import type { FileVersion, WorkFile } from "../../io/disk-text/file-version";
import { PackedEdits } from "../../io/disk-text/packed-edits";
import { PendingEdits, type TextChange, undoStepFor } from "../../io/disk-text/pending-edits";
import { rewrite } from "../../io/disk-text/rewrite";
import { Snapshot } from "../../io/disk-text/snapshot";
import type { OptionSources } from "../files/check-options";
import { CsvFile } from "../files/csv-file";
import { localFile } from "../support/local-file";
import { reportOnce } from "../support/report";
import { runInSlices } from "../support/slices";
import { fileKey, folderOf, statIfExists } from "../support/uris";
import { writeFile } from "../support/write-file";
import type { Backup, StoredBackup } from "./backup";
import { collectIfGrown } from "./heap-limit";
import { HeldFile } from "./held-file";
import { editLimitError, MAX_TEXT_BYTES } from "./size-limits";

const NOT_ASCII = /[^\0-\x7F]/;
/** How long to wait after a change on disk, since another program writes a big file in many pieces. */
const QUIET_MS = 300;
const RELEASE_MS = 1000;
const HEAP_CHECK_MS = 250;

export interface UndoStep {
  undo(): Promise<void>;
  redo(): Promise<void>;
  /** No undo or redo leads back to the saved text any more. */
  readonly losesSavedText: boolean;
}

export class DiskFile extends CsvFile {
  /** The file has changed on disk, and was not read again because there are unsaved edits. */
  isOutdated = false;
  readOnly: string | undefined;
  private readonly edited = new vscode.EventEmitter<UndoStep>();
  readonly onDidEdit = this.edited.event;
  private readonly pending = new PendingEdits();
  /** They are kept for as long as the file is open, but for those that no redo can reach any more. */
  private readonly snapshots = new Set<Snapshot>();
  /** The results of the steps that are undone. */
  private readonly undone = new Set<TextChange>();
  /** Negative if the saved text lies ahead, where only a redo leads, or if unsaved edits came from a backup. */
  private stepsSinceSave = 0;
  /** Grows when the file is read again with other content, which makes the earlier undo steps invalid. */
  private generation = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  /** Only unsaved edits are a reason to stand in another program's way. */
  private readonly releasing = setInterval(() => {
    if (!this.isDirty) this.disk.file.release?.();
  }, RELEASE_MS);
  private readonly collecting = setInterval(() => {
    if (this.isBig) collectIfGrown();
  }, HEAP_CHECK_MS);

  private constructor(
    uri: vscode.Uri,
    sources: OptionSources,
    rules: ResolvedRules,
    private disk: DiskText,
    private readonly openWorkFile: (() => WorkFile) | undefined,
  ) {
    super(uri, sources, disk.text, rules, { encoding: disk.encoding.name });
    this.readOnly = whyReadOnly(uri);
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folderOf(uri), "*"));
    const notice = (changed: vscode.Uri): void => {
      if (fileKey(changed) === fileKey(uri)) this.checkForDiskChange();
    };
    this.subscriptions.push(this.edited, watcher, watcher.onDidChange(notice), watcher.onDidCreate(notice));
    this.subscriptions.push(this.onDidProgress(() => this.followEncoding()));
  }

  /** The backup's edits are restored only if the file has not changed since. Work files go into `storage`. */
  static async open(
    uri: vscode.Uri,
    sources: OptionSources,
    storage: vscode.Uri,
    backup?: StoredBackup,
  ): Promise<DiskFile> {
    const rules = await sources.rules.find(uri);
    const version = await openVersion(uri);
    // On the desktop the folder is on this disk, but has a scheme of its own.
    const folder = localFile(uri) && localFile(storage.with({ scheme: "file" }));
    const openWorkFile = folder && (() => folder.openWorkFile());
    const {
      steps = [],
      encoding = statedEncoding(uri, sources, rules),
      copy,
    } = backup?.stamp === version.stamp ? backup : {};
    const disk = new DiskText(version, encoding, openWorkFile);
    const base = copy && (await runInSlices(disk.readSnapshot(copy.open())));
    if (base) disk.restore(base);
    if (steps.length > 0) await runInSlices(disk.text.chunks());
    for (const edits of steps) disk.text.apply(edits);
    const file = new DiskFile(uri, sources, rules, disk, openWorkFile);
    if (base) file.snapshots.add(base);
    if (base) file.pending.add(base);
    for (const edits of steps) file.pending.add(new PackedEdits(edits));
    if (file.isDirty) file.stepsSinceSave = -1;
    return file;
  }

  get isBig(): boolean {
    return Math.max(this.disk.file.size, this.disk.text.knownLength) > MAX_TEXT_BYTES;
  }

  /** The snapshot that the unsaved edits start from, if any. */
  get base(): Snapshot | undefined {
    return this.pending.base;
  }

  get isDirty(): boolean {
    return !this.pending.isEmpty;
  }

  override get progress(): number {
    const { isIndexed, frontier } = this.document;
    return isIndexed ? 1 : Math.min(1, frontier.offset / Math.max(1, this.disk.estimatedLength));
  }

  override get fileDiagnoses(): readonly Diagnosis[] {
    const { layout, fileDiagnoses } = this.document;
    const { basis, name } = this.disk.encoding;
    return basis === "guess" ? [guessedEncoding(layout, name), ...fileDiagnoses] : fileDiagnoses;
  }

  edit(edits: readonly Edit[], version: number): Promise<void> {
    return this.enqueue(async () => {
      if (version !== this.version) throw stale();
      if (edits.length === 0) return;
      await this.assertCanHold(edits);
      const { forward, backward } = await runInSlices(undoStepFor(this.disk.text, sortEdits(edits)));
      this.takeStep(forward, backward);
    });
  }

  /** Writes out a change to every row, if the file is too big to hold it as edits. */
  stage(edits: EditStream): Work<StagedChange> | undefined {
    return this.isBig && this.openWorkFile ? this.writeOut(edits, this.openWorkFile) : undefined;
  }

  async reopen(encoding: string): Promise<void> {
    const { name, title } = encodingNamed(encoding);
    if (this.isDirty)
      throw new CsvError(`Reopening as ${title} would drop your unsaved changes. Save or revert first.`);
    await this.sources.flavors.remember(this.uri, { encoding: name });
    await this.revert();
  }

  /** With `copy`, writes there and leaves the file as it is. */
  save(copy: vscode.Uri | undefined, signal: AbortSignal): Promise<void> {
    return this.enqueue(async () => {
      if (copy && fileKey(copy) !== fileKey(this.uri)) return writeFile(copy, this.disk.copy(), signal);
      await this.disk.save(signal);
      this.pending.clear();
      this.stepsSinceSave = 0;
      this.reconfigure();
    });
  }

  revert(): Promise<void> {
    return this.enqueue(() => this.readAgain());
  }

  backup(): Backup {
    const { file, encoding } = this.disk;
    const { base } = this;
    return {
      stamp: file.stamp,
      encoding: base?.encoding ?? (encoding.basis === "stated" ? encoding.name : undefined),
      base,
      steps: this.pending.list(),
    };
  }

  /** Follows the file if another program has changed it. */
  checkForDiskChange(): void {
    clearTimeout(this.timer);
    const look = async (): Promise<void> => {
      this.readOnly = whyReadOnly(this.uri);
      this.isOutdated = !(await this.disk.file.isCurrent());
      const exists = (await statIfExists(this.uri)) !== undefined;
      if (this.isOutdated && exists && !this.isDirty) await this.readAgain();
      else if (this.isOutdated) this.reconfigure();
    };
    this.timer = setTimeout(() => void this.enqueue(look).catch(reportOnce), QUIET_MS);
  }

  override dispose(): void {
    super.dispose();
    clearInterval(this.releasing);
    clearInterval(this.collecting);
    clearTimeout(this.timer);
    void this.enqueue(() => {
      for (const { file } of [this.disk, ...this.snapshots]) file.close();
    });
  }

  private *writeOut(edits: EditStream, openWorkFile: () => WorkFile): Work<StagedChange> {
    const { version } = this;
    const written = yield* this.withCheckPaused(rewrite(this.disk, edits, openWorkFile));
    const { forward, backward } = written;
    const make = async (): Promise<void> => {
      await this.assertCanHold([]);
      if (version !== this.version) throw stale();
      this.snapshots.add(forward).add(backward);
      this.takeStep(forward, backward);
    };
    return {
      make: () => this.enqueue(make),
      discard: () => {
        if (!this.snapshots.has(forward)) written.discard();
      },
    };
  }

  /** Makes a change, and gives VS Code its undo step. */
  private takeStep(forward: TextChange, backward: TextChange): void {
    const losesSavedText = this.stepsSinceSave < 0;
    this.take(forward);
    for (const change of this.undone) if (change instanceof Snapshot) change.file.close();
    this.undone.clear();
    const { generation } = this;
    const replay = (direction: UndoDirection, made: TextChange, takesBack: TextChange) => () =>
      this.enqueue(async () => {
        if (generation !== this.generation)
          throw new CsvError("That change was made to an earlier version of the file.");
        if (made instanceof Snapshot && !this.disk.isEncodingKnown) await runInSlices(this.disk.text.chunks());
        this.take(made, takesBack, direction);
        if (direction === "undo") this.undone.add(forward);
        else this.undone.delete(forward);
      });
    this.edited.fire({
      undo: replay("undo", backward, forward),
      redo: replay("redo", forward, backward),
      losesSavedText,
    });
  }

  private async assertCanHold(edits: readonly Edit[]): Promise<void> {
    this.readOnly = whyReadOnly(this.uri);
    const reason = this.notTable ?? this.readOnly;
    if (reason !== undefined) throw new Refused("read-only", reason);
    const tooMuch = this.isBig ? editLimitError(edits) : undefined;
    if (tooMuch !== undefined) throw new Refused("unavailable", tooMuch);
    const unusual = new Set(edits.filter(({ text }) => NOT_ASCII.test(text)).map(({ text }) => text));
    if (unusual.size > 0 && !this.disk.isEncodingKnown) await runInSlices(this.disk.text.chunks());
    if (!this.disk.encoding.name.startsWith("utf")) for (const text of unusual) this.disk.encode(text);
  }

  private take(change: TextChange, takesBack?: TextChange, direction?: UndoDirection): void {
    if (change instanceof Snapshot) {
      this.disk.restore(change);
      this.takeRewrite(direction);
    } else {
      this.takeEdits([change.unpack()], direction);
    }
    this.pending.add(change, takesBack);
    this.stepsSinceSave += direction === "undo" ? -1 : 1;
  }

  private async readAgain(): Promise<void> {
    const old = this.disk;
    const encoding = statedEncoding(this.uri, this.sources, this.rules);
    this.disk = new DiskText(await openVersion(this.uri), encoding, this.openWorkFile);
    old.file.close();
    if (this.disk.file.stamp !== old.file.stamp || this.disk.encoding.name !== old.encoding.name) this.generation++;
    this.pending.clear();
    this.undone.clear();
    this.stepsSinceSave = 0;
    this.isOutdated = false;
    this.takeText(this.disk.text, { encoding: this.disk.encoding.name });
  }

  /** A file that starts as ASCII shows its encoding only further down. */
  private followEncoding(): void {
    if (this.disk.encoding.name === this.decoding.encoding) return;
    this.decoding = { encoding: this.disk.encoding.name };
    this.reconfigure();
  }

  /** No edit may come between a save and the file's replacement. */
  private enqueue(task: () => void | Promise<void>): Promise<void> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }
}

function statedEncoding(uri: vscode.Uri, { flavors }: OptionSources, { rules }: ResolvedRules): string | undefined {
  return flavors.of(uri).encoding ?? rules.flavor.encoding;
}

async function openVersion(uri: vscode.Uri): Promise<FileVersion> {
  return localFile(uri)?.open() ?? HeldFile.open(uri);
}

function whyReadOnly(uri: vscode.Uri): string | undefined {
  const isReadOnly = localFile(uri)?.isReadOnly() ?? !vscode.workspace.fs.isWritableFileSystem(uri.scheme);
  return isReadOnly ? "The file is read-only." : undefined;
}
