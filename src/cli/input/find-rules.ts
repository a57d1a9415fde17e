/** Loads the rules for one input: those that `--rules` names, or else those found beside the file. */
import { isAbsolute, relative, resolve } from "node:path";
import { CsvError } from "../../core/errors";
import { describeFault } from "../../core/rules/json/fault";
import { RulesLoader } from "../../core/rules/load/rules-loader";
import { NO_RULES, type Rules } from "../../core/rules/model";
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

/** The stated rules, else those found for the file. Throws if they have an error: a check would then pass unfairly. */
export async function loadInputRules(csvPath: string | undefined, rulesPath: string | undefined): Promise<FoundRules> {
  const csvFile = csvPath === undefined ? undefined : resolve(csvPath);
  const loading =
    rulesPath === undefined
      ? csvFile && loader.find(csvFile)
      : loader.loadNamed(rulesPath, resolve(rulesPath), csvFile);
  if (!loading) return { rules: NO_RULES, path: undefined };
  const { rules, faults, file, isBuiltIn } = await loading;
  const [error, ...others] = faults.filter(({ severity }) => severity === "error");
  if (error) {
    const more = others.length > 0 ? ` The rules have ${counted(others.length, "more error")}.` : "";
    throw new CsvError(describeFault(error, shortPath) + more);
  }
  for (const fault of faults) note(`warning: ${describeFault(fault, shortPath)}`);
  return { rules, path: file === undefined || isBuiltIn ? file : shortPath(file) };
}

/** Relative to the working folder, if it lies inside. */
export function shortPath(path: string): string {
  const inside = relative(".", path);
  return /^\.\.([/\\]|$)/.test(inside) || isAbsolute(inside) ? resolve(path) : inside;
}
