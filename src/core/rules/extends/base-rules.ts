/** Follows `extends` from file to file. A base that cannot be used is an error where it is named, and is left out. */
import { CsvError } from "../../errors";
import { makeVisible } from "../../text/wording";
import { BUILT_IN_SETS } from "../built-in/sets";
import { builtInRules, extend } from "./merge";
import { readWrittenRules, type WrittenRules } from "../file/written-rules";
import { descriptorKind } from "../json/descriptor-kind";
import type { JsonLocation } from "../json/json-location";
import type { RulesFiles } from "../load/rules-files";

/** Symbolic links can give one file ever new paths, so a circle is not always seen as one. */
const MAX_DEPTH = 16;

/** The rules at `root`, with all that they inherit. Each file that is asked for is added to `dependencies`. */
export async function withBases(
  root: JsonLocation,
  files: RulesFiles,
  dependencies: Set<string>,
  heirs: readonly string[] = [],
): Promise<WrittenRules> {
  const own = readWrittenRules(root);
  const base = await readBase(own, files, dependencies, heirs);
  return base ? extend(base, own) : own;
}

async function readBase(
  own: WrittenRules,
  files: RulesFiles,
  dependencies: Set<string>,
  heirs: readonly string[],
): Promise<WrittenRules | undefined> {
  const name = own.content.extends;
  if (name === undefined) return undefined;
  const location = own.at("extends");
  const builtIn = builtInRules(name, location);
  if (builtIn) return builtIn;
  try {
    const ownFile = location.source.file ?? "";
    const chain = [...heirs, ownFile];
    const file = files.beside(ownFile, name);
    dependencies.add(file);
    refuseCircle(chain, file, files);
    const source = await files.json(file);
    if (!source) throw new CsvError(describeAbsent(name, location));
    if (descriptorKind(source.value, files.host.nameOf(file)) !== "rules")
      throw new CsvError(
        `${makeVisible(name)} is a Table Schema or a data package. Only a rules file can be extended.`,
      );
    return await withBases(location.rootOf(source), files, dependencies, chain);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    location.error(error.message);
    return undefined;
  }
}

function refuseCircle(chain: readonly string[], file: string, { host }: RulesFiles): void {
  if (chain.length >= MAX_DEPTH) throw new CsvError(`More than ${MAX_DEPTH} rules files extend each other, the limit.`);
  if (!chain.includes(file)) return;
  const names = [...chain.slice(chain.indexOf(file)), file].map((each) => makeVisible(host.nameOf(each)));
  throw new CsvError(`Rules cannot extend themselves: ${names.join(" extends ")}.`);
}

function describeAbsent(name: string, location: JsonLocation): string {
  if (/[./\\]/.test(name)) return `Cannot read ${makeVisible(name)}. There is no such file.`;
  const sets = BUILT_IN_SETS.map((set) => set.name);
  const hint = location.hint(name, sets) || ` The sets are ${sets.join(", ")}.`;
  return `There is no built-in set or file named ${makeVisible(name)}.${hint}`;
}
