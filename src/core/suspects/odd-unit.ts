/**
 * Checks a column of amounts that carry their currency or unit, such as `$950` or `12 oz`. It finds one unit that is
 * written in several ways, and the odd cell that has another form: `950`, `$9S0`.
 */
import { counted, quoteValue } from "../text/wording";
import { isPlaceholder } from "../values/null-values";
import { isCurrency, isUnit } from "../values/number-affixes";
import {
  describeShare,
  doubtful,
  Sensitivity,
  type SurveyedColumn,
  type SuspectCheck,
  suspicion,
  type Suspicion,
  wholeSpan,
} from "./check";
import { eachText, type Steps } from "./steps";

const MIN_AMOUNTS = 5;
const MANY = 20;
const MAX_NOTATIONS = 200;
/** By sensitivity: the share of a column that one unit must have before cells without it stand out. */
const USUAL_SHARE = [0.88, 0.6, 0.6] as const;
const LONGEST_AMOUNT = 48;
/** A sign, a currency, a number, a unit, and perhaps a remark. */
const AMOUNT = /^[-+−(<>~]?([^\d\s.,(<>~+−-]{0,3} ?)[-−]?(\d(?:[\d.,]*\d)?|\.\d+)( ?[^\d\s(),]{0,12})\)?( \D*)?$/;

/** The first of each line stands for the rest. Plurals and full stops are dropped before the lookup. */
const SYNONYMS = new Map(
  [
    "oz ounce",
    "lb pound",
    "g gr gram gramme",
    "kg kilo kilogram",
    "mg milligram",
    "l ltr liter litre",
    "ml milliliter millilitre",
    "m meter metre",
    "cm centimeter centimetre",
    "mm millimeter millimetre",
    "km kilometer kilometre",
    'in inch inche "',
    "ft feet foot",
    "mi mile",
    "gal gallon",
    "s sec second",
    "min minute",
    "h hr hour",
    "yr year",
    "pc piece",
    "% pct percent",
    "$ usd dollar",
    "€ eur euro",
    "£ gbp",
  ].flatMap((line) => line.split(" ").map((word, _, [first = ""]) => [word, first] as const)),
);

/** How a cell writes its amount. */
interface Notation {
  readonly prefix: string;
  readonly suffix: string;
  /** In one spelling. Empty for a bare number. */
  readonly unit: string;
  count: number;
  readonly example: string;
}

interface Amount extends Omit<Notation, "count" | "example"> {
  readonly number: string;
  readonly hasRemark: boolean;
  /** The same for `1 day` and `2 days`, which are no two ways to write a unit. */
  readonly spelling: string;
}

function unitOf(affix: string): string | undefined {
  // `5M` is no length, `35049C` no temperature, and `1st` no count of pieces.
  if (/^(?:[A-KM-Z]|st)$/.test(affix)) return undefined;
  const word = affix
    .toLowerCase()
    .replace(/\.$/, "")
    .replace(/(?<=[a-z]{2})s$/, "");
  return SYNONYMS.get(word) ?? (affix === "" || isUnit(affix) ? word : undefined);
}

function readAmount(value: string): Amount | undefined {
  const [, prefix = "", number, suffix = "", remark] = value.length > LONGEST_AMOUNT ? [] : (AMOUNT.exec(value) ?? []);
  if (number === undefined || (prefix !== "" && !isCurrency(prefix.trim()))) return undefined;
  const unit = unitOf(prefix.trim() || suffix.trim());
  if (unit === undefined || (prefix !== "" && suffix !== "" && !/^ ?(?:[kmb]|bn|mn|[mb]illion)$/i.test(suffix)))
    return undefined;
  const spelling =
    prefix === ""
      ? `#${suffix
          .replace(/(?<=[a-z]{2})e?s(?=\.?$)/i, "")
          .replace(/e$/, "")
          .replace("feet", "foot")}`
      : `${prefix}#`;
  return { prefix, number, suffix: prefix === "" ? suffix : "", unit, spelling, hasRemark: remark !== undefined };
}

export function* oddUnit(column: SurveyedColumn): Steps<SuspectCheck | undefined> {
  const { sample, filled, guess, sensitivity } = column;
  if (2 * guess.evidence.numbers.bare > filled || guess.type.kind === "date") return undefined;
  const notations = new Map<string, Notation>();
  let [others, placeholders, remarks] = [0, 0, 0];
  yield* eachText(sample.values, (value, id) => {
    const count = sample.countOf(id);
    const amount = readAmount(value);
    if (amount) {
      const notation = notations.get(amount.spelling) ?? { ...amount, count: 0, example: value };
      notation.count += count;
      if (amount.hasRemark) remarks += count;
      if (notations.size < MAX_NOTATIONS) notations.set(amount.spelling, notation);
    } else if (isPlaceholder(value)) placeholders += count;
    else others += count;
    return 2 * others < filled && (notations.size > 0 || id < MAX_NOTATIONS);
  });
  const ranked = [...notations.values()].filter(({ unit }) => unit !== "").sort((a, b) => b.count - a.count);
  const [usual] = ranked;
  // Where most amounts have words after them, they are names: `21% VAT on goods`.
  if (
    !usual ||
    2 * (others + remarks) >= filled ||
    countOf(ranked) < Math.max(MIN_AMOUNTS, (filled - placeholders) / 2)
  )
    return undefined;
  const withUnit = countOf(ranked.filter(({ unit }) => unit === usual.unit));
  const hasOneUnit =
    withUnit >= Math.min(USUAL_SHARE[sensitivity] * (filled - placeholders), filled - placeholders - 1);
  return new UnitCheck(column, notations, ranked, hasOneUnit ? usual : undefined);
}

function countOf(notations: readonly Notation[]): number {
  return notations.reduce((sum, { count }) => sum + count, 0);
}

class UnitCheck implements SuspectCheck {
  readonly basis = "form";
  /** Each unit's commonest notation, and whether most of its cells are written so. */
  private readonly usualOf = new Map<
    string,
    { readonly usual: Notation; readonly isSettled: boolean; readonly ways: number }
  >();
  private readonly commonest: Notation | undefined;
  /** The words that recur among the amounts, such as `Free`. */
  private readonly categories: ReadonlySet<string>;

  /** `only` is the usual notation, if nearly all cells have its unit. */
  constructor(
    private readonly column: SurveyedColumn,
    private readonly notations: ReadonlyMap<string, Notation>,
    ranked: readonly Notation[],
    private readonly only: Notation | undefined,
  ) {
    for (const usual of ranked) {
      if (this.usualOf.has(usual.unit)) continue;
      const alike = ranked.filter(({ unit }) => unit === usual.unit);
      // With two or three ways the commonest will do. With more, and none in the lead, the column has no convention.
      const isSettled = alike.length <= 3 || 2 * usual.count >= countOf(alike);
      this.usualOf.set(usual.unit, { usual, isSettled: isSettled || usual.unit !== only?.unit, ways: alike.length });
    }
    this.commonest = ranked[0] && this.usualOf.get(ranked[0].unit)?.isSettled ? ranked[0] : undefined;
    const { sample } = column;
    this.categories = new Set(sample.values.filter((value, id) => sample.countOf(id) > 1 && !/\d/.test(value)));
  }

  signature(): string {
    const units = [...this.usualOf.values()].map(
      ({ usual, isSettled }) => `${usual.prefix}#${usual.suffix} ${isSettled} ${this.isStrayCurrency(usual)}`,
    );
    return JSON.stringify([units.sort(), this.only?.unit, [...this.categories].sort(), this.column.sensitivity]);
  }

  /** If the column has one unit. */
  readonly rule = (): string | undefined => {
    const escaped = (affix: string): string => affix.replace(/[$./\\^]/g, "\\$&");
    return this.only && `regex:/^-?${escaped(this.only.prefix)}[0-9.,]+${escaped(this.only.suffix)}$/`;
  };

  readonly fastAccept = (text: string, start: number, end: number): boolean => {
    if (!this.commonest) return false;
    const { prefix, suffix } = this.commonest;
    const [first, last] = [start + prefix.length, end - suffix.length];
    if (first >= last || !text.startsWith(prefix, start) || !text.startsWith(suffix, last)) return false;
    for (let at = first; at < last; at++) {
      const code = text.charCodeAt(at);
      if ((code < 0x30 || code > 0x39) && code !== 0x2c && code !== 0x2e) return false;
    }
    return true;
  };

  passes(text: string, start: number, end: number): boolean {
    return this.fastAccept(text, start, end) || this.explain(text.slice(start, end)).length === 0;
  }

  explain(value: string): Suspicion[] {
    const amount = readAmount(value);
    const known = amount && this.usualOf.get(amount.unit);
    if (!amount || !known || this.isStrayCurrency(known.usual)) return this.explainOther(value, amount);
    const { usual, isSettled, ways } = known;
    const respelt = respell(value, amount, usual);
    if (!isSettled) {
      const evidence = `this column writes it in ${counted(ways, "way")}, and none of them in most cells`;
      return [
        suspicion(
          wholeSpan(value),
          `The unit of ${quoteValue(value)} has no settled spelling: ${evidence}.`,
          [...new Set([respelt, amount.number])].filter((one) => one !== value).map(doubtful),
        ),
      ];
    }
    if (this.notations.get(amount.spelling) === usual) return [];
    const evidence = `${describeShare(usual.count, this.column)} are written like ${quoteValue(usual.example)}`;
    return [
      suspicion(wholeSpan(value), `${quoteValue(value)} seems to write the same unit another way: ${evidence}.`, [
        respelt,
      ]),
    ];
  }

  /** Whether one surveyed cell alone has this currency, among many of another. */
  private isStrayCurrency({ unit, count }: Notation): boolean {
    const { only } = this;
    return !!only && only.unit !== unit && count === 1 && only.count >= MANY && [unit, only.unit].every(isCurrency);
  }

  /** Another unit is another measure, and a range or a remark is at home too. */
  private explainOther(value: string, amount: Amount | undefined): Suspicion[] {
    const { only, column } = this;
    if (
      !only ||
      isPlaceholder(value) ||
      this.categories.has(value) ||
      /^0(?:[.,]0+)?$|\d ?(?:[-–/]|to) ?\D?\d|\+$/.test(value)
    )
      return [];
    const known = amount && this.usualOf.get(amount.unit);
    if (
      amount
        ? amount.unit !== "" && !(known && this.isStrayCurrency(known.usual))
        : column.sensitivity === Sensitivity.strict && /\d\S* \S/.test(value)
    )
      return [];
    const retyped = value.replace(/(?<=\d)[Ool](?![a-z])|[OlI](?=\d)/g, (letter) => (/o/i.test(letter) ? "0" : "1"));
    const repairs =
      amount?.unit === ""
        ? [respell(value, amount, only)]
        : this.fastAccept(retyped, 0, retyped.length)
          ? [retyped]
          : [];
    const evidence = `${describeShare(only.count, column)} are amounts like ${quoteValue(only.example)}`;
    return [suspicion(wholeSpan(value), `${quoteValue(value)} looks out of place: ${evidence}.`, repairs)];
  }
}

/** Keeps the sign and any remark. */
function respell(value: string, { prefix, number, suffix }: Amount, usual: Notation): string {
  return value.replace(prefix, "").replace(number + suffix, () => usual.prefix + number + usual.suffix);
}
