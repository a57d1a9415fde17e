import { DEFAULT_FLAVOR, type Flavor, type StatedFlavor } from "../flavor";
import { readPrologue } from "../prologue";

/** How much of a text is sniffed. Every reader passes exactly this much, so all of them agree. */
export const SNIFF_LENGTH = 64 * 1024;

export interface SniffOptions {
  /** Kept as it is; only the rest is guessed. */
  readonly stated?: StatedFlavor;
  /** The names, titles and headers of the rules' fields. */
  readonly knownHeaders?: readonly string[];
  /** Its extension is a hint. */
  readonly fileName?: string;
}

/** `sample` is the first `SNIFF_LENGTH` characters of the text; a shorter one is the whole text. */
export function sniffFlavor(sample: string, { stated = {} }: SniffOptions = {}): Flavor {
  const firstLine = sample.split(/[\r\n]/, 1)[0] ?? "";
  const count = (candidate: string): number => firstLine.split(candidate).length;
  const [commonest = ","] = [",", ";", "\t", "|"].sort((a, b) => count(b) - count(a));
  const delimiter = readPrologue(sample).delimiter ?? commonest;
  const header = stated.header === true ? 1 : (stated.header ?? 1);
  return { ...DEFAULT_FLAVOR, delimiter, lineEnd: sample.includes("\r\n") ? "\r\n" : "\n", ...stated, header };
}
