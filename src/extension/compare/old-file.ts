/** Finds and reads the old side of a comparison: another file, or the same one as Git's HEAD has it. */
import * as vscode from "vscode";
import type { HeldFile } from "../../core/compare/table/snapshot";
import { ChunkedText } from "../../core/document/chunked-text";
import { mayStartWorkbook, WORKBOOK_MARK_LENGTH } from "../../core/encoding/binary";
import { Decoder } from "../../core/encoding/decoder";
import { CsvError } from "../../core/errors";
import { mergeStated } from "../../core/syntax/flavor";
import { type Sheet, Workbook } from "../../core/workbook/workbook";
import { inMemory } from "../../core/workbook/zip";
import { MAX_TEXT_BYTES } from "../big-file/size-limits";
import { optionsFor } from "../files/check-options";
import type { CsvFile } from "../files/csv-file";
import { decodeInPieces } from "../files/stored-bytes";
import { inTurns, runInSlices } from "../support/slices";
import { baseName, folderOf, statIfExists, unsavedDocument } from "../support/uris";

/** The part of the API of VS Code's Git extension that is used here. */
interface GitApi {
  getRepository(uri: vscode.Uri): GitRepository | null;
  openRepository(folder: vscode.Uri): Promise<GitRepository | null>;
  toGitUri(uri: vscode.Uri, ref: string): vscode.Uri;
}

interface GitRepository {
  readonly state: { readonly HEAD?: { readonly commit?: string }; readonly onDidChange: vscode.Event<void> };
}

const GIT_SCHEME = "git";

export function tooBig(name: string): CsvError {
  return new CsvError(`${name} is above 50 MB, the limit for a comparison in the editor. Use "csv-drawer diff".`);
}

async function gitApi(): Promise<GitApi | undefined> {
  const git = vscode.extensions.getExtension<{ enabled: boolean; getAPI(version: 1): GitApi }>("vscode.git");
  const exported = await git?.activate();
  return exported?.enabled ? exported.getAPI(1) : undefined;
}

async function repositoryOf(uri: vscode.Uri): Promise<{ git: GitApi; repository: GitRepository }> {
  const git = await gitApi();
  if (!git) throw new CsvError("VS Code's Git support is turned off, or not available here.");
  const repository = git.getRepository(uri) ?? (await git.openRepository(folderOf(uri)));
  if (!repository) throw new CsvError(`${baseName(uri)} is not in a Git repository.`);
  return { git, repository };
}

/** The address of the file as it was last committed. Throws if it never was. */
export async function headOf(uri: vscode.Uri): Promise<vscode.Uri> {
  const head = (await repositoryOf(uri)).git.toGitUri(uri, "HEAD");
  if (!(await statIfExists(head))) throw new CsvError(`${baseName(uri)} is not in Git's HEAD: it was never committed.`);
  return head;
}

/** Calls `onChange` whenever the old file may read differently. */
export async function watchOld(old: vscode.Uri, file: CsvFile, onChange: () => void): Promise<vscode.Disposable> {
  if (old.scheme === GIT_SCHEME) {
    const { state } = (await repositoryOf(file.uri)).repository;
    let commit = state.HEAD?.commit;
    return state.onDidChange(() => {
      if (commit !== (commit = state.HEAD?.commit)) onChange();
    });
  }
  const ifOld = (uri: vscode.Uri): void => {
    if (uri.toString() === old.toString()) onChange();
  };
  // A name may hold characters that a pattern would take for its own.
  const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folderOf(old), "*"));
  return vscode.Disposable.from(
    watcher,
    ...[watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete].map((event) => event(ifOld)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => ifOld(document.uri)),
    file.sources.flavors.onDidChange(ifOld),
  );
}

/** As it is in its editor if it has unsaved changes, and else as it is stored. */
export async function readOld(old: vscode.Uri, file: CsvFile): Promise<HeldFile> {
  const isRevision = old.scheme === GIT_SCHEME;
  const isNamesake = baseName(old) === baseName(file.uri);
  const name = isRevision
    ? `${baseName(old)} (HEAD)`
    : isNamesake
      ? vscode.workspace.asRelativePath(old)
      : baseName(old);
  if (isRevision) await repositoryOf(file.uri);
  const rules = isRevision ? file.rules : await file.sources.rules.find(old);
  const options = optionsFor(isRevision ? file.uri : old, rules, file.sources);
  const encoding = options.flavor?.encoding ?? options.rules?.flavor.encoding;
  const unsaved = unsavedDocument(old);
  if (unsaved) return { name, text: ChunkedText.of(unsaved.getText()), options };
  const bytes = await readBytes(old, name);
  const sheet =
    bytes.length >= WORKBOOK_MARK_LENGTH && mayStartWorkbook(bytes) ? await firstSheet(bytes, name) : undefined;
  const decoder = new Decoder({ name, encoding });
  const text = await joined(sheet?.text() ?? decodeInPieces(bytes, decoder), name);
  return {
    name,
    text,
    options: { ...options, flavor: mergeStated(options.flavor, sheet?.flavor) },
    encoding: () => decoder.encoding,
  };
}

async function firstSheet(bytes: Uint8Array, name: string): Promise<Sheet> {
  const workbook = await runInSlices(Workbook.open(inMemory(bytes), name));
  return runInSlices(workbook.openSheet(undefined));
}

async function joined(pieces: Iterable<string>, name: string): Promise<ChunkedText> {
  let text = "";
  for await (const piece of inTurns(pieces)) {
    text += piece;
    if (text.length > MAX_TEXT_BYTES) throw tooBig(name);
  }
  return ChunkedText.of(text);
}

async function readBytes(uri: vscode.Uri, name: string): Promise<Uint8Array> {
  const stat = await statIfExists(uri);
  if (!stat) throw new CsvError(`${name} no longer exists, so there is nothing to compare with.`);
  if (stat.size > MAX_TEXT_BYTES) throw tooBig(name);
  return vscode.workspace.fs.readFile(uri);
}
