/** Writes text or bytes that come in pieces to a file of any file system. If a piece fails, the file stays as it was. */
import * as vscode from "vscode";
import { Encoder } from "../../core/encoding/encoder";
import { localFile } from "./local-file";
import type { Abortable } from "./slices";

/** A piece of bytes need be valid only until the next is taken. */
type Pieces = Iterable<Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Text is written as UTF-8. Only a local file can be written as a stream: VS Code's file systems take it whole. */
export async function writeFile(target: vscode.Uri, pieces: Pieces, stop: Abortable): Promise<void> {
  const local = localFile(target);
  if (local) return local.write(encode(pieces, stop));
  const all: Uint8Array[] = [];
  for await (const piece of encode(pieces, stop)) all.push(new Uint8Array(piece));
  await vscode.workspace.fs.writeFile(target, new Uint8Array(await new Blob(all).arrayBuffer()));
}

async function* encode(pieces: Pieces, stop: Abortable): AsyncGenerator<Uint8Array> {
  const encoder = new Encoder("utf-8");
  for await (const piece of pieces) {
    stop.throwIfAborted();
    yield typeof piece === "string" ? encoder.write(piece) : piece;
  }
  yield encoder.end();
}
