import { CsvError } from "../errors";
import { show } from "../text/wording";
import type { RulesChange } from "../rules/change";
import { Dictionary, matchKey, type Param, type ParamId } from "../rules/dictionary";

export type Addition = Extract<RulesChange, { kind: "add-alias" | "add-param" }>;

/** What a dictionary gains. Whatever it has already is left out, so making a change twice is harmless. */
export interface Additions {
  readonly params: readonly Param[];
  readonly aliases: ReadonlyMap<Param, readonly string[]>;
}

export function additionsTo(params: readonly Param[], changes: readonly Addition[]): Additions {
  const dictionary = new Dictionary(params);
  const nextId = idMaker(dictionary);
  const added = new Map<string, Param>();
  const aliases = new Map<Param, string[]>();
  for (const change of changes) {
    if (change.kind === "add-param") {
      const { value } = change;
      if (!dictionary.find(value) && !added.has(matchKey(value)))
        added.set(matchKey(value), { id: nextId(value), value });
      continue;
    }
    const param = dictionary.withId(change.id);
    if (!param) throw new CsvError(`The dictionary no longer has an entry with the id ${show(String(change.id))}.`);
    const known = aliases.get(param) ?? [];
    const isKnown =
      dictionary.find(change.alias) === param || known.some((alias) => matchKey(alias) === matchKey(change.alias));
    if (!isKnown) aliases.set(param, [...known, change.alias]);
  }
  return { params: [...added.values()], aliases };
}

/** Counts on where the ids are numbers. Elsewhere a value is its own id. */
function idMaker(dictionary: Dictionary): (value: string) => ParamId {
  const { params } = dictionary;
  const isNumbered =
    params.some(({ id, value }) => id !== value) && params.every(({ id }) => /^-?\d{1,15}$/.test(String(id)));
  let last = isNumbered ? params.reduce((most, { id }) => Math.max(most, Number(id)), 0) : 0;
  return (value) => {
    if (isNumbered) return typeof params.at(-1)?.id === "string" ? String(++last) : ++last;
    let id = value;
    for (let nth = 2; dictionary.withId(id); nth++) id = `${value}-${nth}`;
    return id;
  };
}
