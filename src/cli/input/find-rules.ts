/** Loads the rules for one input: those that `--rules` names, or else those that are found for it. */
import { isAbsolute, relative, resolve } from "node:path";
import { CsvError } from "../../core/errors";
import { describeFault } from "../../core/rules/json/fault";
import type { FileStart } from "../../core/rules/load/file-start";
import { type ResolvedRules, RulesLoader } from "../../core/rules/load/rules-loader";
import type { Rules } from "../../core/rules/model";
import { counted } from "../../core/text/wording";
import { nodeRulesHost } from "../../io/rules-host";
import { note } from "../output/messages";

/** One for the whole run, so that many files share what it has read. */
const loader = new RulesLoader(nodeRulesHost);

export interface FoundRules {
  readonly rules: Rules;
  /** As reports give it. Undefined if the file has no rules. */
  readonly path: string | undefined;
}

/** The rules that `--rules` names. `path` is the input's. */
export async function loadStatedRules(rulesPath: string, path: string): Promise<FoundRules> {
  return usable(await loader.loadNamed(rulesPath, resolve(rulesPath), path === "-" ? undefined : resolve(path)));
}

/** Standard input has no name, so only `recognize` finds its rules, from the working folder up. */
export async function findInputRules(path: string, start: FileStart): Promise<FoundRules> {
  return usable(await (path === "-" ? loader.findIn(resolve(), start) : loader.find(resolve(path), start)));
}

/** Throws if the rules have an error: a check would then pass unfairly. */
function usable({ rules, faults, file, isBuiltIn }: ResolvedRules): FoundRules {
  const [error, ...others] = faults.filter(({ severity }) => severity === "error");
  if (error) {
    const more = others.length > 0 ? ` The rules have ${counted(others.length, "more error")}.` : "";
    throw new CsvError(describeFault(error, shortPath) + more, { cause: error });
  }
  for (const fault of faults) note(`warning: ${describeFault(fault, shortPath)}`);
  return { rules, path: file === undefined || isBuiltIn ? file : shortPath(file) };
}

/** Relative to the working folder, if it lies inside. */
export function shortPath(path: string): string {
  const inside = relative(".", path);
  return /^\.\.([/\\]|$)/.test(inside) || isAbsolute(inside) ? resolve(path) : inside;
}
