/** Opens a file or a Node stream for the writer. Before appending to a file, it reads that file's flavor and header. */
import { open, stat } from "node:fs/promises";
import { encodeText } from "../core/encoding/encoder";
import type { StatedFlavor } from "../core/syntax/flavor";
import { BYTE_ORDER_MARK } from "../core/text/characters";
import { AtomicFile } from "../io/atomic-write";
import { pathOf } from "../io/read-file";
import { findEncoding } from "../io/read-text";
import { appendingSink, buffered, type NodeStream, nodeStreamSink } from "./node-sinks";
import { readCsv } from "./reader";
import type { ExistingFile } from "./row-formatter";
import type { OpenedTarget } from "./sink";
import { checkPath } from "./source";

export function openNodeStream(stream: object, append: boolean): OpenedTarget {
  const isShared = stream === process.stdout || stream === process.stderr;
  return { sink: nodeStreamSink(stream as NodeStream, append || isShared) };
}

export async function openFile(location: string | URL, flavor: StatedFlavor, append: boolean): Promise<OpenedTarget> {
  checkPath(location);
  const path = pathOf(location);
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
