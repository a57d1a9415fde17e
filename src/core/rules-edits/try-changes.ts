/** Loads the rules as they would be after some changes, and writes nothing. The loader reads the planned texts. */
import { applyEdits } from "../edits/edit";
import type { RulesChange } from "../rules/change";
import { RulesFiles, type RulesHost } from "../rules/load/rules-files";
import { type ResolvedRules, RulesLoader } from "../rules/load/rules-loader";
import { type ChangeTarget, planChanges, rulesFileOf } from "./plan-changes";

export interface TriedChanges {
  readonly loaded: ResolvedRules;
  /** The files that would be written. */
  readonly files: readonly string[];
}

/** Undefined if the changes would leave every file as it is. */
export async function tryChanges(
  changes: readonly RulesChange[],
  target: ChangeTarget,
  host: RulesHost,
): Promise<TriedChanges | undefined> {
  const plans = changes.length > 0 ? await planChanges(changes, target, host) : [];
  if (plans.length === 0) return undefined;
  const stored = new RulesFiles(host);
  const texts = new Map<string, string>();
  for (const { file, edits } of plans) texts.set(file, applyEdits((await stored.text(file)) ?? "", edits));
  const loader = new RulesLoader({ ...host, read: async (file, limit) => texts.get(file) ?? host.read(file, limit) });
  return { loaded: await loader.load(rulesFileOf(target, host), target.csvFile), files: [...texts.keys()] };
}
