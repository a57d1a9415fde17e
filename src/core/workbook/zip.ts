/**
 * Reads the parts of a ZIP archive in any order, each as a stream. It goes by the central directory, since streaming
 * writers leave the sizes out of the local headers. A part never gives more bytes than the directory states, and one
 * that is read to its end has passed its checksum.
 */
import { Inflate } from "fflate";
import { makeVisible } from "../text/wording";
import { crc32 } from "./crc32";
import { damaged, megabytes, tooLarge, WorkbookError } from "./errors";
import { ANY_RATIO_SIZE, MAX_RATIO, MAX_UNPACKED, MEGABYTE } from "./limits";

/** A file, or bytes in memory. */
export interface RandomAccess {
  readonly size: number;
  /** Fewer bytes at the end. They stay valid. */
  read(offset: number, length: number): Uint8Array;
}

export function inMemory(bytes: Uint8Array): RandomAccess {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

interface Entry {
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  /** Of its local header. */
  readonly offset: number;
}

/** Each record's signature, and the length of its fixed fields. Their offsets are those of PKWARE's APPNOTE.TXT. */
const LOCAL_HEADER = { signature: 0x04034b50, length: 30 };
const CENTRAL_HEADER = { signature: 0x02014b50, length: 46 };
const END = { signature: 0x06054b50, length: 22 };
const ZIP64_LOCATOR = { signature: 0x07064b50, length: 20 };
const ZIP64_END = { signature: 0x06064b50, length: 56 };

const MAX_COMMENT_LENGTH = 0xffff;
const MAX_DIRECTORY_LENGTH = 16 * MEGABYTE;
/** A field with this value has its true value in the entry's zip64 field. */
const IN_ZIP64_FIELD = 0xffffffff;
const ZIP64_FIELD_ID = 1;
const STORED = 0;
const DEFLATED = 8;
/** Small, since it may unpack to a thousand times as much at once. */
const PIECE_LENGTH = 8 * 1024;
const READ_LENGTH = 32 * PIECE_LENGTH;

export class ZipArchive {
  private readonly entries: Map<string, Entry>;

  constructor(private readonly file: RandomAccess) {
    try {
      this.entries = readDirectory(file);
    } catch (error) {
      throw error instanceof RangeError ? damaged("its list of parts cannot be read") : error;
    }
  }

  has(name: string): boolean {
    return this.entries.has(keyOf(name));
  }

  /** Refuses a part of more than `limit` bytes before it unpacks any. */
  *read(name: string, limit = MAX_UNPACKED): Generator<Uint8Array, void> {
    const part = `its part ${makeVisible(name)}`;
    const entry = this.entries.get(keyOf(name));
    if (!entry) throw damaged(`${part} is missing`);
    assertReadable(entry, part, limit);
    let [size, checksum] = [0, 0];
    for (const chunk of entry.method === STORED ? this.packed(entry) : inflate(this.packed(entry), part)) {
      size += chunk.length;
      if (size > entry.size) throw damaged(`${part} unpacks to more than the size that it states`);
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (size !== entry.size || checksum !== entry.checksum) throw damaged(`${part} fails its checksum`);
  }

  private *packed({ offset, packedSize }: Entry): Generator<Uint8Array, void> {
    const header = recordAt(this.file, offset, LOCAL_HEADER);
    if (!header) throw damaged("a part is not where its list of parts says");
    const start = offset + LOCAL_HEADER.length + header.getUint16(26, true) + header.getUint16(28, true);
    if (start + packedSize > this.file.size) throw damaged("its end is missing");
    for (let done = 0; done < packedSize; done += READ_LENGTH) {
      const bytes = this.file.read(start + done, Math.min(READ_LENGTH, packedSize - done));
      for (let at = 0; at < bytes.length; at += PIECE_LENGTH) yield bytes.subarray(at, at + PIECE_LENGTH);
    }
  }
}

/** Names ignore letter case. Some writers start them with a slash, use backslashes, or escape them as in a URL. */
function keyOf(name: string): string {
  const path = name.replaceAll("\\", "/").replace(/^\//, "");
  try {
    return decodeURIComponent(path).toLowerCase();
  } catch {
    return path.toLowerCase();
  }
}

function assertReadable({ isEncrypted, method, size, packedSize }: Entry, part: string, limit: number): void {
  if (isEncrypted) throw new WorkbookError("is an encrypted archive. Save it without a password first.");
  if (method !== STORED && method !== DEFLATED) throw damaged(`${part} is packed by a method that workbooks never use`);
  if (size > limit) throw tooLarge(`${part} unpacks to ${megabytes(size)}, and the limit is ${megabytes(limit)}`);
  if (size > ANY_RATIO_SIZE && size > MAX_RATIO * packedSize) {
    throw tooLarge(`${part} unpacks to ${megabytes(size)}, past the limit of ${MAX_RATIO} times its packed size`);
  }
}

function* inflate(pieces: Iterable<Uint8Array>, part: string): Generator<Uint8Array, void> {
  const chunks: Uint8Array[] = [];
  const inflater = new Inflate((chunk) => chunks.push(chunk));
  const push = (piece: Uint8Array, isLast: boolean): Uint8Array[] => {
    try {
      inflater.push(piece, isLast);
    } catch {
      throw damaged(`${part} cannot be unpacked`);
    }
    return chunks.splice(0);
  };
  for (const piece of pieces) yield* push(piece, false);
  yield* push(new Uint8Array(), true);
}

function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** Undefined if no such record is there. */
function recordAt(file: RandomAccess, offset: number, { signature, length }: typeof END): DataView | undefined {
  if (offset < 0 || offset + length > file.size) return undefined;
  const view = viewOf(file.read(offset, length));
  return view.getUint32(0, true) === signature ? view : undefined;
}

function readUint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

function findDirectory(file: RandomAccess): { offset: number; length: number } {
  const tailStart = Math.max(0, file.size - END.length - MAX_COMMENT_LENGTH);
  const tail = viewOf(file.read(tailStart, file.size - tailStart));
  let at = tail.byteLength - END.length;
  while (at >= 0 && tail.getUint32(at, true) !== END.signature) at--;
  if (at < 0) throw damaged("its end is missing, as after a download that broke off");
  const locator = recordAt(file, tailStart + at - ZIP64_LOCATOR.length, ZIP64_LOCATOR);
  const end64 = locator && recordAt(file, readUint64(locator, 8), ZIP64_END);
  return end64
    ? { length: readUint64(end64, 40), offset: readUint64(end64, 48) }
    : { length: tail.getUint32(at + 12, true), offset: tail.getUint32(at + 16, true) };
}

/** Throws a `RangeError` if a record is not where it should be. */
function readDirectory(file: RandomAccess): Map<string, Entry> {
  const { offset, length } = findDirectory(file);
  if (length > MAX_DIRECTORY_LENGTH || offset + length > file.size) throw new RangeError();
  const bytes = file.read(offset, length);
  const decoder = new TextDecoder();
  const entries = new Map<string, Entry>();
  for (let at = 0; at < bytes.length;) {
    const header = viewOf(bytes.subarray(at));
    if (header.getUint32(0, true) !== CENTRAL_HEADER.signature) throw new RangeError();
    const nameEnd = at + CENTRAL_HEADER.length + header.getUint16(28, true);
    const extraEnd = nameEnd + header.getUint16(30, true);
    const name = decoder.decode(bytes.subarray(at + CENTRAL_HEADER.length, nameEnd));
    entries.set(keyOf(name), readEntry(header, viewOf(bytes.subarray(nameEnd, extraEnd))));
    at = extraEnd + header.getUint16(32, true);
  }
  return entries;
}

function readEntry(header: DataView, extra: DataView): Entry {
  const wideValues = zip64Values(extra);
  const widened = (at: number): number => {
    const value = header.getUint32(at, true);
    return value === IN_ZIP64_FIELD ? (wideValues.shift() ?? value) : value;
  };
  return {
    isEncrypted: (header.getUint16(8, true) & 1) === 1,
    method: header.getUint16(10, true),
    checksum: header.getInt32(16, true),
    // The zip64 field has these three in this order.
    size: widened(24),
    packedSize: widened(20),
    offset: widened(42),
  };
}

function zip64Values(extra: DataView): number[] {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== ZIP64_FIELD_ID) continue;
    const length = Math.floor(extra.getUint16(at + 2, true) / 8);
    return Array.from({ length }, (_, nth) => readUint64(extra, at + 4 + 8 * nth));
  }
  return [];
}
