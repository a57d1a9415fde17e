/** Node copies text to and from its own buffers many times as fast as a loop over characters can. */
import type { PageMaker } from "../core/text/text-page";

export const makeFastPage: PageMaker | undefined = (memory) => Buffer.from(memory);
