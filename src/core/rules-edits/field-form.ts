/**
 * A field as the table's form shows it, and the keys that a changed form writes. Only the checks that the user changed
 * are written anew: every other rule, known to the form or not, keeps its spelling and its place.
 */
import { CsvError } from "../errors";
import type { FieldKeys } from "../rules/change";
import type { FieldEntry } from "../rules/file/schema";
import { RULES, splitParams, splitRules } from "../rules/laravel/rule-string";
import { quoteValue } from "../text/wording";
import { readNumber } from "../values/number";
import { CHECKS, type Check, type FieldForm, type FormType, isNumeric, usedParts } from "./form-model";

const DEFAULT_DELIMITERS = [";", ","];

/** The type that each rule states. Where a field has several, the first of these says the most. */
const TYPES = new Map<string, FormType>([
  ["integer", "integer"],
  ["decimal", "number"],
  ["numeric", "number"],
  ["date_format", "date"],
  ["date", "date"],
  ["boolean", "boolean"],
  ["email", "email"],
  ["url", "url"],
  ["uuid", "uuid"],
]);

const SIZE_RULES = ["min", "max", "between", "size"];
const DATE_LIMITS = ["after_or_equal", "before_or_equal"];

/** A pattern with its slashes, and perhaps flags. */
const DELIMITED = /^\/.*\/[imsuD]*$/s;

/** One rule as the field writes it. */
interface Call {
  readonly text: string;
  readonly name: string;
  readonly params: readonly string[];
  readonly warns: boolean;
}

export interface FieldReading {
  readonly form: FieldForm;
  /** The rules that the form has no place for. */
  readonly others: readonly string[];
}

export function readForm(entry: FieldEntry): FieldReading {
  const calls = callsIn(entry);
  const claims = claimsAmong(calls, entry);
  const claimed = new Set(Object.values(claims).flat());
  return { form: formOf(entry, claims), others: calls.filter((call) => !claimed.has(call)).map(({ text }) => text) };
}

/** The keys of `entry` that must change for it to say what the form does. Throws a `CsvError` if it makes no sense. */
export function keysFor(entry: FieldEntry, wanted: FieldForm): FieldKeys {
  let calls = callsIn(entry);
  const claims = claimsAmong(calls, entry);
  const [before, after] = [usedParts(formOf(entry, claims)), usedParts(wanted)];
  const keys: Record<string, unknown> = {};
  for (const check of CHECKS) {
    const [old, texts, warns] = [rulesFor(check, before), rulesFor(check, after), after.warnings.includes(check)];
    const moves = warns !== before.warnings.includes(check);
    const isSame = JSON.stringify(old) === JSON.stringify(texts);
    if (isSame && !moves) continue;
    if (!isSame) assertSound(check, after);
    // An error for a blank cell is written as the `required` key, as `infer` writes it.
    const isKey = check === "required" && texts.length > 0 && !warns;
    if (check === "required" && isKey !== (entry.required === true)) keys.required = isKey || undefined;
    const kept = isSame && claims[check].length > 0 ? claims[check].map(({ text }) => text) : texts;
    const written = isKey ? [] : kept.map((text) => callOf(text, warns));
    calls = replaced(calls, claims[check], written, check === "type");
  }
  for (const key of ["rules", "warn"] as const) {
    const texts = calls.filter(({ warns }) => warns === (key === "warn")).map(({ text }) => text);
    if (JSON.stringify(texts) !== JSON.stringify(textsOf(entry[key]))) keys[key] = joined(texts, entry[key]);
  }
  const unknownIn = ({ values, warnings }: FieldForm): FieldEntry["unknown"] =>
    values === "dictionary" && warnings.includes("values") ? "warning" : undefined;
  if (unknownIn(after) !== unknownIn(before)) keys.unknown = unknownIn(after);
  if (after.default !== before.default) keys.default = after.default || undefined;
  if (after.suspects !== before.suspects) keys.suspects = after.suspects || undefined;
  return { ...listKeys(entry, before, after), ...keys };
}

/** The key that gives the field one more rule. */
export function withRule(entry: FieldEntry, rule: string): FieldKeys {
  return { rules: joined([...new Set([...textsOf(entry.rules), ...textsOf(rule)])], entry.rules) };
}

/** The check of the form that a problem's code belongs to. */
export function checkOfCode(code: string, { type }: FieldForm): Check | undefined {
  if (TYPES.get(code) === type) return "type";
  if (SIZE_RULES.includes(code)) return isNumeric(type) ? "range" : "length";
  if (DATE_LIMITS.includes(code)) return "range";
  if (code === "in" || code === "unknown-value") return "values";
  return code === "regex" ? "pattern" : code === "required" || code === "unique" ? code : undefined;
}

function textsOf(written: FieldEntry["rules"] = []): string[] {
  return (typeof written === "string" ? splitRules(written) : written).filter((text) => text.trim() !== "");
}

function callsIn({ rules, warn }: FieldEntry): Call[] {
  return [...textsOf(rules).map((text) => callOf(text, false)), ...textsOf(warn).map((text) => callOf(text, true))];
}

function callOf(text: string, warns: boolean): Call {
  const [head = ""] = text.split(":", 1);
  const name = head
    .trim()
    .replace(/^int$/, "integer")
    .replace(/^bool$/, "boolean");
  return { text, name, params: splitParams(text.slice(head.length + 1), RULES.get(name) ?? {}), warns };
}

type Claims = Readonly<Record<Check, readonly Call[]>>;

/** The rules that each check of the form stands for. Those of one check are all errors, or all warnings. */
function claimsAmong(calls: readonly Call[], entry: FieldEntry): Claims {
  const named = (...names: string[]): Call[] => calls.filter(({ name }) => names.includes(name));
  const alike = (found: readonly Call[]): Call[] => found.filter(({ warns }) => warns === found[0]?.warns);
  const typed = alike([...TYPES.keys()].flatMap((name) => named(name)).sort((a, b) => +a.warns - +b.warns));
  const type = TYPES.get(typed[0]?.name ?? "") ?? "text";
  /** One rule with both limits, or one for each. */
  const limits = (found: readonly Call[]): Call[] => {
    const own = alike(found).filter(({ name }, nth, all) => all.findIndex((other) => other.name === name) === nth);
    const both = own.find(({ name }) => name === "between" || name === "size");
    return both ? [both] : own;
  };
  const sizes = named(...SIZE_RULES);
  const hasDictionary = entry.type === "param" && entry.params !== undefined;
  return {
    type: typed.filter(({ name }) => TYPES.get(name) === type),
    required: alike(named("required")).filter(({ warns }) => !(warns && entry.required)),
    unique: alike(named("unique").filter(({ params }) => params.length === 0)),
    range: limits(isNumeric(type) ? sizes : type === "date" ? named(...DATE_LIMITS) : []),
    length: isNumeric(type) ? [] : limits(sizes),
    pattern: named("regex")
      .filter(({ params: [pattern = ""] }) => DELIMITED.test(pattern))
      .slice(0, 1),
    values: hasDictionary ? [] : named("in").slice(0, 1),
  };
}

function formOf(entry: FieldEntry, claims: Claims): FieldForm {
  const paramsOf = (name: string): readonly string[] => claims.type.find((call) => call.name === name)?.params ?? [];
  const [min, max] = limitsIn(claims.range);
  const [minLength, maxLength] = limitsIn(claims.length);
  const [pattern = ""] = claims.pattern[0]?.params ?? [];
  const source = pattern.slice(1, -1);
  const isList = entry.type === "param";
  const hasDictionary = isList && entry.params !== undefined;
  const warns = (check: Check): boolean =>
    check === "values" && hasDictionary ? entry.unknown === "warning" : claims[check][0]?.warns === true;
  const delimiters = isList ? [entry.delimiters ?? DEFAULT_DELIMITERS].flat() : [];
  return {
    type: TYPES.get(claims.type[0]?.name ?? "") ?? "text",
    places: paramsOf("decimal").join("-"),
    dateFormat: paramsOf("date_format").join(),
    required: entry.required === true || claims.required.length > 0,
    unique: claims.unique.length > 0,
    min,
    max,
    minLength,
    maxLength,
    pattern: pattern.endsWith("/") && !DELIMITED.test(source) ? source : pattern,
    values: hasDictionary ? "dictionary" : claims.values[0] ? "listed" : "any",
    listed: claims.values[0]?.params ?? [],
    dictionaryFile: isList && typeof entry.params === "string" ? entry.params : "",
    delimiters: printDelimiters(delimiters),
    default: String(entry.default ?? ""),
    suspects: entry.suspects === true,
    warnings: CHECKS.filter(warns),
  };
}

function limitsIn(calls: readonly Call[]): [low: string, high: string] {
  const low = calls.find(({ name }) => name !== "max" && name !== "before_or_equal");
  const high = calls.find(({ name }) => name !== "min" && name !== "after_or_equal");
  return [low?.params[0] ?? "", high?.params.at(-1) ?? ""];
}

/** The rules that say what one check of the form does. */
function rulesFor(check: Check, form: FieldForm): string[] {
  const ifGiven = (name: string, param: string): string[] => (param === "" ? [] : [`${name}:${quoted(param)}`]);
  const { type, places, dateFormat, min, max, pattern } = form;
  switch (check) {
    case "type":
      if (type === "number") return [places === "" ? "numeric" : `decimal:${places.split(/\s*[-–,]\s*/).join()}`];
      if (type === "date") return [dateFormat === "" ? "date" : `date_format:${dateFormat}`];
      return type === "text" ? [] : [type];
    case "required":
    case "unique":
      return form[check] ? [check] : [];
    case "range":
      if (type === "date") return [...ifGiven("after_or_equal", min), ...ifGiven("before_or_equal", max)];
      return [...ifGiven("min", withPoint(min)), ...ifGiven("max", withPoint(max))];
    case "length":
      return [...ifGiven("min", form.minLength), ...ifGiven("max", form.maxLength)];
    case "pattern":
      if (pattern === "") return [];
      return [`regex:${DELIMITED.test(pattern) ? pattern : `/${pattern.replace(/\\.|\//gs, escapeSlash)}/`}`];
    case "values":
      return form.listed.length > 0 ? [`in:${form.listed.map(quoted).join()}`] : [];
  }
}

const escapeSlash = (piece: string): string => (piece === "/" ? "\\/" : piece);

/** A limit is written with a point. `1,000` may be one or a thousand, so it is left to be refused. */
const withPoint = (limit: string): string => limit.replace(/^(-?\d+),(\d{1,2}|\d{4,})$/, "$1.$2");

const quoted = (param: string): string => (/[",]/.test(param) ? `"${param.replaceAll('"', '""')}"` : param);

/** The rules file would take limits that no cell can meet, or that are not what they seem. */
function assertSound(check: Check, form: FieldForm): void {
  if (check === "type" && !/^(?:\d+(?:\s*[-–,]\s*\d+)?)?$/.test(form.places)) {
    throw new CsvError("Decimal places are a count such as 2, or a range such as 0-2.");
  }
  if (check !== "length" && (check !== "range" || !isNumeric(form.type))) return;
  const limits = check === "length" ? [form.minLength, form.maxLength] : [withPoint(form.min), withPoint(form.max)];
  const [low = NaN, high = NaN] = limits.map((text) => {
    const number = readNumber(text, 0, text.length, ".");
    if (text === "" || (check === "length" ? /^\d+$/.test(text) : !Number.isNaN(number))) return number;
    const wanted = check === "length" ? "a count of characters" : "a plain number, such as 1200.5";
    throw new CsvError(`A limit of the ${check} must be ${wanted}, not ${quoteValue(text)}.`);
  });
  if (low > high) throw new CsvError(`No value can have this ${check}, since ${low} is more than ${high}.`);
}

/** The new rules take the place of the old ones. Without any, a type comes first and anything else last. */
function replaced(calls: readonly Call[], old: readonly Call[], written: readonly Call[], leads: boolean): Call[] {
  const kept = calls.filter((call) => !old.includes(call));
  const at = calls.findIndex((call) => old.includes(call) && call.warns === written[0]?.warns);
  const place = at < 0 ? (leads ? 0 : kept.length) : calls.slice(0, at).filter((call) => !old.includes(call)).length;
  return kept.toSpliced(place, 0, ...written);
}

/** As one string, unless the field has a list or a rule would not read back from a string. */
function joined(texts: readonly string[], old: FieldEntry["rules"]): FieldEntry["rules"] {
  if (texts.length === 0) return undefined;
  const text = texts.join("|");
  return typeof old === "object" || JSON.stringify(splitRules(text)) !== JSON.stringify(texts) ? texts : text;
}

/** Spaces part the delimiters in the form, so those that cannot be typed there go by a name. */
const DELIMITER_NAMES = new Map([
  [" ", "space"],
  ["\t", "tab"],
  ["\n", "newline"],
]);

export function printDelimiters(delimiters: readonly string[]): string {
  return delimiters.map((text) => DELIMITER_NAMES.get(text) ?? text).join(" ");
}

export function delimitersIn(delimiters: string): string[] {
  const textOf = (word: string): string => [...DELIMITER_NAMES].find(([, name]) => name === word)?.[0] ?? word;
  return [...new Set(delimiters.match(/\S+/g)?.map(textOf))];
}

function listKeys(entry: FieldEntry, before: FieldForm, after: FieldForm): FieldKeys {
  const [had, has] = [before.values === "dictionary", after.values === "dictionary"];
  const changesDictionary = had !== has || before.dictionaryFile !== after.dictionaryFile;
  const changesDelimiters = before.delimiters !== after.delimiters;
  if (!changesDictionary && !changesDelimiters) return {};
  const noDictionary = { params: undefined, missings: undefined, unknown: undefined };
  if (!has && after.delimiters === "")
    return { type: undefined, delimiters: undefined, escape: undefined, ...noDictionary };
  return {
    ...(entry.type !== "param" && { type: "param" }),
    ...((changesDelimiters || entry.type !== "param") && { delimiters: delimitersIn(after.delimiters) }),
    ...(changesDictionary && (has ? { params: after.dictionaryFile || [] } : noDictionary)),
  };
}
