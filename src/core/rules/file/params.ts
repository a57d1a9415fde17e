/** Reads a field's `params` and `missings`, as a rules file or a JSON dictionary writes them. */
import { quoteValue } from "../../text/wording";
import { Dictionary, type Param, type ParamId } from "../dictionary";
import type { SourceRange } from "../json/fault";
import type { JsonLocation } from "../json/json-location";
import { type ValidParts, withoutUndefined } from "../json/valid-parts";
import type { Decision } from "../model";
import type { DecisionEntry, ParamEntry } from "./schema";

/** A dictionary, and where each of its entries stands. */
export interface WrittenDictionary {
  readonly dictionary: Dictionary;
  readonly locate: (id: ParamId) => SourceRange | undefined;
}

/** `location` is the list, in a rules file or in a file of its own. */
export function readParams(entries: ValidParts<readonly ParamEntry[]>, location: JsonLocation): WrittenDictionary {
  const params = paramsOf(entries);
  const dictionary = new Dictionary(withoutUndefined(params));
  if (!idsAreSurelyDistinct(dictionary.params)) warnOfSharedIds(params, dictionary, location);
  return {
    dictionary,
    locate(id) {
      const param = dictionary.withId(id);
      return param && location.at(params.indexOf(param)).at("value").place;
    },
  };
}

/** True for most large dictionaries, which then need no index by id. */
function idsAreSurelyDistinct(params: readonly Param[]): boolean {
  const ascend = params.every(
    ({ id }, nth) => typeof id === "number" && (nth === 0 || id > Number(params[nth - 1]?.id)),
  );
  return ascend || params.every(({ id, value }) => id === value);
}

function warnOfSharedIds(params: readonly (Param | undefined)[], dictionary: Dictionary, location: JsonLocation): void {
  params.forEach((param, index) => {
    const later = param && dictionary.withId(param.id);
    if (later && later.value !== param.value)
      location.at(index).warn(`${quoteValue(String(later.value))} has the same id as this.`);
  });
}

/** A gap stays where an entry is faulty. */
export function paramsOf(entries: ValidParts<readonly ParamEntry[]>): (Param | undefined)[] {
  return entries.map((entry) => (entry === undefined ? undefined : paramOf(entry)));
}

function paramOf(entry: ValidParts<ParamEntry>): Param {
  if (typeof entry !== "object") return { id: entry, value: entry };
  const { value, id = value, alias } = entry;
  return alias ? { id, value, alias: withoutUndefined(alias).map(String) } : { id, value };
}

export function readMissings(
  entries: Readonly<Record<string, ValidParts<DecisionEntry>>>,
  dictionary: Dictionary | undefined,
  locate: (text: string) => JsonLocation,
): Map<string, Decision> {
  const missings = new Map<string, Decision>();
  for (const [text, entry] of Object.entries(entries)) {
    const decision = decisionOf(entry);
    if (typeof entry === "object" && Object.keys(entry).length > 1) {
      locate(text).warn(`A decision is one of "replace", "ignore" and "remove". Only "${decision.kind}" counts here.`);
    }
    if (decision.kind === "replace" && dictionary && !dictionary.withId(decision.id)) {
      locate(text).warn(`The dictionary has no entry with the id ${quoteValue(String(decision.id))}.`);
    }
    missings.set(text, decision);
  }
  return missings;
}

export function decisionOf(entry: DecisionEntry): Decision {
  if (entry === 0) return { kind: "undecided" };
  if (entry === -1) return { kind: "ignore" };
  if (typeof entry !== "object") return { kind: "replace", id: entry };
  if (entry.replace !== undefined) return { kind: "replace", id: entry.replace };
  if (entry.ignore) return { kind: "ignore" };
  return { kind: entry.remove ? "remove" : "undecided" };
}
