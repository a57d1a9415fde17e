/** Node copies and searches text in its own buffers many times as fast as a loop over characters can. */
import { isAscii } from "node:buffer";
import type { FastText } from "../core/text/text-page";

export const FAST_TEXT: FastText | undefined = { pageOver: (memory) => Buffer.from(memory), isAscii };
