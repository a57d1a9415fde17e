/** Serves the dictionary editor: a page of entries and decisions, and the values that a column could start one with. */
import { TEXT_TYPE } from "../../columns/value-type";
import type { CsvDocument } from "../../document/csv-document";
import { CsvError } from "../../errors";
import { matchKey, type Param } from "../../rules/dictionary";
import type { ListRules } from "../../rules/model";
import { tokenize } from "../../rules/tokens";
import { detach } from "../../text/characters";
import { formatCount } from "../../text/wording";
import type { DictionaryPage, RememberedDecision, RuleRequests } from "../rule-protocol";
import { eachDataCell } from "../view/column-values";
import { eachNumber, type Work } from "../work";

/** A column with more is free text, of which a dictionary would reject most of the next file. */
const MAX_VALUES = 2000;

/** The entry that is spelled as `text` comes first. The others keep the dictionary's order. */
export function* readDictionary(list: ListRules | undefined, text: string, limit: number): Work<DictionaryPage> {
  const key = matchKey(text);
  const holdsKey = (spelling: string | number): boolean => key === "" || matchKey(String(spelling)).includes(key);
  const { params = [] } = list?.dictionary ?? {};
  const known = list?.dictionary?.find(text);
  const found: Param[] = known ? [known] : [];
  yield* eachNumber(1, params.length, (number) => {
    const param = params[number - 1];
    if (param && param !== known && (holdsKey(param.value) || param.alias?.some(holdsKey))) found.push(param);
  });
  const entries = found
    .slice(0, limit)
    .map(({ id, value, alias = [] }) => ({ id, value: String(value), aliases: alias }));

  const decisions = [...(list?.missings ?? [])].flatMap<RememberedDecision>(([text, decision]) => {
    if (decision.kind === "undecided") return [];
    const param = decision.kind === "replace" ? list?.dictionary?.withId(decision.id) : undefined;
    return { text, kind: decision.kind, value: param ? String(param.value) : null };
  });
  const sought = decisions.filter(({ text, value }) => holdsKey(text) || (value !== null && holdsKey(value)));
  return {
    entries: { items: entries, matching: found.length, total: params.length },
    decisions: { items: sought.slice(0, limit), matching: sought.length, total: decisions.length },
    isKnown: known !== undefined,
  };
}

/** A suspect is left out, so that the new rule reports it rather than bless it. */
export function* readAllowable(
  document: CsvDocument,
  index: number,
  delimiters: readonly string[],
): Work<RuleRequests["readAllowable"]["result"]> {
  const { escape } = document.layout.fields[index]?.list ?? {};
  const list = { delimiters, escape, dictionary: undefined, missings: new Map() };
  const isSuspect = new Map<string, boolean>();
  document.finishSurvey();
  yield* eachDataCell(document, index, (cell, cursor) => {
    const fresh = tokenize(cell, list).filter(({ text }) => isSuspect.get(text) !== false);
    if (fresh.length === 0) return;
    const suspects = document
      .check(cursor)
      .diagnoses.filter((diagnosis) => diagnosis.index === index && diagnosis.code === "suspect-value")
      .map((diagnosis) => diagnosis.toProblem().text ?? cell);
    for (const { text } of fresh) {
      isSuspect.set(
        detach(text),
        suspects.some((part) => part.includes(text) || text.includes(part)),
      );
    }
    if (isSuspect.size > MAX_VALUES) {
      throw new CsvError(`This column has more than ${formatCount(MAX_VALUES)} distinct values, too many to list.`);
    }
  });
  const values = [...isSuspect].flatMap(([text, isLeftOut]) => (isLeftOut ? [] : text));
  return { values: values.sort((a, b) => TEXT_TYPE.compare(a, b)), suspects: isSuspect.size - values.length };
}
