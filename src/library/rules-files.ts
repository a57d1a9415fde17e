/** Gives the library rules from files: loaded by their path, or found for a CSV file. */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { RulesLoader } from "../core/rules/load/rules-loader";
import type { StatedFlavor } from "../core/syntax/flavor";
import { readText } from "../io/read-text";
import { nodeRulesHost } from "../io/rules-host";
import { checkValue } from "./arguments";
import { handleFor, type LoadedRules } from "./rules";

/** Reads a rules file, Table Schema, data resource, data package or built-in set. `csvPath` picks a package's resource. */
export async function loadRules(path: string, csvPath?: string): Promise<LoadedRules> {
  checkValue("The rules' path", path, ["a string"]);
  if (csvPath !== undefined) checkValue("The CSV file's path", csvPath, ["a string"]);
  return handleFor(await new RulesLoader(nodeRulesHost).loadNamed(path, resolve(path), csvPath && resolve(csvPath)));
}

/** The rules that the editor and the command line would use for this file. */
export async function findRules(csvPath: string): Promise<LoadedRules> {
  checkValue("The CSV file's path", csvPath, ["a string"]);
  return findRulesAs(resolve(csvPath), {});
}

/** `flavor` is what the caller has stated about the file, by which its headers are read. `path` is absolute. */
export async function findRulesAs(path: string, flavor: StatedFlavor): Promise<LoadedRules> {
  const read = (encoding: string | undefined): AsyncIterable<string> | [] =>
    // A pipe would give its start only once, and the caller has yet to read it.
    statSync(path, { throwIfNoEntry: false })?.isFile() ? readText({ path }, { encoding }) : [];
  return handleFor(await new RulesLoader(nodeRulesHost).find(path, { flavor, read }));
}
