/** Node copies text to and from its own buffers many times as fast as a loop over characters can. */
import type { PageMaker } from "../core/compare/text-page";

export const makePage: PageMaker | undefined = (byteLength) => Buffer.allocUnsafeSlow(byteLength);
