import { contextOf } from "../checking/column-check";
import { JudgedValues } from "../checking/judged-values";
import { NO_KEYS } from "../checking/keys";
import type { Layout } from "../layout/layout";
import { readRules } from "../rules/read-rules";
import { type DateSpelling, DateSpellings } from "../suspects/date-spellings";
import { isCredibleFormat } from "../suspects/odd-date";
import { LONGEST_GUESSED_CELL } from "../suspects/survey";
import { isDigits } from "../values/number";

const TYPE_RULES = ["boolean", "integer", "numeric", "uuid", "ipv4", "email", "url", "alpha_dash"] as const;
type TypeRule = (typeof TYPE_RULES)[number];

/** Whole so far, these may well have decimals in the next file. */
const MEASURE_HEADER = /price|cost|amount|total|weight|length|width|height|depth|rate|discount|preis|prix|precio|цена/;
/** 0 and 1 in these are numbers that happen to be small. */
const COUNT_HEADER = /qty|quantity|count|position|number|limit|days|grams|\b(?:id|stock)\b/;
const FLAG_HEADER = /^(?:is|has|use|allow|enable|manage|in)\b|\b(?:published|visible|active|enabled|online)$|\?$/;

export interface TypeTest {
  readonly rule: TypeRule;
  passes(value: string): boolean;
}

/** The rules themselves say which values they accept, so that an inferred one cannot disagree with the check. */
export function typeTests(layout: Layout): TypeTest[] {
  const { fields } = readRules({ fields: TYPE_RULES.map((rule) => ({ name: rule, rules: rule })) }).rules;
  const row = new JudgedValues(layout, { cellText: () => "" }, 0, NO_KEYS);
  return TYPE_RULES.flatMap((rule, index) => {
    const field = fields[index];
    const test = field?.rules[0]?.compile({ ...contextOf(layout), field, index, label: rule });
    return test ? { rule, passes: (value: string) => test.passes(value, 0, value.length, row) } : [];
  });
}

/** Narrows down the types that all values of a column have. */
export class TypeFinder {
  private count = 0;
  private dates: DateSpellings | undefined = new DateSpellings();
  /** The length of every value so far, if all are digits. */
  private digits: number | undefined;
  private readonly bits = new Set<string>();

  /** `header` is as `headerWords` gives it. */
  constructor(
    private tests: readonly TypeTest[],
    private readonly header: string,
  ) {}

  add(value: string): void {
    if (value.length > LONGEST_GUESSED_CELL) this.tests = [];
    if (!this.tests.every((test) => test.passes(value))) this.tests = this.tests.filter((test) => test.passes(value));
    if (this.dates?.add(value, 0, value.length) === false) this.dates = undefined;
    const keepsLength = this.count++ === 0 || this.digits === value.length;
    this.digits = keepsLength && isDigits(value, 0, value.length) ? value.length : undefined;
    if (value === "0" || value === "1") this.bits.add(value);
  }

  all(rule: TypeRule): boolean {
    return this.count > 0 && this.tests.some((test) => test.rule === rule);
  }

  /** Whether the value would cost the column its numbers, dates or links. */
  contradicts(value: string): boolean {
    const date = this.dateSpelling();
    if (date) return !date.format.matches(value, 0, value.length);
    return this.count > 1 && this.tests.some((test) => /numeric|url|email/.test(test.rule) && !test.passes(value));
  }

  /** The narrowest rule that is likely to hold for the next file too. */
  conclude(): string | undefined {
    const { header } = this;
    const date = this.dateSpelling();
    if (date) return `date_format:${date.letters}`;
    const isMeasure = MEASURE_HEADER.test(header);
    const seemsFlag = FLAG_HEADER.test(header) || (this.bits.size === 2 && !isMeasure && !COUNT_HEADER.test(header));
    if (this.all("boolean") && seemsFlag) return "boolean";
    if (this.all("integer") && !isMeasure) return "integer";
    if (this.digits !== undefined && !isMeasure) return `digits:${this.digits}`;
    return (["numeric", "uuid", "ipv4", "email", "url"] as const).find((rule) => this.all(rule));
  }

  private dateSpelling(): DateSpelling | undefined {
    const fitsAll = this.dates?.ranked().filter(({ count }) => count === this.count);
    return fitsAll?.find(({ letters }) => isCredibleFormat(letters, this.header));
  }
}
