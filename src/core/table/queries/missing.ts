/**
 * Serves the Unknown Values panel: lists the tokens that a dictionary lacks, searches the dictionary, and turns the
 * user's choices into replacements or changes to the rules.
 */
import type { CsvDocument } from "../../document/csv-document";
import { CsvError } from "../../errors";
import type { Layout } from "../../layout/layout";
import type { TokenReplacement } from "../../problems/fix";
import type { RulesChange } from "../../rules/change";
import { type Dictionary, matchKey } from "../../rules/dictionary";
import type { Field, ListRules } from "../../rules/model";
import { meaningOf } from "../../rules/tokens";
import { quoteValue } from "../../text/wording";
import type { MissingAction, MissingChoice, MissingField, MissingValueView } from "../protocol";
import { fieldView } from "../row-view";
import { countRows, STEPS_PER_PAUSE, type Work } from "../work";

const MAX_LISTED = 500;
const MAX_COMPLETIONS = 50;

type Found = Omit<MissingValueView, "suggestions">;

export function* readMissing(document: CsvDocument): Work<MissingField[]> {
  yield* countRows(document);
  const { fields } = document.layout;
  const byField = new Map<Field, Map<string, Found>>();
  for (const field of fields) if (field?.list) byField.set(field, new Map());
  for (const { index, text, count, row } of document.missingValues().values) {
    const field = fields[index];
    if (!field?.list) continue;
    // A field may sit on two columns.
    const earlier = byField.get(field)?.get(text);
    const first = earlier ?? { text, row, column: index + 1, decision: decisionOn(text, field.list) };
    byField.get(field)?.set(text, { ...first, count: count + (earlier?.count ?? 0) });
    yield undefined;
  }
  const listed: MissingField[] = [];
  for (const [field, found] of byField) if (found.size > 0) listed.push(yield* listOf(field, [...found.values()]));
  return listed;
}

/** What the choices change in the file. */
export function replacementsFor({ fields }: Layout, choices: readonly MissingChoice[]): TokenReplacement[] {
  return choices.flatMap(({ field, text, decision }) => {
    if (!editsFile(decision)) return [];
    const value = decision.kind === "replace" ? decision.value : null;
    return fields.flatMap((placed, index) => (placed?.name === field ? { index, text, value } : []));
  });
}

export function editsFile({ kind }: MissingAction): boolean {
  return kind === "replace" || kind === "remove";
}

/** What remembering the choice changes in the rules. */
export function rulesChangeFor(layout: Layout, { field, text, decision }: MissingChoice): RulesChange {
  if (decision.kind === "add") return { kind: "add-param", field, value: text };
  if (decision.kind !== "replace") return { kind: "decide", field, text, decision: { kind: decision.kind } };
  const param = dictionaryOf(layout, field)?.params.findLast(({ value }) => String(value) === decision.value);
  if (!param) throw new CsvError(`${quoteValue(decision.value)} is not in the dictionary of ${quoteValue(field)}.`);
  return { kind: "decide", field, text, decision: { kind: "replace", id: param.id } };
}

export function* searchDictionary(layout: Layout, field: string, text: string): Work<string[]> {
  const dictionary = dictionaryOf(layout, field);
  const key = matchKey(text);
  const starting: string[] = [];
  const containing: string[] = [];
  for (const [nth, param] of (dictionary?.params ?? []).entries()) {
    const value = String(param.value);
    const at = matchKey(value).indexOf(key);
    if (at >= 0) (at === 0 ? starting : containing).push(value);
    if (starting.length === MAX_COMPLETIONS) break;
    if (nth % STEPS_PER_PAUSE === 0) yield undefined;
  }
  const found = [...starting, ...containing.slice(0, MAX_COMPLETIONS)];
  const near = found.length < MAX_COMPLETIONS ? suggestionsFor(text, dictionary) : [];
  return [...new Set([...found, ...near])].slice(0, MAX_COMPLETIONS);
}

function* listOf(field: Field, found: Found[]): Work<MissingField> {
  found.sort((a, b) => Number(a.decision !== null) - Number(b.decision !== null) || b.count - a.count);
  const values: MissingValueView[] = [];
  for (const value of found.slice(0, MAX_LISTED)) {
    values.push({ ...value, suggestions: suggestionsFor(value.text, field.list?.dictionary) });
    yield undefined;
  }
  return { field: fieldView(field), values, more: found.length - values.length };
}

function suggestionsFor(text: string, dictionary: Dictionary | undefined): string[] {
  return dictionary?.suggest(text).map(({ value }) => String(value)) ?? [];
}

function decisionOn(text: string, list: ListRules): MissingAction | null {
  const { decision, param } = meaningOf(text, list);
  if (decision?.kind === "replace") return { kind: "replace", value: String(param?.value) };
  return decision?.kind === "ignore" || decision?.kind === "remove" ? { kind: decision.kind } : null;
}

function dictionaryOf({ rules }: Layout, field: string): Dictionary | undefined {
  return rules.fields.find(({ name }) => name === field)?.list?.dictionary;
}
