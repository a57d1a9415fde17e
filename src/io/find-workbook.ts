/**
 * Tells a workbook from text by its first bytes, whatever its name. Every input passes through here, so the code that
 * reads workbooks is loaded only once one is found.
 */
import { mayStartWorkbook, WORKBOOK_MARK_LENGTH } from "../core/encoding/binary";
import { type ByteSource, readBytes, type ReadBytesOptions } from "./read-bytes";
import { fileSize, readAt } from "./read-file";

export interface PeekedSource {
  /** It may also be an archive or an old workbook, which reading it will tell. */
  readonly isWorkbook: boolean;
  /** Takes the place of the given source, and still starts at its first byte. */
  readonly source: ByteSource;
  /** Lets go of a stream that was not read to its end. */
  close(): Promise<void>;
}

export async function peekForWorkbook(source: ByteSource, options: ReadBytesOptions): Promise<PeekedSource> {
  const head = source instanceof Uint8Array ? source : headOfFile(source);
  if (head) return { isWorkbook: isWorkbook(head), source, close: () => Promise.resolve() };

  const chunks = readBytes(source, options);
  const taken: (Uint8Array | string)[] = [];
  let start = new Uint8Array();
  // A stream of text must not be kept waiting for bytes that cannot change the answer.
  while (start.length < WORKBOOK_MARK_LENGTH && mayStartWorkbook(start)) {
    const { done, value } = await chunks.next();
    if (done) break;
    taken.push(typeof value === "string" ? value : Uint8Array.from(value));
    if (typeof value === "string") break;
    start = Uint8Array.of(...start, ...value.subarray(0, WORKBOOK_MARK_LENGTH));
  }
  const close = async (): Promise<void> => {
    await chunks.return();
  };
  async function* replay(): AsyncGenerator<Uint8Array | string, void> {
    try {
      yield* taken;
      yield* chunks;
    } finally {
      await close();
    }
  }
  return { isWorkbook: isWorkbook(start), source: replay(), close };
}

function isWorkbook(head: Uint8Array): boolean {
  return head.length >= WORKBOOK_MARK_LENGTH && mayStartWorkbook(head);
}

/** Undefined for what can be read only once. Empty for a file that cannot be read: whoever reads it will say why. */
function headOfFile(source: Exclude<ByteSource, Uint8Array>): Uint8Array | undefined {
  if (Symbol.asyncIterator in source || !("path" in source)) return undefined;
  try {
    return fileSize(source.path) === undefined ? undefined : readAt(source.path, 0, WORKBOOK_MARK_LENGTH);
  } catch {
    return new Uint8Array();
  }
}
