/** Memory that texts are written to and read from again, exactly. Node's `Buffer` is one, and much the faster. */

export type PageEncoding = "latin1" | "utf16le";

export interface TextPage extends Uint8Array {
  /** As Latin-1, each character leaves its low byte. UTF-16 must start at an even byte. */
  write(text: string, at: number, encoding: PageEncoding): unknown;
  toString(encoding?: PageEncoding, start?: number, end?: number): string;
}

/** What a platform may do faster than a loop. */
export interface FastText {
  pageOver(memory: ArrayBuffer): TextPage;
  isAscii(bytes: Uint8Array): boolean;
}

/** A function takes only so many arguments. */
const UNITS_AT_ONCE = 4096;

class PlainPage extends Uint8Array implements TextPage {
  write(text: string, start: number, encoding: PageEncoding): void {
    const units = this.unitsOf(encoding, start, this.length);
    for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
  }

  override toString(encoding: PageEncoding = "latin1", start = 0, end = this.length): string {
    const units = this.unitsOf(encoding, start, end);
    let text = "";
    for (let at = 0; at < units.length; at += UNITS_AT_ONCE) {
      text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + UNITS_AT_ONCE)) as string;
    }
    return text;
  }

  private unitsOf(encoding: PageEncoding, start: number, end: number): Uint8Array | Uint16Array {
    const { buffer } = this;
    return encoding === "latin1"
      ? new Uint8Array(buffer, start, end - start)
      : new Uint16Array(buffer, start, (end - start) >> 1);
  }
}

let fast: FastText | undefined;

/** For a program's entry point. No result depends on it. */
export function setFastText(platform: FastText | undefined): void {
  fast = platform;
}

export function pageOver(memory: ArrayBuffer): TextPage {
  return fast?.pageOver(memory) ?? new PlainPage(memory);
}

/** False where the platform has no quick way to tell. */
export function isSurelyAscii(bytes: Uint8Array): boolean {
  return fast?.isAscii(bytes) ?? false;
}
