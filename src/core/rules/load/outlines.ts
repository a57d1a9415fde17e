/**
 * Reads the outline of each rules file in a folder, once however many CSV files ask. It takes what it can from a faulty
 * file and reports nothing: faults are reported when the rules are loaded for a file that they apply to.
 */
import { assertUsable, type StatedFlavor } from "../../syntax/flavor";
import { headerKey } from "../../syntax/header-key";
import { builtInSet } from "../built-in/sets";
import { RULES_SUFFIX } from "../json/descriptor-kind";
import { isRecord } from "../json/json-source";
import { type KnownColumn, knownColumn, recognizedColumns, type RulesOutline } from "./recognition";
import type { RulesFiles } from "./rules-files";

type Content = Readonly<Record<string, unknown>>;

/** A longer chain of `extends` is a circle. */
const MAX_BASES = 16;
const FLAVOR_TYPES: Readonly<Record<string, readonly string[]>> = {
  delimiter: ["string"],
  quote: ["string"],
  escape: ["string"],
  comment: ["string"],
  encoding: ["string"],
  header: ["boolean", "number"],
};

/** In the order of their names. */
export async function readOutlines(folder: string, files: RulesFiles): Promise<RulesOutline[]> {
  const outlines: RulesOutline[] = [];
  for (const name of await files.jsonNamesIn(folder)) {
    if (!name.toLowerCase().endsWith(RULES_SUFFIX)) continue;
    const file = files.host.resolve(folder, name);
    const chain = await readChain(file, files);
    const [own] = chain;
    if (!own) continue;
    const basesFirst = chain.toReversed();
    const fields = fieldsOf(basesFirst);
    const signature = [own.recognize].flat().map(stringsIn);
    const recognize = recognizedColumns(
      signature.filter((names) => names.length > 0),
      fields,
    );
    outlines.push({ file, name, folder, globs: stringsIn(own.files), flavor: flavorOf(basesFirst), recognize, fields });
  }
  return outlines;
}

/** A file's content, and then that of each set of rules that it extends. */
async function readChain(file: string, files: RulesFiles): Promise<Content[]> {
  const chain: Content[] = [];
  try {
    let content = (await files.json(file))?.value;
    while (isRecord(content) && chain.push(content) < MAX_BASES && typeof content.extends === "string") {
      const builtIn = builtInSet(content.extends);
      if (!builtIn) file = files.beside(file, content.extends);
      content = builtIn?.content ?? (await files.json(file))?.value;
    }
  } catch {
    // The chain ends at a file that cannot be read.
  }
  return chain;
}

/**
 * `"files": "*.csv"` is a mistake for `["*.csv"]`. It is read as a list all the same, so that the rules are found and
 * the mistake is reported. Otherwise the CSV file would just go unchecked.
 */
function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** An entry adds its names to the field of a base that has its name, as `extends` merges them. */
function fieldsOf(basesFirst: readonly Content[]): KnownColumn[] {
  const fields: KnownColumn[] = [];
  for (const content of basesFirst) {
    const inherited = new Map(fields.flatMap(({ keys }, index) => keys.map((key) => [key, index] as const)));
    for (const { name, title, headers } of [content.fields].flat().filter(isRecord)) {
      if (typeof name !== "string") continue;
      const index = inherited.get(headerKey(name)) ?? fields.length;
      fields[index] = knownColumn(name, [
        name,
        ...stringsIn(title),
        ...stringsIn(headers),
        ...(fields[index]?.names ?? []),
      ]);
    }
  }
  return fields;
}

/** The keys that bear on reading a header. */
function flavorOf(basesFirst: readonly Content[]): StatedFlavor {
  const stated = basesFirst.flatMap(({ flavor }) => (isRecord(flavor) ? Object.entries(flavor) : []));
  const flavor: StatedFlavor = Object.fromEntries(
    stated.filter(([key, value]) => Object.hasOwn(FLAVOR_TYPES, key) && FLAVOR_TYPES[key]?.includes(typeof value)),
  );
  try {
    assertUsable(flavor);
    return flavor;
  } catch {
    return {};
  }
}
