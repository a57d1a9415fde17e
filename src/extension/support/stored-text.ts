/** Reads the text of a file that need not be open, in pieces. */
import * as vscode from "vscode";
import { Decoder } from "../../core/encoding/decoder";
import { readText } from "../../io/read-text";
import { decodeInPieces } from "../files/stored-bytes";
import { localFile } from "./local-file";
import { baseName } from "./uris";

interface OpenedText {
  readonly pieces: Iterable<string> | AsyncIterable<string>;
  readonly reader: Pick<Decoder, "encoding">;
}

/** VS Code can only read a file whole, so one on disk, which may be of any size, is streamed. */
export async function openText(uri: vscode.Uri, encoding: string | undefined): Promise<OpenedText> {
  const options = { encoding, name: baseName(uri) };
  const local = localFile(uri);
  if (local) {
    const pieces = readText({ path: local.path }, options);
    return { pieces, reader: pieces };
  }
  const reader = new Decoder(options);
  return { pieces: decodeInPieces(await vscode.workspace.fs.readFile(uri), reader), reader };
}
