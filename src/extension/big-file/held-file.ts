/**
 * A file that only VS Code can reach, as on the web, held in memory so that its table keeps every byte. Versions are
 * told apart by content, since a virtual file system need not keep true times.
 */
import * as vscode from "vscode";
import { CsvError } from "../../core/errors";
import { makeVisible } from "../../core/text/wording";
import { changedOnDisk, type FileVersion } from "../../io/disk-text/file-version";
import { digest } from "../support/digest";
import { baseName, statIfExists } from "../support/uris";
import { MAX_TEXT_BYTES, ONLY_FROM_DISK } from "./size-limits";

export class HeldFile implements FileVersion {
  readonly name: string;
  readonly size: number;

  private constructor(
    private readonly uri: vscode.Uri,
    private readonly bytes: Uint8Array,
    readonly stamp: string,
  ) {
    this.name = makeVisible(baseName(uri));
    this.size = bytes.length;
  }

  static async open(uri: vscode.Uri): Promise<HeldFile> {
    if ((await vscode.workspace.fs.stat(uri)).size > MAX_TEXT_BYTES) throw new CsvError(ONLY_FROM_DISK);
    const bytes = await vscode.workspace.fs.readFile(uri);
    return new HeldFile(uri, bytes, await digest(bytes));
  }

  read(start: number, length: number): Uint8Array {
    return this.bytes.subarray(start, start + length);
  }

  async isCurrent(): Promise<boolean> {
    if ((await statIfExists(this.uri))?.size !== this.size) return false;
    return (await digest(await vscode.workspace.fs.readFile(this.uri))) === this.stamp;
  }

  async replace(chunks: Iterable<Uint8Array>, signal?: AbortSignal): Promise<HeldFile> {
    const copies = Array.from(chunks, (chunk) => new Uint8Array(chunk));
    const bytes = new Uint8Array(await new Blob(copies).arrayBuffer());
    if (!(await this.isCurrent())) throw changedOnDisk(this);
    signal?.throwIfAborted();
    await vscode.workspace.fs.writeFile(this.uri, bytes);
    return new HeldFile(this.uri, bytes, await digest(bytes));
  }

  close(): void {
    // Nothing is open.
  }
}
