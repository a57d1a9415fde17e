/**
 * Loads rules from files, for the editor, the command line and the library. A mistake in them is a fault in the
 * result, and never an exception.
 */
import type { ParamId } from "../dictionary";
import { type BuiltRules, RulesFileDraft } from "../file/build-rules";
import type { WrittenDictionary } from "../file/params";
import { NO_RULES } from "../model";
import type { ReadRules } from "../read-rules";
import { type DescriptorKind, kindOf } from "../source/descriptor-kind";
import { FaultLog } from "../source/fault";
import { JsonSource } from "../source/json-source";
import type { Place } from "../source/source-text";
import { Spot } from "../source/spot";
import { buildTableRules } from "../table-schema/build-rules";
import { chooseResource, refersTo, type Resource, resourcesIn } from "../table-schema/resources";
import { findRulesFile, leadsTo } from "./find-rules";
import type { RulesHost } from "./host";
import { LinkedFiles } from "./linked-files";
import { remembered, RulesFiles } from "./rules-files";

export interface LoadedRules extends ReadRules {
  /** Undefined if the CSV file has no rules. */
  readonly file: string | undefined;
  /** The files that the rules were read from, or would be if they existed. */
  readonly dependencies: readonly string[];
  /** Where a dictionary entry is written. */
  locate(field: string, id: ParamId): Place | undefined;
}

const NOTHING: LoadedRules = {
  file: undefined,
  rules: NO_RULES,
  faults: [],
  dependencies: [],
  locate: () => undefined,
};

/** Finds and loads rules. It remembers what it has read, so a change on disk needs a new loader. */
export class RulesLoader {
  private readonly files: RulesFiles;
  private readonly rulesFiles = new Map<string, Promise<LoadedRules>>();

  constructor(host: RulesHost) {
    this.files = new RulesFiles(host);
  }

  async find(csvFile: string): Promise<LoadedRules> {
    const file = await findRulesFile(csvFile, this.files);
    return file === undefined ? NOTHING : this.load(file, csvFile);
  }

  /** Loads a rules file, Table Schema, data resource or data package. The last needs `csvFile` to choose a table. */
  async load(file: string, csvFile?: string): Promise<LoadedRules> {
    const { files } = this;
    const source = await files
      .existing(file, files.json(file))
      .catch((error: unknown) => JsonSource.unreadable(file, (error as Error).message));
    const kind = kindOf(source.value, files.host.nameOf(file));
    const build = (): Promise<LoadedRules> => this.build(file, source, kind, csvFile);
    // A rules file gives the same rules for every CSV file, which then share its dictionaries.
    return kind === "rules" ? remembered(this.rulesFiles, file, build) : build();
  }

  private async build(
    file: string,
    source: JsonSource,
    kind: DescriptorKind,
    csvFile: string | undefined,
  ): Promise<LoadedRules> {
    const log = new FaultLog();
    const root = Spot.root(source, log);
    const linked = new LinkedFiles(file, this.files, log);
    const built =
      kind === "rules"
        ? await buildRulesFile(root, linked)
        : await buildTable(resourcesIn(root, kind), root, linked, this.testsFor(csvFile, file));
    for (const link of built?.links ?? []) await linked.fill(link, csvFile);
    return {
      file,
      rules: built?.rules ?? NO_RULES,
      faults: log.faults,
      dependencies: [...linked.dependencies],
      locate: (field, id) => built?.dictionaries?.get(field)?.locate(id),
    };
  }

  /** A resource describes the file at its path or, failing that, a copy of it with the same name. */
  private testsFor(csvFile: string | undefined, descriptor: string): ((path: string) => boolean)[] {
    if (csvFile === undefined) return [];
    const name = this.files.host.nameOf(csvFile);
    return [(path) => leadsTo(csvFile, descriptor, path, this.files), (path) => path.split("/").at(-1) === name];
  }
}

async function buildRulesFile(root: Spot, linked: LinkedFiles): Promise<BuiltRules> {
  const draft = new RulesFileDraft(root);
  const dictionaries = new Map<string, WrittenDictionary | undefined>();
  for (const { path, location } of draft.dictionaryFiles) {
    if (!dictionaries.has(path)) dictionaries.set(path, await linked.dictionary(path, location));
  }
  return draft.build(dictionaries);
}

async function buildTable(
  resources: readonly Resource[],
  root: Spot,
  linked: LinkedFiles,
  tests: readonly ((path: string) => boolean)[],
): Promise<BuiltRules | undefined> {
  const inline = async (resource: Resource): Promise<Resource> => ({
    ...resource,
    schema: await linked.inline(resource.schema),
    dialect: await linked.inline(resource.dialect),
  });
  const chosen = chooseResource(resources, root, tests);
  if (!chosen) return undefined;
  const resource = await inline(chosen);
  const referred = resources.filter((other) => other !== chosen && refersTo(resource, other));
  return buildTableRules(resource, await Promise.all(referred.map(inline)));
}
