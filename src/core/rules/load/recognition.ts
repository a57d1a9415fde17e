/**
 * Tells by a file's headers whether rules are meant for it, and which of its columns may be a renamed one. Headers are
 * compared as fields compare them, in any order.
 */
import { Suggester } from "../../suggestions/suggester";
import type { StatedFlavor } from "../../syntax/flavor";
import { headerKey } from "../../syntax/header-key";
import { globsMatch } from "../file/globs";

/** A column that rules know of. */
export interface KnownColumn {
  /** Its field's name, or else its name in `recognize`. */
  readonly name: string;
  /** Every text that it may be headed by. */
  readonly names: readonly string[];
  /** The same, as `headerKey` gives them. */
  readonly keys: readonly string[];
}

/** As much of a rules file as it takes to tell which files it fits. No dictionary is read for it. */
export interface RulesOutline {
  readonly file: string;
  /** The file's own name, for messages. */
  readonly name: string;
  readonly folder: string;
  readonly globs: readonly string[];
  readonly flavor: StatedFlavor;
  readonly recognize: readonly KnownColumn[];
  readonly fields: readonly KnownColumn[];
}

/** Rules files that were seen while looking for a file's rules, though none applies. */
export interface NearbyRules {
  /** The nearest first. */
  readonly outlines: readonly RulesOutline[];
  /** Set if all of them recognize the file, and equally well. */
  readonly isTie: boolean;
  /** The file's path from a folder at or above it. Undefined for standard input. */
  pathFrom(folder: string): string | undefined;
}

export function knownColumn(name: string, names: readonly string[]): KnownColumn {
  return { name, names, keys: names.map(headerKey) };
}

/** The columns of a `recognize` list. A name there stands for every header of the field that has it. */
export function recognizedColumns(
  recognize: readonly (readonly string[])[],
  fields: readonly KnownColumn[],
): KnownColumn[] {
  const byName = new Map(fields.map((field) => [field.name, field]));
  const byKey = new Map(fields.flatMap((field) => field.keys.map((key) => [key, field] as const)));
  return recognize.map((names) => {
    const own = names.flatMap((name) => byName.get(name) ?? byKey.get(headerKey(name)) ?? []);
    const all = new Set([...names, ...own.flatMap((field) => field.names)]);
    return knownColumn(own[0]?.name ?? names[0] ?? "", [...all]);
  });
}

/** `keys` are those of a file's headers. */
export function hasColumn(keys: ReadonlySet<string>, column: KnownColumn): boolean {
  return column.keys.some((key) => keys.has(key));
}

export function recognizes(columns: readonly KnownColumn[], keys: ReadonlySet<string>): boolean {
  return columns.length > 0 && columns.every((column) => hasColumn(keys, column));
}

/** Whether a glob after `!` takes the file out, whatever its columns. `path` is from the rules file's folder. */
export function excludes({ globs }: RulesOutline, path: string | undefined): boolean {
  return path !== undefined && globs.some((glob) => glob.startsWith("!") && globsMatch([glob.slice(1)], path));
}

export interface RenameOptions {
  /** Whether the file was expected to have the column. Only then does a loose likeness count. */
  isExpected(column: KnownColumn): boolean;
  /** Set if the rules list every column, so that a header which they lack is new. */
  readonly listsAll: boolean;
  /** Whether the values under a header suit the column. Undefined if there is no telling. */
  readonly suits?: (column: KnownColumn, header: string) => boolean | undefined;
}

/** Comparing every pair of more columns than this would slow the start of a check, and they are no renaming. */
const MAX_RENAMED = 50;
const SHORTEST_PART = 3;

/** Guesses which of the `unknown` headers each absent column now has. No header is given to two columns. */
export function matchRenamed(
  absent: readonly KnownColumn[],
  unknown: readonly string[],
  options: RenameOptions,
): Map<KnownColumn, string> {
  const matches = new Map<KnownColumn, string>();
  if (absent.length === 0 || unknown.length === 0) return matches;
  const free = new Set(unknown);
  const match = (columns: readonly KnownColumn[], find: (column: KnownColumn) => readonly string[]): void => {
    for (const column of columns) {
      const [header] = matches.has(column) ? [] : find(column).filter((found) => free.has(found));
      if (header === undefined) continue;
      matches.set(column, header);
      free.delete(header);
    }
  };
  const suggester = new Suggester(unknown);
  match(absent, ({ names }) => names.flatMap((name) => suggester.suggest(name)).flatMap((nth) => unknown[nth] ?? []));

  const expected = absent.filter((column) => options.isExpected(column));
  if (expected.length > MAX_RENAMED || unknown.length > MAX_RENAMED) return matches;
  const suitable = (column: KnownColumn): string[] => [...free].filter((one) => options.suits?.(column, one) !== false);
  const sole = (headers: string[]): string[] => (headers.length === 1 ? headers : []);
  match(expected, (column) => sole(suitable(column).filter((one) => column.keys.some((key) => overlap(key, one)))));
  if (!options.listsAll) return matches;
  match(expected, (column) => sole([...free].filter((header) => options.suits?.(column, header))));
  if (expected.filter((column) => !matches.has(column)).length === 1) match(expected, (one) => sole(suitable(one)));
  return matches;
}

/** As `price` and `Price (EUR)` do. */
function overlap(key: string, header: string): boolean {
  const [shorter = "", longer = ""] = [key, headerKey(header)].sort((a, b) => a.length - b.length);
  return shorter.length >= SHORTEST_PART && (longer.startsWith(shorter) || longer.endsWith(shorter));
}
