/** Opens what the library writes to. Before appending to a file, it reads that file's flavor and header. */
import { open, stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { encodeText } from "../core/encoding/encoder";
import { CsvError } from "../core/errors";
import type { StatedFlavor } from "../core/syntax/flavor";
import { BYTE_ORDER_MARK } from "../core/text/characters";
import { AtomicFile } from "../io/atomic-write";
import { findEncoding } from "../io/read-text";
import { describeArgument } from "./arguments";
import { readCsv } from "./reader";
import type { ExistingFile } from "./row-formatter";
import { appendingSink, buffered, type NodeStream, nodeStreamSink, type Sink, webStreamSink } from "./sinks";
import { checkPath } from "./source";

/** A file, a web stream, or a Node stream such as an HTTP response. */
export type Target =
  | { readonly path: string | URL }
  | WritableStream<Uint8Array>
  | { write(bytes: Uint8Array, done: () => void): unknown; end(): unknown };

interface OpenedTarget {
  readonly sink: Sink;
  readonly existing?: ExistingFile;
}

/** To append to a stream is to leave it open. */
export async function openTarget(target: Target, flavor: StatedFlavor, append: boolean): Promise<OpenedTarget> {
  if (describeArgument(target) === "an object") {
    if ("getWriter" in target) return { sink: webStreamSink(target, append) };
    if ("write" in target) {
      const isShared = target === process.stdout || target === process.stderr;
      return { sink: nodeStreamSink(target as NodeStream, append || isShared) };
    }
    if ("path" in target) return openFile(target.path, flavor, append);
  }
  throw new CsvError(`CSV is written to { path } or to a stream, not to ${describeArgument(target)}.`);
}

async function openFile(location: string | URL, flavor: StatedFlavor, append: boolean): Promise<OpenedTarget> {
  checkPath(location);
  const path = typeof location === "string" ? location : fileURLToPath(location);
  // If `stat` fails, `AtomicFile` fails too, and with a better message.
  const old = append ? await stat(path).catch(() => undefined) : undefined;
  if (!old?.isFile() || old.size === 0) return { sink: buffered(await AtomicFile.create(path)) };
  const existing = await describeFile(path, old.size, flavor);
  return { existing, sink: buffered(await appendingSink(path)) };
}

async function describeFile(path: string, size: number, stated: StatedFlavor): Promise<ExistingFile> {
  const { name: encoding } = await findEncoding({ path }, { encoding: stated.encoding });
  const reader = readCsv({ path }, { flavor: { ...stated, header: stated.header || true, encoding } });
  const { flavor, headers } = await reader.head();
  await reader.close();
  const tail = await lastBytes(path, size);
  const endsIn = (text: string): boolean => {
    const bytes = encodeText(text, encoding);
    return tail.subarray(-bytes.length).equals(bytes);
  };
  const isOnlyMark = headers.length === 0 && encoding.startsWith("utf-") && endsIn(BYTE_ORDER_MARK);
  const endsInLineBreak = endsIn("\n") || endsIn("\r") || isOnlyMark;
  return { flavor, headers: headers.length > 0 ? headers : undefined, endsInLineBreak };
}

/** Enough for one character in any encoding. */
async function lastBytes(path: string, size: number): Promise<Buffer> {
  const file = await open(path, "r");
  try {
    const length = Math.min(4, size);
    return (await file.read(Buffer.alloc(length), 0, length, size - length)).buffer;
  } finally {
    await file.close();
  }
}
