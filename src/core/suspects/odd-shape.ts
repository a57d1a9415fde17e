/**
 * Finds a value whose shape is rare in a column of codes that has one clear shape: `AB-12x4` among many like `AB-1234`.
 * A shape is either fixed, with certain kinds of character at each place, or a sequence of runs of any length.
 */
import { HASH_SEED, hashStep } from "../text/span-map";
import { quoteValue } from "../text/wording";
import { isPlaceholder } from "../values/null-values";
import { describeShare, Sensitivity, type SurveyedColumn, type SuspectCheck, suspicion, wholeSpan } from "./check";
import { namesIds } from "./mangled-id";
import { eachText, type Steps } from "./steps";

const MIN_FITTING = 12;
/** By sensitivity: the share of a column that its shape must cover. */
const USUAL_SHARE = [0.95, 0.7, 0.7] as const;
const MAX_ODD_RUNS_SHARE = 0.025;
const LENGTH_SHARE = 0.9;
const LONGEST_CODE = 64;
/** A shorter number may lack a digit, or have one more, simply by being smaller or larger. */
const LONG_NUMBER = 4;
/** So many values tell a shape as well as more would. */
const LEARNED_VALUES = 600;
/** A kind of character is at home in a place, and a sequence of runs in a column, from this share on. */
const AT_HOME_SHARE = 0.1;
/** Odd values that share one shape this often are a second kind of code. */
const MIN_SERIES = 2;
const SERIES_SHARE = 0.025;

const SEVERAL_WORDS = /[a-z]{2}\W* \W*[a-z]{2}/i;

const OTHER_LETTERS = "À-\uFFFF";
/** A shape of which a spreadsheet's error, a mangled id or an odd character may be a part. */
const MAY_HIDE_FAULT = /#|\[[^\]]*\+|Err:|[^ -~À\uFFFF]/;

const [DIGIT, CAPITAL, SMALL] = [0x39, 0x41, 0x61];

/** `9`, `A` or `a`. Any other character is a kind of its own. */
function kindOf(code: number): number {
  if (code >= 0x30 && code <= 0x39) return DIGIT;
  if (code >= 0x41 && code <= 0x5a) return CAPITAL;
  return (code >= 0x61 && code <= 0x7a) || code >= 0xc0 ? SMALL : code;
}

interface Shape {
  readonly pattern: string;
  readonly isFixed: boolean;
  fits(text: string, start: number, end: number): boolean;
}

/** `isTyped` says that another check knows the column's numbers or dates. */
export function* oddShape(column: SurveyedColumn, isTyped: boolean): Steps<SuspectCheck | undefined> {
  const { sample, sensitivity, filled, guess, header } = column;
  const isNumber = guess.type.kind === "integer" || guess.type.kind === "number";
  const holdsDigitCodes = guess.type.kind === "integer" && namesIds(header) && (sample.values[1]?.length ?? 0) >= 5;
  // A few values that repeat are a vocabulary, and their shape is chance.
  const evidence = sensitivity === Sensitivity.strict ? sample.distinct : filled;
  if (evidence < MIN_FITTING || (isTyped && !holdsDigitCodes) || guess.type.kind === "list") return undefined;
  const learned = sample.values.slice(1, LEARNED_VALUES).filter((value) => value.length <= LONGEST_CODE);
  const weights = learned.map((value) => sample.occurrencesOf(value));
  const total = weights.reduce((a, b) => a + b, 0);
  if (2 * weights.reduce((sum, weight, nth) => sum + (/\d/.test(learned[nth] ?? "") ? weight : 0), 0) <= total)
    return undefined;

  const mayBeFixed = holdsDigitCodes || !isNumber;
  for (const learn of mayBeFixed ? [fixedShape, runsShape] : [runsShape]) {
    const shape = learn(learned, weights, sensitivity);
    yield;
    const check = shape && (yield* checkOf(shape, column));
    if (check) return check;
  }
  return undefined;
}

function* checkOf(shape: Shape, column: SurveyedColumn): Steps<SuspectCheck | undefined> {
  const { sample, sensitivity, filled } = column;
  const isStrict = sensitivity === Sensitivity.strict;
  const fits = (value: string): boolean => shape.fits(value, 0, value.length);
  const oddKinds = new Map<string, number>();
  let [fitting, odd, exampleId] = [0, 0, 0];
  // Runs of any length are a looser habit, which more values rightly break.
  const maxOdd =
    isStrict && !shape.isFixed ? MAX_ODD_RUNS_SHARE * filled : Math.max(1, (1 - USUAL_SHARE[sensitivity]) * filled);
  yield* eachText(sample.values, (value, id) => {
    const count = sample.countOf(id);
    if (fits(value)) {
      fitting += count;
      exampleId ||= id;
    } else if (!isPlaceholder(value)) {
      odd += count;
      oddKinds.set(kindsOf(value), (oddKinds.get(kindsOf(value)) ?? 0) + count);
    }
    return odd <= maxOdd;
  });
  if (odd > maxOdd || fitting < MIN_FITTING) return undefined;
  const example = sample.valueOf(exampleId);
  // A character that is left out leaves the same shape wherever it stood, so short values need more to be a series.
  const least = (kinds: string): number =>
    isStrict
      ? MIN_SERIES
      : Math.max(2 * MIN_SERIES, (kinds.length < example.length ? AT_HOME_SHARE : SERIES_SHARE) * filled);
  const series = new Set([...oddKinds].flatMap(([kinds, count]) => (count >= least(kinds) ? kinds : [])));
  // Where there is a second kind of code, there may be a third.
  if (isStrict && series.size > 0) return undefined;
  const isShort = 2 * example.length < LONGEST_CODE;
  const isOdd = (value: string): boolean => {
    if (isPlaceholder(value) || series.has(kindsOf(value)) || mayVaryInLength(value, example, column)) return false;
    if (sensitivity === Sensitivity.thorough || isNear(value, fits, isStrict)) return true;
    return (
      !isStrict && (fits(value.replace(/\W+$/, "")) || (isShort && value.length === example.length && /\d/.test(value)))
    );
  };
  // The engine of patterns is far quicker than a loop over characters.
  const pattern = new RegExp(shape.pattern.replaceAll(OTHER_LETTERS, ""), "y");
  const matches = (text: string, start: number, end: number): boolean => {
    pattern.lastIndex = start;
    return pattern.test(text) && pattern.lastIndex === end;
  };
  return {
    basis: "form",
    seesEveryCell: true,
    ...(!MAY_HIDE_FAULT.test(shape.pattern + example) && { fastAccept: matches }),
    rule: () => `regex:/^${shape.pattern}$/`,
    signature: () =>
      JSON.stringify(["shape", shape.pattern, sensitivity, column.wholeFile, kindsOf(example), [...series].sort()]),
    passes: (text, start, end) =>
      matches(text, start, end) || shape.fits(text, start, end) || !isOdd(text.slice(start, end)),
    explain(value) {
      const evidence = `${describeShare(fitting, column)} are shaped like ${quoteValue(example)}`;
      return [
        suspicion(wholeSpan(value), `${quoteValue(value)} has an unusual shape: ${evidence}.`, repairsOf(value, fits)),
      ];
    },
  };
}

function kindsOf(value: string): string {
  return value
    .slice(0, 2 * LONGEST_CODE)
    .replace(/./gs, (character) => String.fromCharCode(kindOf(character.charCodeAt(0))));
}

/** Whether the value differs from a usual one only as counters, versions and sizes do: `F100` beside `F99`. */
function mayVaryInLength(value: string, example: string, { wholeFile, hasSlips }: SurveyedColumn): boolean {
  if (hashRuns(value, 0, value.length) !== hashRuns(example, 0, example.length)) return false;
  // Past the surveyed rows a counter grows without end.
  if (!wholeFile && value.length > example.length) return true;
  const runsOf = (text: string): string[] => text.match(/\d+|[A-Z]+|[a-z]+|./gs) ?? [];
  const usualRuns = runsOf(example);
  return runsOf(value).every((run, nth) => {
    const { length } = usualRuns[nth] ?? "";
    if (run.length === length) return true;
    if (!/^\d/.test(run)) return !hasSlips;
    const isNextInLine = run.startsWith(run.length > length ? "10" : "99");
    return isNextInLine || length < (hasSlips ? LONG_NUMBER - 1 : LONG_NUMBER);
  });
}

/** One of each kind of character. */
const STAND_INS = "0Aa-_./:, (){}$%";

/** Whether a slip could have made the value of one that fits. A value that is further off is another kind of thing. */
function isNear(value: string, fits: (value: string) => boolean, isStrict: boolean): boolean {
  if (value.length > LONGEST_CODE) return false;
  for (let at = 0; at <= value.length; at++) {
    const [head, tail] = [value.slice(0, at), value.slice(at + 1)];
    // A letter after a code makes a variant of it.
    const isSuffix = isStrict && at === value.length - 1 && /[a-z]$/i.test(value);
    if (!isSuffix && fits(head + tail)) return true;
    if (fits(head + tail.charAt(0) + value.charAt(at) + tail.slice(1))) return true;
    // A digit in place of a letter is another code, as a rule.
    const mayBeReplaced = !isStrict || !/\d/.test(value.charAt(at));
    for (const one of STAND_INS)
      if ((mayBeReplaced && fits(head + one + tail)) || fits(head + one + value.slice(at))) return true;
  }
  return false;
}

/** Those that make up no character. */
function repairsOf(value: string, fits: (value: string) => boolean): string[] {
  const retyped = value.replace(/(?<=\d)[OolI]|[OolI](?=\d)/g, (letter) => (/o/i.test(letter) ? "0" : "1"));
  const exact = [retyped, value.toUpperCase(), value.toLowerCase(), `0${value}`].find(fits);
  if (exact !== undefined) return [exact];
  const edits = Array.from({ length: Math.min(value.length, LONGEST_CODE) }, (_, at) => [
    value.slice(0, at) + value.slice(at + 1),
    value.slice(0, at) + value.charAt(at + 1) + value.charAt(at) + value.slice(at + 2),
    ...["-", " "].flatMap((mark) =>
      [at, /\w/.test(value.charAt(at)) ? at : at + 1].map((end) => value.slice(0, at) + mark + value.slice(end)),
    ),
  ]);
  const fitting = new Set(edits.flat().filter(fits));
  return fitting.size === 1 ? [...fitting] : [];
}

function patternOf(kind: number): string {
  const named = { [DIGIT]: "0-9", [CAPITAL]: "A-Z", [SMALL]: `a-z${OTHER_LETTERS}` }[kind];
  return named ?? String.fromCharCode(kind).replace(/[\\\]^/[-]/, "\\$&");
}

/** The keys that have at least that share of the weight. */
function commonKeys<Key>(keys: readonly Key[], weights: readonly number[], share: number): Key[] {
  const sums = new Map<Key, number>();
  keys.forEach((key, nth) => sums.set(key, (sums.get(key) ?? 0) + (weights[nth] ?? 0)));
  const total = weights.reduce((a, b) => a + b, 0);
  return [...sums].flatMap(([key, sum]) => (sum >= share * total ? [key] : [])).sort();
}

function fixedShape(
  all: readonly string[],
  allWeights: readonly number[],
  sensitivity: Sensitivity,
): Shape | undefined {
  const [length] = commonKeys(
    all.map((value) => value.length),
    allWeights,
    Math.min(LENGTH_SHARE, USUAL_SHARE[sensitivity]),
  );
  if (length === undefined || length < 4) return undefined;
  const values = all.filter((value) => value.length === length);
  const weights = allWeights.filter((_, nth) => all[nth]?.length === length);
  const places = Array.from({ length }, (_, at) => {
    const codes = values.map((value) => value.charCodeAt(at));
    return commonKeys(codes.map(kindOf), weights, AT_HOME_SHARE);
  });
  const allowed = new Uint8Array(128 * length);
  places.forEach((kinds, at) => {
    for (const kind of kinds) if (kind < 128) allowed[128 * at + kind] = 1;
  });
  return {
    isFixed: true,
    pattern: places
      .map((kinds) => `[${kinds.map(patternOf).join("")}]`)
      .join("")
      .replace(/(\[(?:\\.|[^\]\\])+\])\1+/g, (run, one: string) => `${one}{${run.length / one.length}}`),
    fits(text, start, end) {
      if (end - start !== length) return false;
      for (let at = 0; at < length; at++) {
        const kind = kindOf(text.charCodeAt(start + at));
        if (kind >= 128 || allowed[128 * at + kind] === 0) return false;
      }
      return true;
    },
  };
}

function hashRuns(text: string, start: number, end: number): number {
  let hash = HASH_SEED;
  let last = 0;
  for (let at = start; at < end; at++) {
    const kind = kindOf(text.charCodeAt(at));
    if (kind !== last) hash = hashStep(hash, kind);
    last = kind;
  }
  return hash;
}

function runsShape(values: readonly string[], weights: readonly number[]): Shape | undefined {
  const hashes = values.map((value) => hashRuns(value, 0, value.length));
  const usual = commonKeys(hashes, weights, AT_HOME_SHARE);
  // Names and addresses have any number of words.
  if (usual.length === 0 || usual.some((hash) => SEVERAL_WORDS.test(values[hashes.indexOf(hash)] ?? "")))
    return undefined;
  const patterns = usual.map((hash) =>
    kindsOf(values[hashes.indexOf(hash)] ?? "").replace(/(.)\1*/gs, (run) => `[${patternOf(run.charCodeAt(0))}]+`),
  );
  return {
    isFixed: false,
    pattern: `(?:${patterns.join("|")})`,
    fits: (text, start, end) => usual.includes(hashRuns(text, start, end)),
  };
}
