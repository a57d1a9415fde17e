/** Words the result of a comparison, for text, HTML and the table. It always names the key, and what was not compared. */
import { describeRowsLeftOut, hasRulesForRows, joinWithAnd } from "../checking/summary";
import { clip } from "../table/row-view";
import { counted, formatCount, makeVisible, quoteValue } from "../text/wording";
import type { Comparison, ReadFile } from "./comparison";
import { namesOfKey } from "./key";
import type { RowChange } from "./read-changes";

/** The part of a `ChangeTally` that can pass between threads. */
export type TallyData = Pick<ChangeTally, "rows" | "cells" | "newProblems">;

/** What only a reading of all changes can count. */
export class ChangeTally {
  /** Those that differ, or have a new problem. */
  rows = 0;
  /** Changed cells, by the index of their column in the new file. */
  readonly cells = new Map<number, number>();

  /** It starts with the new problems that belong to no data row. */
  constructor(public newProblems = 0) {}

  /** Each column with changes, from left to right. */
  get byColumn(): [index: number, count: number][] {
    return [...this.cells].sort(([a], [b]) => a - b);
  }

  add({ changes, newProblems }: RowChange): void {
    for (const { index } of changes) this.cells.set(index, (this.cells.get(index) ?? 0) + 1);
    this.newProblems += newProblems.length;
    this.rows++;
  }

  merge({ rows, cells, newProblems }: TallyData): void {
    for (const [index, count] of cells) this.cells.set(index, (this.cells.get(index) ?? 0) + count);
    this.newProblems += newProblems;
    this.rows += rows;
  }
}

const KEY_SOURCES = { stated: "", rules: ", from the rules", data: ", guessed from the data" };

/** "Key: sku, from the rules", without a full stop. */
export function describeKey({ key }: Comparison): string {
  const { source } = key;
  const names = namesOfKey(key);
  if (names.length === 0) return `No key${source === "data" ? " found" : ""}: rows are aligned by sequence`;
  return `Key: ${names.map(makeVisible).join(" + ")}${KEY_SOURCES[source]}`;
}

/** "1 row added, 2 changed and 40 unchanged; 1 column removed", without a full stop. */
export function describeCounts({ counts, columns, differs }: Comparison): string {
  if (!differs) return `No differences in ${counted(counts.unchanged, "row")}`;
  const { added, removed, renamed } = columns;
  const ofColumns = { added: added.length, removed: removed.length, renamed: renamed.length };
  return [listCounts("row", counts), listCounts("column", ofColumns)].filter(Boolean).join("; ");
}

function listCounts(noun: string, counts: Readonly<Record<string, number>>): string {
  const entries = Object.entries(counts).filter(([, count]) => count > 0);
  return joinWithAnd(entries.map(([kind, count], nth) => `${nth ? formatCount(count) : counted(count, noun)} ${kind}`));
}

/** Without a full stop. */
export function describeNewProblems({ columns }: Comparison, { newProblems }: ChangeTally): string {
  const found = newProblems === 0 ? "No new problems" : counted(newProblems, "new problem");
  return hasRulesForRows(columns.layout) ? found : `${found} in how rows are written; no rules apply`;
}

/** One sentence for each kind of change to the columns. */
export function describeColumns({ columns: { added, removed, renamed } }: Comparison): string[] {
  const lists = {
    added: added.map(({ name }) => quoteValue(name)),
    removed: removed.map(({ name }) => quoteValue(name)),
    renamed: renamed.map((names) => `${quoteValue(names.old)} to ${quoteValue(names.new)}`),
  };
  return Object.entries(lists)
    .filter(([, names]) => names.length > 0)
    .map(([kind, names]) => `${names.length === 1 ? "Column" : "Columns"} ${kind}: ${joinWithAnd(names)}.`);
}

/** Sentences on what was not compared, or was compared on weaker grounds. */
export function describeLimits({ oldFile, file, columns }: Pick<Comparison, "oldFile" | "file" | "columns">): string[] {
  const [oldHeaders, headers] = [columns.oldLayout.headers.length > 0, columns.layout.headers.length > 0];
  const haveColumns = columns.oldLayout.width > 0 && columns.layout.width > 0;
  const notes = [...describeFile(oldFile), ...describeFile(file)];
  if (oldFile.passedOverHash !== file.passedOverHash) notes.push("The rows passed over differ between the files.");
  if (haveColumns && oldHeaders !== headers) {
    notes.push(`${(headers ? oldFile : file).name} has no header, so columns are matched by position.`);
  }
  if (haveColumns && columns.shared.length === 0) notes.push("The files share no column, so no row can be matched.");
  return notes;
}

function describeFile({ name, layout: { flavor }, encoding, totals, notes, keyFaults }: ReadFile): string[] {
  const { repeated = 0, empty = 0 } = keyFaults ?? {};
  const read = encoding?.();
  const faults = [
    ...(repeated > 0 ? [`${counted(repeated, "row repeats", "rows repeat")} a key`] : []),
    ...(empty > 0 ? [`${counted(empty, "row has", "rows have")} an empty key`] : []),
  ];
  return [
    ...describeRowsLeftOut(totals).map((rows) => `${rows}, and not compared.`),
    ...notes,
    ...(read?.basis === "guess" ? [`It was read as ${read.name}, which is a guess.`] : []),
    ...(flavor.sheet?.notes.map(({ message }) => message) ?? []),
    ...(faults.length > 0 ? [`${joinWithAnd(faults)}. Such rows are matched by their other cells.`] : []),
  ].map((note) => `${name}: ${note}`);
}

/** Two texts that differ, each cut to `length` or so in a way that keeps their first difference in view. */
export function aroundDifference(old: string, text: string, length: number): [old: string, text: string] {
  if (Math.max(old.length, text.length) <= length) return [old, text];
  let same = 0;
  while (same < old.length && old[same] === text[same]) same++;
  // A cut must not fall between the halves of a character.
  const start = same < length / 2 ? 0 : clip(old, same - Math.floor(length / 4)).length;
  const cut = (whole: string): string => {
    const part = clip(whole.slice(start), length);
    return (start > 0 ? "…" : "") + part + (start + part.length < whole.length ? "…" : "");
  };
  return [cut(old), cut(text)];
}
