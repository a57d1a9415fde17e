import { flavorOf, type ReadOptions } from "../layout/layout";
import type { FlavorEntry, RulesFile } from "../rules/file/shape";
import { readRules } from "../rules/read-rules";
import { type Flavor, mergeStated, type StatedFlavor } from "../syntax/flavor";

const SNIFFED_KEYS = ["delimiter", "quote", "escape", "comment", "header", "decimal"] as const;

/** What the user stated, and what the fields depend on. The rest is left to be sniffed in each file. */
export function flavorToState(read: Flavor, content: RulesFile, sample: string, options: ReadOptions): FlavorEntry {
  const stated = mergeStated(pick(options.flavor ?? {}, [...SNIFFED_KEYS, "encoding"]), {
    ...(read.header !== 1 && { header: read.header }),
    ...(read.decimal === "," && { decimal: read.decimal }),
  });
  // The fields' names are evidence to the sniffer, and may tip a doubtful file the other way.
  const { rules } = readRules({ ...content, flavor: stated });
  const again = flavorOf(sample, { rules, fileName: options.fileName });
  return SNIFFED_KEYS.every((key) => again[key] === read[key]) ? stated : mergeStated(stated, pick(read, SNIFFED_KEYS));
}

function pick(flavor: StatedFlavor, keys: readonly (keyof StatedFlavor)[]): StatedFlavor {
  return Object.fromEntries(keys.map((key) => [key, flavor[key]]));
}
