/**
 * Tells which errors and warnings the old file did not have. A problem is old if the same row had it, in the same column
 * and about the same text, wherever that row has moved. Infos are guesses and remarks, and never count.
 */
import type { CheckResult } from "../checking/check-result";
import type { Layout } from "../layout/layout";
import type { Diagnosis } from "../problems/diagnosis";
import type { Severity } from "../problems/finding";
import { readsOtherRows } from "../rules/across-rows/reads-other-rows";
import { readerOf } from "../rules/cell-reading";
import { cleanerOf } from "../rules/clean";
import type { Field } from "../rules/model";
import { detach } from "../text/characters";
import { type ColumnPairs, type LoneColumn, withPlainBreaks } from "./column-pairs";
import type { Key } from "./key";

function isFault({ severity }: { readonly severity: Severity }): boolean {
  return severity !== "info";
}

export function hasFaults({ findings }: CheckResult): boolean {
  return findings.length > 0 && findings.some(isFault);
}

/** What makes the problems of an old row the same as those of a new one. */
export function oldSignatures(diagnoses: readonly Diagnosis[], columns: ColumnPairs): string[] {
  return diagnoses
    .filter(isFault)
    .map((diagnosis) => signatureOf(diagnosis, diagnosis.index < 0 ? "" : columns.indexOf(diagnosis.index)));
}

/** Each old signature accounts for one problem. */
export function newAmong(diagnoses: readonly Diagnosis[], signatures: readonly string[]): Diagnosis[] {
  const known = new KnownProblems();
  for (const signature of signatures) known.add(signature);
  return diagnoses.filter(
    (diagnosis) =>
      isFault(diagnosis) && !known.take(signatureOf(diagnosis, diagnosis.index < 0 ? "" : diagnosis.index)),
  );
}

function signatureOf({ code, index, token, shownOn }: Diagnosis, column: number | ""): string {
  return `${code} ${column} ${token?.text ?? withPlainBreaks(shownOn?.cellText(index) ?? "")}`;
}

/** Problems by their signature, with how often each occurs. */
class KnownProblems {
  constructor(readonly counts = new Map<string, number>()) {}

  add(signature: string): void {
    this.counts.set(detach(signature), (this.counts.get(signature) ?? 0) + 1);
  }

  /** False if there is none left. */
  take(signature: string): boolean {
    const count = this.counts.get(signature) ?? 0;
    if (count > 0) this.counts.set(signature, count - 1);
    return count > 0;
  }
}

/** The old file's problems as a whole, and those of its rows that hold no data. They have no partner, and go by their text. */
export class OldFileProblems {
  readonly known: KnownProblems;

  constructor(counts?: Map<string, number>) {
    this.known = new KnownProblems(counts);
  }

  add(diagnoses: readonly Diagnosis[]): void {
    for (const diagnosis of diagnoses.filter(isFault)) this.known.add(fileSignatureOf(diagnosis));
  }
}

/** So many problems wait for those of the old file before the reading of the new one does. */
const MAX_WAITING = 1000;

/** Finds which such problems of the new file are new. */
export class FileProblems {
  private readonly added: Diagnosis[] = [];
  private waiting: Diagnosis[] = [];

  constructor(private readonly old: () => Promise<OldFileProblems>) {}

  get isFull(): boolean {
    return this.waiting.length >= MAX_WAITING;
  }

  add(diagnoses: readonly Diagnosis[]): void {
    for (const diagnosis of diagnoses.filter(isFault)) this.waiting.push(diagnosis);
  }

  /** The new ones, once all have been added. */
  async finish(): Promise<readonly Diagnosis[]> {
    await this.sift();
    return this.added;
  }

  /** Keeps only the new ones among the problems so far. */
  async sift(): Promise<void> {
    const { known } = await this.old();
    for (const diagnosis of this.waiting) if (!known.take(fileSignatureOf(diagnosis))) this.added.push(diagnosis);
    this.waiting = [];
  }
}

function fileSignatureOf({ code, field = "", index, shownOn }: Diagnosis): string {
  return `${code} ${field} ${shownOn?.cellText(index) ?? ""}`;
}

/** Whether a row whose cells are the same can still have another problem, even by rules that read no other row. */
export function mayFailEqualRows(columns: ColumnPairs): boolean {
  const { layout, oldLayout, shared, added, removed } = columns;
  const hasOtherFields = shared.some(({ index, oldIndex }) => layout.fields[index] !== oldLayout.fields[oldIndex]);
  const hasLoneFields = bearsOnRules(layout, added) || bearsOnRules(oldLayout, removed);
  const isReadOtherwise = layout.decimal !== oldLayout.decimal || layout.skippedNumbers.size > 0;
  return hasOtherFields || hasLoneFields || isReadOtherwise;
}

/** Whether any of these columns has a field, or may be named by a rule of another. */
function bearsOnRules(layout: Layout, columns: readonly LoneColumn[]): boolean {
  const { fields } = layout.rules;
  const params = fields.flatMap(({ rules, warn = [] }) => [...rules, ...warn].flatMap((rule) => rule.params));
  const named = new Set(params.map((name) => layout.indexOf(name)));
  const hasConditions = fields.some(({ checks = [] }) => checks.length > 0);
  return columns.some(({ index }) => hasConditions || layout.fields[index] !== undefined || named.has(index));
}

/**
 * `unique` on the key itself does not count if it takes the text as it stands: it can then only fail where the key
 * repeats, and those rows are all checked.
 */
export function readsOtherKeys({ rules, fields, decimal }: Layout, { columns: [column, other] }: Key): boolean {
  const field = column && !other && !rules.isTableSchema ? fields[column.index] : undefined;
  const isExact = field && (field.compareAs ?? "exact") === "exact" && !field.list && field.default === undefined;
  const keyField = isExact && !readerOf(field, decimal) && !cleanerOf(field) ? field : undefined;
  const withoutUnique = (each: Field): Field => ({
    ...each,
    rules: each.rules.filter(({ name }) => name !== "unique"),
  });
  return readsOtherRows({
    ...rules,
    fields: rules.fields.map((each) => (each === keyField ? withoutUnique(each) : each)),
  });
}
