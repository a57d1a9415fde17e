/**
 * What a field's `replace` and `clean` make of a cell. The checker, `unique` and the table's Clean Up panel all use
 * this. Cleaning a cleaned cell changes nothing, so `fix` settles in one run.
 */
import { trimEdges, trimmedStart } from "../text/characters";
import { delimiterOf, escapeItem } from "../values/list";
import type { CleanStep, Field, ListRules } from "./model";
import { meaningOf, type Token, tokenize } from "./tokens";

export type Cleaning = Pick<Field, "clean" | "replace" | "list" | "emptyValues">;
export type Cleaner = (cell: string) => string;

/** One step may give an earlier one new work. Replacements that go round in a circle never settle. */
const MAX_ROUNDS = 8;

/** Built on first need: each class of Unicode takes a millisecond of a short run. */
let word: RegExp | undefined;

/** What capitals would break: a link, an HTML tag or entity, and the prefix of `µg`, which would read as `MG`. */
const CASE_SENSITIVE = [
  String.raw`\b(?:https?|ftp)://[^\s<>"]+`,
  String.raw`</?[a-z][a-z\d]*(?: [^<>=]*=[^<>]*| ?/)?>`,
  String.raw`&(?:nbsp|amp|[lg]t|quot|apos|reg|copy|trade|[mn]dash|[lr][sd]quo|hellip|bull|deg|euro|pound|times|frac\d\d|#x[\dA-Fa-f]+);`,
  String.raw`[µμ][A-Za-z]+`,
].join("|");
/** An entity that stands for a letter of a word, such as `&eacute;`. */
const LETTER_ENTITY = "&(?:[A-Za-z](?:acute|grave|uml|circ|tilde|cedil|ring|slash)|szlig);";
const KEPT_FROM_UPPER = new RegExp(`(${CASE_SENSITIVE}|${LETTER_ENTITY})`);
/** The letters after such an entity start no word. */
const KEPT_FROM_TITLE = new RegExp(`(${CASE_SENSITIVE}|${LETTER_ENTITY}[a-z]*)`);

const CASES = {
  lower: (text: string): string => text.toLowerCase(),
  upper: (text: string): string => outside(KEPT_FROM_UPPER, text, (part) => part.toUpperCase()),
  title: (text: string): string => outside(KEPT_FROM_TITLE, text, titleCase),
} as const;

/** Changes all but the matches of `kept`, which is one capturing group. */
function outside(kept: RegExp, text: string, change: Cleaner): string {
  if (!kept.test(text)) return change(text);
  return text
    .split(kept)
    .map((part, nth) => (nth % 2 === 0 ? change(part) : part))
    .join("");
}

function titleCase(text: string): string {
  return text.replace(
    (word ??= new RegExp(String.raw`([\p{L}\p{N}])(?:['’]?[\p{L}\p{M}\p{N}])*`, "gu")),
    (all, first: string) => first.toUpperCase() + all.toLowerCase().slice(first.toLowerCase().length),
  );
}

export function isCaseStep(step: CleanStep): step is keyof typeof CASES {
  return step in CASES;
}

/** Undefined if there is nothing to do. A cell that would never settle is left as it is. */
export function cleanerOf(cleaning: Cleaning | undefined): Cleaner | undefined {
  if (!cleaning?.replace?.size && !cleaning?.clean?.length) return undefined;
  const steps = (cleaning.clean ?? []).map((step) => stepOf(step, cleaning));
  if (cleaning.replace?.size) steps.unshift((cell) => withReplacements(cell, cleaning));
  return (cell) => {
    let text = cell;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const before = text;
      for (const step of steps) text = step(text);
      if (text === before) return text;
    }
    return cell;
  };
}

/** The cell after `replace` alone, which matches the trimmed cell or each item of a list. */
export function withReplacements(cell: string, { replace, list }: Cleaning): string {
  if (!replace) return cell;
  if (list) return respell(cell, list, ({ text }) => replace.get(text) ?? text);
  const old = trimEdges(cell);
  const value = replace.get(old);
  if (value === undefined) return cell;
  const start = trimmedStart(cell, 0, cell.length);
  return cell.slice(0, start) + value + cell.slice(start + old.length);
}

function stepOf(step: CleanStep, { list, emptyValues }: Cleaning): Cleaner {
  if (step === "trim") return (cell) => trimEdges(cell.trim());
  if (step === "collapse") return (cell) => cell.replace(/[^\S\r\n]{2,}/g, " ");
  const change: Cleaner =
    step === "canonical"
      ? (cell) => (list ? canonical(cell, list) : cell)
      : (cell) => (list ? respell(cell, list, (token) => recase(token, CASES[step], list)) : CASES[step](cell));
  // `NA` would no longer stand for an empty cell as `na`.
  return emptyValues ? (cell) => (emptyValues.includes(cell.trim()) ? cell : change(cell)) : change;
}

/** Decisions match the exact text. So a token keeps its case if it has one, or if one would only change it back. */
function recase({ text, decision, param }: Token, change: Cleaner, list: ListRules): string {
  if (decision && String(param?.value) !== text) return text;
  const changed = change(text);
  const meaning = meaningOf(changed, list);
  return meaning.decision && meaning.param === param && param ? text : changed;
}

/** Gives each item a new spelling, and keeps all that stands between the items. */
function respell(cell: string, list: ListRules, spell: (token: Token) => string): string {
  const tokens = tokenize(cell, list);
  const items = tokens.map(spell);
  let [result, copied] = ["", 0];
  for (const [nth, { start, end, text }] of tokens.entries()) {
    if (items[nth] === text) continue;
    result += cell.slice(copied, start) + escapeItem(items[nth] ?? text, list);
    copied = end;
  }
  return copied === 0 ? cell : ifItSplitsInto(items, result + cell.slice(copied), cell, list);
}

/** Each item that stays keeps the delimiter after it, with its spaces. */
function canonical(cell: string, list: ListRules): string {
  const tokens = tokenize(cell, list);
  const delimiter = delimiterOf(cell, list) ?? "";
  const items = new Set<string>();
  let [result, gap] = ["", ""];
  for (const [nth, token] of tokens.entries()) {
    const item = dictionarySpelling(token, list);
    if (items.has(item)) continue;
    items.add(item);
    result += gap + (item === token.text ? cell.slice(token.start, token.end) : escapeItem(item, list));
    const spaces = cell.slice(token.end, tokens[nth + 1]?.start).split(delimiter);
    gap = `${spaces[0] ?? ""}${delimiter}${spaces.at(-1) ?? ""}`;
  }
  return result === cell ? cell : ifItSplitsInto([...items], result, cell, list);
}

/** A token with a decision is left to that, and so is a value that the rules would read as another. */
function dictionarySpelling({ text, param, decision }: Token, list: ListRules): string {
  if (!param || decision) return text;
  const value = String(param.value);
  const meaning = meaningOf(value, list);
  return meaning.param === param && meaning.state !== "ignored" ? value : text;
}

/** A new item may hold a delimiter, and with fewer items another delimiter may be the commonest. */
function ifItSplitsInto(items: readonly string[], result: string, cell: string, list: ListRules): string {
  const tokens = tokenize(result, list);
  return tokens.length === items.length && tokens.every(({ text }, nth) => text === items[nth]) ? result : cell;
}
