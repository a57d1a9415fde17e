/**
 * Inspects a file's bytes for its encoding and line ends. VS Code hands over the text without saying what it lost on
 * the way, and only the bytes can tell.
 */
import type { EncodingChoice } from "../../core/encoding/choose";
import { Decoder } from "../../core/encoding/decoder";
import type { Encoding } from "../../core/encoding/names";
import { readUtf8Fast } from "../../io/fast-utf8";

const PIECE_LENGTH = 64 * 1024;
const NOT_ASCII = /[^\0-\x7F]/;
const LINE_ENDS = { "\r\n": /\r\n/, "\n": /[^\r]\n/, "\r": /\r[^\n]/ };

export interface StoredBytes {
  /** What the bytes alone suggest. */
  readonly encoding: EncodingChoice;
  readonly isAscii: boolean;
  /** Some are not valid even in `encoding`. */
  readonly hasBadBytes: boolean;
  readonly lineEnds: ReadonlySet<string>;
}

export function* decodeInPieces(bytes: Uint8Array, decoder: Decoder): Generator<string> {
  for (let at = 0; at < bytes.length; at += PIECE_LENGTH) yield decoder.write(bytes.subarray(at, at + PIECE_LENGTH));
  yield decoder.end();
}

/** Throws if they are no text, naming the kind of file. */
export function* inspectBytes(bytes: Uint8Array, name: string): Generator<undefined, StoredBytes> {
  const decoder = new Decoder({ name, utf8Reader: readUtf8Fast });
  const lineEnds = new Set<string>();
  let [isAscii, hasBadBytes] = [true, false];
  let previous = " ";
  for (const piece of decodeInPieces(bytes, decoder)) {
    const text = previous + piece;
    for (const [lineEnd, pattern] of Object.entries(LINE_ENDS)) if (pattern.test(text)) lineEnds.add(lineEnd);
    isAscii &&= !NOT_ASCII.test(piece);
    hasBadBytes ||= !piece.isWellFormed();
    previous = text.slice(-1);
    yield;
  }
  if (previous === "\r") lineEnds.add(previous);
  return { encoding: decoder.encoding, isAscii: isAscii && decoder.encoding.name === "utf-8", hasBadBytes, lineEnds };
}

export interface EncodingEvidence {
  readonly readAs: Encoding;
  readonly stated: Encoding | undefined;
  /** Whether the text holds U+FFFD, which stands for bytes that could not be read. */
  readonly hasGaps: boolean;
}

/** The encoding that the file should have been read in, if it was not. A mere guess never overrules a clean reading. */
export function betterEncoding(
  bytes: StoredBytes,
  { readAs, stated, hasGaps }: EncodingEvidence,
): Encoding | undefined {
  if (bytes.isAscii && !readAs.name.startsWith("utf-16")) return undefined;
  const { encoding: found } = bytes;
  if (stated && stated.name !== readAs.name && found.basis !== "mark") return stated;
  if (found.name === readAs.name) return undefined;
  return hasGaps || (!stated && found.basis !== "guess") ? found : undefined;
}
