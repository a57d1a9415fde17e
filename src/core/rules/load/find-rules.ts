/** Finds the rules file or Table Schema that applies to a CSV file, in the order that docs/rules.md gives. */
import { globsMatch } from "../file/globs";
import { RULES_SUFFIX } from "../json/descriptor-kind";
import { FaultLog } from "../json/fault";
import { JsonLocation } from "../json/json-location";
import { isRecord } from "../json/json-source";
import { resourcesIn } from "../table-schema/resources";
import type { RulesFiles, RulesHost } from "./rules-files";

const PACKAGE_NAME = "datapackage.json";

/** `x.csvrules.json` for `x.csv`. */
export function fileBeside(csvFile: string, suffix: string, host: RulesHost): string {
  const stem = host.nameOf(csvFile).replace(/(?<=.)\.[^.]*$/, "");
  return host.resolve(host.parentOf(csvFile) ?? csvFile, stem + suffix);
}

/** The file that holds a CSV file's rules. A file that cannot be read counts only if its name says that it applies. */
export async function findRulesFile(csvFile: string, files: RulesFiles): Promise<string | undefined> {
  const { host } = files;
  const own = fileBeside(csvFile, RULES_SUFFIX, host);
  if (await files.json(own).catch(() => true)) return own;

  for (const { folder, relative } of foldersAbove(csvFile, host)) {
    for (const name of await files.jsonNamesIn(folder)) {
      if (!name.toLowerCase().endsWith(RULES_SUFFIX)) continue;
      const file = host.resolve(folder, name);
      const source = await files.json(file).catch(() => undefined);
      // A lone string is a fault, which the user will see only if it matches.
      const globs = isRecord(source?.value) ? [source.value.files].flat() : [];
      if (
        globsMatch(
          globs.filter((glob) => typeof glob === "string"),
          relative,
        )
      )
        return file;
    }
  }

  // Another kind of schema may have this name too.
  const schemaFile = fileBeside(csvFile, ".schema.json", host);
  const schema = await files.json(schemaFile).catch(() => ({ parseError: true, value: undefined }));
  if (schema?.parseError ?? (isRecord(schema?.value) && "fields" in schema.value)) return schemaFile;

  for (const { folder } of foldersAbove(csvFile, host)) {
    if (!(await files.jsonNamesIn(folder)).includes(PACKAGE_NAME)) continue;
    const file = host.resolve(folder, PACKAGE_NAME);
    const source = await files.json(file).catch(() => undefined);
    const resources = source ? resourcesIn(JsonLocation.root(source, new FaultLog()), "package") : [];
    if (resources.some(({ paths }) => paths.some((path) => leadsTo(csvFile, file, path, files)))) return file;
  }
  return undefined;
}

/** Whether a path that is written in `descriptor` names the CSV file. */
export function leadsTo(csvFile: string, descriptor: string, path: string, files: RulesFiles): boolean {
  try {
    return files.beside(descriptor, path) === files.beside(csvFile, files.host.nameOf(csvFile));
  } catch {
    return false;
  }
}

/** Nearest first, each with the file's path from there. */
function* foldersAbove(file: string, host: RulesHost): Generator<{ folder: string; relative: string }> {
  let relative = host.nameOf(file);
  for (let folder = host.parentOf(file); folder !== undefined; folder = host.parentOf(folder)) {
    yield { folder, relative };
    relative = `${host.nameOf(folder)}/${relative}`;
  }
}
