/** Chooses the columns that tell rows apart: those that the user states, else the rules' key, else a guess. */
import { CsvError } from "../errors";
import { didYouMean } from "../rules/json/fault";
import type { Rules } from "../rules/model";
import { quoteValue } from "../text/wording";
import type { Work } from "../table/work";
import type { ColumnPair, ColumnPairs } from "./column-pairs";
import { guessKey, type Sample } from "./guess-key";

export interface Key {
  /** None if rows are aligned by sequence. */
  readonly columns: readonly ColumnPair[];
  /** `data` is a guess. */
  readonly source: "stated" | "rules" | "data";
  /** What the user stated, if one of the files is empty. That lacks every column, and has no row to find by one. */
  readonly unusedNames?: readonly string[];
}

export function namesOfKey({ columns, unusedNames }: Key): string[] {
  return unusedNames ? [...new Set(unusedNames)] : columns.map(({ name }) => name);
}

/** An empty list states that there is no key. Throws if a name is not a column of both files. */
export function statedKey(columns: ColumnPairs, names: readonly string[]): Key {
  const hasEmptyFile = columns.layout.width === 0 || columns.oldLayout.width === 0;
  if (hasEmptyFile) return { columns: [], source: "stated", unusedNames: names };
  const found = names.map((name) => findColumn(columns, name) ?? refuse(columns, name));
  return { columns: [...new Set(found)], source: "stated" };
}

/** The first key of the rules whose columns both files have. */
export function keyFromRules(columns: ColumnPairs): Key | undefined {
  for (const names of keysOf(columns.layout.rules)) {
    const found = names.flatMap((name) => findColumn(columns, name) ?? []);
    if (found.length === names.length) return { columns: found, source: "rules" };
  }
  return undefined;
}

export function heldGuess(columns: ColumnPairs, guess: readonly ColumnPair[] = []): Key | undefined {
  const found = guess.flatMap(({ name }) => findColumn(columns, name) ?? []);
  return found.length > 0 && found.length === guess.length ? { columns: found, source: "data" } : undefined;
}

export function* keyFromData(columns: ColumnPairs, oldSample: Sample, sample: Sample): Work<Key> {
  return { columns: yield* guessKey(columns, oldSample, sample), source: "data" };
}

/** The best first. A field that may be empty tells fewer rows apart than a required one. */
function keysOf({ rowRules, fields }: Rules): (readonly string[])[] {
  const unique = fields.filter(({ rules, warn = [] }) => [...rules, ...warn].some(({ name }) => name === "unique"));
  const byPresence = unique.toSorted((a, b) => Number(b.required) - Number(a.required));
  return [...rowRules.flatMap(({ key }) => (key ? [key] : [])), ...byPresence.map(({ name }) => [name])];
}

/** By its name in either file, by its field's name, or by its number in the new file. */
export function findColumn({ shared, layout, oldLayout }: ColumnPairs, name: string): ColumnPair | undefined {
  const [at, oldAt] = [layout.indexOf(name), oldLayout.indexOf(name)];
  if (at >= 0) return shared.find(({ index }) => index === at);
  if (oldAt >= 0) return shared.find(({ oldIndex }) => oldIndex === oldAt);
  return shared.find((column) => column.name === name || String(column.index + 1) === name);
}

function refuse({ shared, layout, oldLayout }: ColumnPairs, name: string): never {
  const [isInNew, isInOld] = [layout.indexOf(name) >= 0, oldLayout.indexOf(name) >= 0];
  if (isInNew || isInOld) {
    throw new CsvError(`The key ${quoteValue(name)} is a column of the ${isInNew ? "new" : "old"} file only.`);
  }
  const hint = didYouMean(
    name,
    shared.map((column) => column.name),
  );
  throw new CsvError(`The key ${quoteValue(name)} is no column of either file.${hint}`);
}
