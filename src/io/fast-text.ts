/** Node copies a string's characters many times as fast as a loop over them can. */
import type { Utf16Writer } from "../core/compare/code-units";
import type { PageMaker } from "../core/compare/text-page";

export const writeUtf16: Utf16Writer | undefined = (text, bytes) => {
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).write(text, "utf16le");
};

export const makePage: PageMaker | undefined = (byteLength) => Buffer.allocUnsafeSlow(byteLength);
