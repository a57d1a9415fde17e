/** Reads any byte source as text, and finds its encoding on the way. */
import type { EncodingChoice } from "../core/encoding/choose";
import { Decoder } from "../core/encoding/decoder";
import { makeVisible } from "../core/text/wording";
import { isAscii, readUtf8Fast } from "./fast-utf8";
import { type ByteSource, readBytes, type ReadBytesOptions, sourceName } from "./read-bytes";

interface ReadTextOptions extends ReadBytesOptions {
  /** Left out, it is found from the bytes. */
  readonly encoding?: string | undefined;
  /** For text that will be written back: refuses bytes that encoding their text would not give again. */
  readonly exact?: boolean | undefined;
}

/** Text in chunks, none of them empty, to be iterated once. Leaving the loop closes the source. */
export interface TextInput extends AsyncIterable<string, void> {
  /** Of the text so far: while that is plain ASCII it is UTF-8, and a later chunk may change it, once. */
  readonly encoding: EncodingChoice;
  /** Whether the text so far holds bytes that could not be decoded. */
  readonly hasBadBytes: boolean;
}

/** Opens nothing until the first chunk is asked for. A byte order mark stays in the text. */
export function readText(source: ByteSource, options: ReadTextOptions = {}): TextInput {
  const decoder = decoderFor(source, options);
  let hasBadText = false;
  return {
    get hasBadBytes() {
      return decoder.hasBadBytes || hasBadText;
    },
    get encoding() {
      return decoder.encoding;
    },
    async *[Symbol.asyncIterator]() {
      for await (const chunk of readBytes(source, options)) {
        const text = typeof chunk === "string" ? chunk : decoder.write(chunk);
        hasBadText ||= typeof chunk === "string" && !chunk.isWellFormed();
        if (text) yield text;
      }
      const rest = decoder.end();
      if (rest) yield rest;
    },
  };
}

/** Reads as far as it takes to know the encoding for good: to the end, if the source is plain ASCII. */
export async function findEncoding(source: ByteSource, options: ReadTextOptions = {}): Promise<EncodingChoice> {
  // Nobody reads the text, so none is made of ASCII.
  const decoder = decoderFor(source, options, (bytes) => (isAscii(bytes) ? "" : readUtf8Fast(bytes)));
  for await (const chunk of readBytes(source, options)) {
    if (typeof chunk !== "string") decoder.write(chunk);
    if (decoder.settled) return decoder.encoding;
  }
  decoder.end();
  return decoder.encoding;
}

function decoderFor(
  source: ByteSource,
  { encoding, exact, name = sourceName(source) }: ReadTextOptions,
  utf8Reader = readUtf8Fast,
): Decoder {
  return new Decoder({ encoding, exact, name: name && makeVisible(name), utf8Reader, isAscii });
}
