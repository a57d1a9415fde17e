/**
 * Finds the rules that state a column's type. It starts with every such rule and drops those that a value fails, so an
 * inferred rule cannot disagree with the check. Date formats and a fixed number of digits come from the column guesser,
 * which sees only the first values. After those a cell costs a test or two.
 */
import { contextOf } from "../checking/column-check";
import { ColumnGuesser, type GuessedColumn, LONGEST_GUESSED_CELL } from "../columns/guess-column";
import type { Layout } from "../layout/layout";
import type { CellTest, RowValues } from "../rules/model";
import { readRules } from "../rules/read-rules";
import { type BlindSpots, sharedBlindSpots } from "../text/blind-spots";
import { detach } from "../text/characters";
import { isPlaceholder } from "../values/null-values";
import type { HeaderHints } from "./header-hints";

const TEXT_FORMATS = ["uuid", "ipv4", "email", "url"];
const FIRST_CANDIDATES = ["boolean", "integer", "numeric", ...TEXT_FORMATS, "alpha_dash", "intact"];
const GUESSED_VALUES = 1000;
/** Fewer values than this show little of how wide a column's range is. */
const FEW_VALUES = 10;
const MAX_NULL_VALUES = 8;
const MINUS = 0x2d;

/** None of the candidates looks at another cell. */
const NO_ROW = {} as RowValues;

interface Candidate {
  readonly rule: string;
  readonly test: CellTest;
}

/** Rule strings, by how sure it is that the next file passes them. */
export interface Prediction {
  readonly sure: readonly string[];
  readonly likely: readonly string[];
}

/** Compiles rule strings for one file, each once for all its columns. */
export class RuleCompiler {
  private readonly tests = new Map<string, CellTest | undefined>();

  constructor(readonly layout: Layout) {}

  candidates(rules: readonly string[]): Candidate[] {
    return rules.flatMap((rule) => {
      if (!this.tests.has(rule)) this.tests.set(rule, this.compile(rule));
      const test = this.tests.get(rule);
      return test ? { rule, test } : [];
    });
  }

  private compile(text: string): CellTest | undefined {
    const [field] = readRules({ fields: [{ name: "value", rules: [text] }] }).rules.fields;
    return field?.rules[0]?.compile({ ...contextOf(this.layout), field, index: 0, label: field.name });
  }
}

export class TypeFinder {
  readonly guesser: ColumnGuesser;
  /** Texts such as `NA` that stood among values of a type, and did not count against it. */
  readonly nullValues = new Set<string>();
  private candidates: readonly Candidate[];
  private values = 0;
  private hasNegatives = false;
  private settled: GuessedColumn | undefined;
  /** The guess that `contradicts` goes by, made anew each time that the values have doubled. */
  private interim: { readonly guess: GuessedColumn; readonly values: number } | undefined;

  constructor(
    private compiler: RuleCompiler,
    header: string | undefined,
  ) {
    this.guesser = new ColumnGuesser({ decimal: compiler.layout.decimal, header });
    this.candidates = compiler.candidates(FIRST_CANDIDATES);
  }

  /** What the first values showed. Once it is asked for, the guesser sees no more. */
  get guess(): GuessedColumn {
    return this.settled ?? this.settle();
  }

  /** Another file may have another decimal mark. */
  startFile(compiler: RuleCompiler): void {
    this.compiler = compiler;
    this.candidates = compiler.candidates(this.candidates.map(({ rule }) => rule));
  }

  /** The value is trimmed, and not empty. */
  add(text: string, start: number, end: number): void {
    if (!this.settled) this.guesser.add(text, start, end);
    if (text.charCodeAt(start) === MINUS) this.hasNegatives = true;
    if (!this.passesAll(text, start, end)) this.dropFailed(text.slice(start, end));
    if (++this.values === GUESSED_VALUES && !this.settled) this.settle();
  }

  /** Whether adding the value would change nothing. */
  isUsual(text: string, start: number, end: number): boolean {
    const isFirstNegative = !this.hasNegatives && text.charCodeAt(start) === MINUS && this.holds("numeric");
    return this.settled !== undefined && !isFirstNegative && this.passesAll(text, start, end);
  }

  /** Of `isUsual`, from now on in this file. */
  get blindSpots(): BlindSpots {
    if (!this.settled) return {};
    const tests = this.candidates.filter(({ rule }) => rule !== "intact").map(({ test }) => test.blindSpots);
    return sharedBlindSpots([...tests, { ignoresDigits: true, freeText: { longest: LONGEST_GUESSED_CELL } }]);
  }

  /** Whether every value but the null values passes the rule. */
  holds(rule: string): boolean {
    return this.candidates.some((candidate) => candidate.rule === rule);
  }

  /** For a rule that `holds`. */
  passes(rule: string, value: string): boolean {
    return this.candidates.some((one) => one.rule === rule && one.test.passes(value, 0, value.length, NO_ROW));
  }

  /** Whether the value would cost the column its numbers, dates or links. */
  contradicts(value: string): boolean {
    const { values } = this;
    if (!this.interim || values >= 2 * this.interim.values) {
      this.interim = { guess: this.guesser.guess({ minShare: 1 }), values };
    }
    const { type } = this.interim.guess;
    if (type.kind === "date") return !type.accepts(value, 0, value.length);
    if (values < 2) return false;
    if (type.kind === "integer" || type.kind === "number") return !type.accepts(value, 0, value.length);
    return ["url", "email"].some((rule) => this.holds(rule) && !this.passes(rule, value));
  }

  /** Undefined if the values have no type but text. */
  conclude(hints: HeaderHints): Prediction | undefined {
    const { filled, dates } = this.guess.evidence;
    if (filled === 0) return undefined;
    const date = this.starting("date_format:");
    // Under a wrong order of day and month, a safe fix would write the wrong day.
    if (date) return dates.isOrderProven ? { sure: [date], likely: [] } : { sure: [], likely: [date] };
    if (this.holds("numeric")) return this.numberRules(hints);
    const format = TEXT_FORMATS.find((rule) => this.holds(rule));
    return format === undefined ? undefined : { sure: [format], likely: [] };
  }

  private numberRules(hints: HeaderHints): Prediction {
    const { numbers, filled } = this.guess.evidence;
    const sign = hints.neverNegative && !this.hasNegatives ? ["min:0"] : [];
    const digits = this.starting("digits:");
    if (this.holds("boolean") && hints.flag) return { sure: ["integer"], likely: ["boolean"] };
    if (hints.measure) return { sure: ["numeric"], likely: sign };
    // A code may come to have a letter or a leading zero, which no safe fix may take away.
    if (hints.code) return { sure: [], likely: [digits && filled >= FEW_VALUES ? digits : "regex:/^[\\d.]+$/"] };
    if (!this.holds("integer")) return digits ? { sure: [], likely: [digits] } : { sure: ["numeric"], likely: sign };
    const varies = numbers.min < numbers.max && filled >= FEW_VALUES;
    if (hints.count || hints.anyKey || hints.ownKey) return { sure: ["integer"], likely: sign };
    if (!varies) return { sure: ["numeric"], likely: ["integer"] };
    return { sure: ["integer"], likely: this.holds("boolean") ? ["in:0,1"] : [] };
  }

  private passesAll(text: string, start: number, end: number): boolean {
    if (end - start > LONGEST_GUESSED_CELL) return false;
    for (const { rule, test } of this.candidates) {
      // Damage far down is worth its warning, so that rule is not dropped for it.
      if (!(this.settled && rule === "intact") && !test.passes(text, start, end, NO_ROW)) return false;
    }
    return true;
  }

  private starting(prefix: string): string | undefined {
    return this.candidates.find(({ rule }) => rule.startsWith(prefix))?.rule;
  }

  private dropFailed(value: string): void {
    const { nullValues } = this;
    const isNull = nullValues.has(value) || (nullValues.size < MAX_NULL_VALUES && isPlaceholder(value));
    if (isNull && !nullValues.has(value)) nullValues.add(detach(value));
    this.candidates = this.candidates.filter(({ rule, test }) =>
      // Text has no null values, so the rules for it must take them as they are.
      isNull && rule !== "alpha_dash" && rule !== "intact"
        ? true
        : (value.length <= LONGEST_GUESSED_CELL || rule === "intact") && test.passes(value, 0, value.length, NO_ROW),
    );
  }

  private settle(): GuessedColumn {
    const guess = (this.settled = this.guesser.guess());
    const { filled, dates, numbers, placeholders } = guess.evidence;
    const formats = dates.formats
      .filter(({ count }) => count === filled)
      .map(({ letters }) => `date_format:${letters}`);
    const digits = numbers.strict === filled && numbers.digits !== undefined ? [`digits:${numbers.digits}`] : [];
    // The guesser left these out of its count, and so the rules that come from it must.
    for (const text of placeholders.keys()) this.nullValues.add(text);
    this.candidates = [...this.candidates, ...this.compiler.candidates([...formats, ...digits])];
    return guess;
  }
}
