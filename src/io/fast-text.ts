/** Node copies text to and from its own buffers many times as fast as a loop over characters can. */
import type { PageMaker } from "../core/compare/text-page";
import type { Utf16Writer } from "../core/text/code-units";

export const writeUtf16: Utf16Writer | undefined = (text, memory) => {
  Buffer.from(memory).write(text, "utf16le");
};

export const makePage: PageMaker | undefined = (byteLength) => Buffer.allocUnsafeSlow(byteLength);
