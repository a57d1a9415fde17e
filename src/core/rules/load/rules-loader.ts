/**
 * Loads rules from files, for the editor, the command line and the library. A mistake in them is a fault in the
 * result, and never an exception.
 */
import { builtInSet } from "../built-in/sets";
import type { ParamId } from "../dictionary";
import { type BuiltRules, RulesFileDraft } from "../file/build-rules";
import type { WrittenDictionary } from "../file/params";
import { descriptorKind, type DescriptorKind } from "../json/descriptor-kind";
import { FaultLog, type SourceRange } from "../json/fault";
import { JsonLocation } from "../json/json-location";
import { JsonSource } from "../json/json-source";
import { NO_RULES } from "../model";
import { readRules, type RulesWithFaults } from "../read-rules";
import { buildTableRules } from "../table-schema/build-rules";
import { chooseResource, refersTo, type Resource, resourcesIn } from "../table-schema/resources";
import { withBases } from "../extends/base-rules";
import type { FileStart } from "./file-start";
import { type Found, leadsTo, RulesFinder } from "./find-rules";
import { LinkedFiles } from "./linked-files";
import { getOrCreate, RulesFiles, type RulesHost } from "./rules-files";

export interface ResolvedRules extends RulesWithFaults {
  /** Undefined if the CSV file has no rules. For a built-in set, its name. */
  readonly file: string | undefined;
  readonly isBuiltIn?: boolean;
  /** The files that the rules were read from, or would be if they existed. */
  readonly dependencies: readonly string[];
  /** Where a dictionary entry is written. */
  locate(field: string, id: ParamId): SourceRange | undefined;
}

const NOTHING: ResolvedRules = {
  file: undefined,
  rules: NO_RULES,
  faults: [],
  dependencies: [],
  locate: () => undefined,
};

/** Finds and loads rules. It remembers what it has read, so a change on disk needs a new loader. */
export class RulesLoader {
  private readonly files: RulesFiles;
  private readonly finder: RulesFinder;
  private readonly rulesFiles = new Map<string, Promise<ResolvedRules>>();

  constructor(host: RulesHost) {
    this.files = new RulesFiles(host);
    this.finder = new RulesFinder(this.files);
  }

  /** Without `start`, no rules are found by their `recognize`. */
  async find(csvFile: string, start?: FileStart): Promise<ResolvedRules> {
    return this.loadFound(await this.finder.find(csvFile, start), csvFile);
  }

  /** For a text without a name, such as standard input, which counts as lying in `folder`. */
  async findIn(folder: string, start: FileStart): Promise<ResolvedRules> {
    return this.loadFound(await this.finder.findIn(folder, start));
  }

  /** Loads a rules file, Table Schema, data resource or data package. The last needs `csvFile` to choose a table. */
  async load(file: string, csvFile?: string): Promise<ResolvedRules> {
    const { files } = this;
    const source = await files
      .existing(file, files.json(file))
      .catch((error: unknown) => JsonSource.unreadable(file, (error as Error).message));
    const kind = descriptorKind(source.value, files.host.nameOf(file));
    const build = (): Promise<ResolvedRules> => this.build(file, source, kind, csvFile);
    // A rules file gives the same rules for every CSV file, which then share its dictionaries.
    return kind === "rules" ? getOrCreate(this.rulesFiles, file, build) : build();
  }

  /** Loads what the user has named: the file at `file` if there is one, else the built-in set called `name`. */
  async loadNamed(name: string, file: string, csvFile?: string): Promise<ResolvedRules> {
    // A folder of that name, as in a project with one for each shop, cannot be read and does not count.
    if (!builtInSet(name) || (await this.files.json(file).catch(() => undefined))) return this.load(file, csvFile);
    const build = (): Promise<ResolvedRules> =>
      Promise.resolve({ ...NOTHING, ...readRules({ extends: name }), file: name, isBuiltIn: true });
    return getOrCreate(this.rulesFiles, name, build);
  }

  private async loadFound(found: Found, csvFile?: string): Promise<ResolvedRules> {
    if (found.file !== undefined) return this.load(found.file, csvFile);
    return found.nearby ? { ...NOTHING, rules: { ...NO_RULES, nearby: found.nearby } } : NOTHING;
  }

  private async build(
    file: string,
    source: JsonSource,
    kind: DescriptorKind,
    csvFile: string | undefined,
  ): Promise<ResolvedRules> {
    const log = new FaultLog();
    const root = JsonLocation.root(source, log);
    const linked = new LinkedFiles(file, this.files, log, kind === "rules");
    const built =
      kind === "rules"
        ? await buildRulesFile(root, this.files, linked)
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

async function buildRulesFile(root: JsonLocation, files: RulesFiles, linked: LinkedFiles): Promise<BuiltRules> {
  const draft = new RulesFileDraft(await withBases(root, files, linked.dependencies));
  const dictionaries = new Map<string, WrittenDictionary | undefined>();
  for (const { field, path, location } of draft.dictionaryFiles)
    dictionaries.set(field, await linked.dictionary(path, location));
  return draft.build(dictionaries);
}

async function buildTable(
  resources: readonly Resource[],
  root: JsonLocation,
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
