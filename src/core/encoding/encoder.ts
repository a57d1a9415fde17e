/**
 * Turns text into bytes, or refuses and names the place. It never writes `?` or a look-alike. It adds no byte order
 * mark, and keeps the text's own.
 */
import { CsvError } from "../errors";
import { offsetOf } from "../text/characters";
import { formatCount, quoteValue } from "../text/wording";
import { type Codec, isHighSurrogate } from "./codec";
import { codecFor } from "./codecs";
import { type Encoding, encodingNamed } from "./names";

type Utf8Writer = (text: string) => Uint8Array | undefined;

export class Encoder {
  private readonly encoding: Encoding;
  private readonly codec: Codec;
  private readonly writer: Utf8Writer | undefined;
  private halfPair = "";
  private line = 1;
  private character = 1;
  private afterCr = false;

  /** `utf8Writer` is a faster one than the standard library has. It gives nothing for a text that it cannot write. */
  constructor(encoding: string, utf8Writer?: Utf8Writer) {
    this.encoding = encodingNamed(encoding);
    this.codec = codecFor(this.encoding);
    this.writer = this.encoding.name === "utf-8" ? utf8Writer : undefined;
  }

  write(text: string): Uint8Array {
    const whole = this.halfPair + text;
    this.halfPair = isHighSurrogate(whole.charCodeAt(whole.length - 1)) ? whole.slice(-1) : "";
    return this.encode(this.halfPair ? whole.slice(0, -1) : whole);
  }

  end(text = ""): Uint8Array {
    return this.encode(this.halfPair + text);
  }

  private encode(text: string): Uint8Array {
    const result = this.writer?.(text) ?? this.codec.encode(text);
    this.advance(typeof result === "number" ? text.slice(0, result) : text);
    if (typeof result !== "number") return result;
    const place = `on line ${formatCount(this.line)}, character ${formatCount(this.character)}`;
    throw refusal(this.encoding, text, result, `, ${place}`);
  }

  private advance(text: string): void {
    let lineStart = 1 - this.character;
    let [lf, cr] = [offsetOf(text, "\n", 0), offsetOf(text, "\r", 0)];
    for (let at = Math.min(lf, cr); at < text.length; at = Math.min(lf, cr)) {
      if (at === cr || !(at === 0 ? this.afterCr : text[at - 1] === "\r")) this.line++;
      lineStart = at + 1;
      if (at === lf) lf = offsetOf(text, "\n", lineStart);
      else cr = offsetOf(text, "\r", lineStart);
    }
    this.character = text.length - lineStart + 1;
    if (text) this.afterCr = text.endsWith("\r");
  }
}

/** For one value or one stretch of a file: a refusal names the character, and the text that holds it. */
export function encodeText(text: string, encodingName: string): Uint8Array {
  const encoding = encodingNamed(encodingName);
  const result = codecFor(encoding).encode(text);
  if (typeof result !== "number") return result;
  throw refusal(encoding, text, result, ` in ${quoteValue(text)}`);
}

function refusal({ title }: Encoding, text: string, at: number, place: string): CsvError {
  const codePoint = text.codePointAt(at) ?? 0;
  const code = codePoint.toString(16).toUpperCase().padStart(4, "0");
  return new CsvError(`${title} cannot hold ${quoteValue(String.fromCodePoint(codePoint))} (U+${code})${place}.`);
}
