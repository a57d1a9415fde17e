/** The extension's one way to Node's file system, which unlike VS Code's reads and writes a file of any size in parts. */
import { accessSync, constants, statSync } from "node:fs";
import type * as vscode from "vscode";
import { writeAtomically } from "../../io/atomic-write";
import type { FileVersion, WorkFile } from "../../io/disk-text/file-version";
import { StoredFile } from "../../io/disk-text/stored-file";
import { TemporaryFile } from "../../io/disk-text/temporary-file";
import { pathKey } from "../../io/letter-case";

export interface LocalFile {
  readonly path: string;
  /** The same for all spellings of the path. */
  readonly key: string;
  open(): FileVersion;
  /** If `chunks` throws, the old file stays. */
  write(chunks: AsyncIterable<Uint8Array>): Promise<void>;
  isReadOnly(): boolean;
  /** For a folder. */
  openWorkFile(): WorkFile;
}

/** Undefined unless the file is on a disk of the machine that the extension runs on. */
export function localFile({ scheme, fsPath: path }: vscode.Uri): LocalFile | undefined {
  if (scheme !== "file") return undefined;
  return {
    path,
    key: pathKey(path),
    open: () => new StoredFile(path),
    write: (chunks) => writeAtomically(path, chunks),
    isReadOnly: () => isReadOnly(path),
    openWorkFile: () => new TemporaryFile(path),
  };
}

function isReadOnly(path: string): boolean {
  const mode = statSync(path, { throwIfNoEntry: false })?.mode;
  try {
    if (mode !== undefined) accessSync(path, constants.W_OK);
    return mode !== undefined && !(mode & 0o222);
  } catch {
    return true;
  }
}
