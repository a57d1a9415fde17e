import { isLetterSize } from "../suggestions/sizes";
import type { DecimalMark } from "../syntax/flavor";
import { formatCount, show } from "../text/wording";
import { mendNumber } from "../values/mend-number";
import { readNumber } from "../values/number";
import { type Check, scopeOf, type SurveyedColumn, suspicion, type Tally, wholeOf } from "./check";
import { hasExponent } from "./mangled-id";
import { Strays } from "./strays";

const LEAST_NUMBERS = 5;
const MOST_STRAY_SHARE = 0.12;
const MOST_FIGURES_SHARE = 0.02;

const FIGURES = /^(?=.*\d)[\d .,:;*/()+_-]+$/;

/** Grouped in thousands, or a bound or a range of numbers: all at home among plain ones. */
const GROUPED = {
  ".": /^[+-]?\d{1,3}(?:,\d{3})+(?:\.\d+)?$/,
  ",": /^[+-]?\d{1,3}(?:[. \u00A0\u202F]\d{3})+(?:,\d+)?$/,
};
const INEXACT = /^(?:[<>≤≥~]=? ?[\d.,]+|[\d.,]+(?:\+|\*+| ?[-–/] ?[\d.,]+))$/;
/** Numbers that are labels, among which `12A` or `One size` is nothing odd. */
const LABEL_HEADER =
  /\b(?:size|sku|\w*code|zip|house|street|address|apt|room|floor|version|model|grade|class|name|title|label|ref|part|\w*phone|fax|(?:option|attribute)\W*\d* value)(?:\W*(?:no|nr|number|\d|s))?\W*$/;

/** A letter or a currency sign among numbers. */
export class NumberTally implements Tally {
  private numbers = 0;
  private readonly strays = new Strays();

  constructor(private readonly decimal: DecimalMark) {}

  add(text: string, start: number, end: number): void {
    if (this.strays.outnumber(this.numbers)) return;
    if (isNumber(text, start, end, this.decimal)) this.numbers++;
    else this.strays.add(text.slice(start, end));
  }

  conclude(column: SurveyedColumn): Check | undefined {
    const { numbers, strays, decimal } = this;
    const conventions = strays.conclude(column.filled);
    const mostStrays = Math.max(1, MOST_STRAY_SHARE * numbers);
    if (numbers < LEAST_NUMBERS || conventions.others > mostStrays || strays.count > numbers / 2) return undefined;

    const holdsLabels = LABEL_HEADER.test(column.header);
    // Figures with other punctuation, such as `199,170,90`, are another notation unless they are very rare.
    const judgesFigures = conventions.others <= MOST_FIGURES_SHARE * numbers;
    const isOdd = (value: string): boolean => {
      if (INEXACT.test(value) || conventions.has(value)) return false;
      if (holdsLabels) return !FIGURES.test(value) && hasLetterForDigit(value, decimal);
      if (FIGURES.test(value)) return judgesFigures || mendNumber(value, decimal).length > 0;
      return !isLetterSize(value) || value !== value.toUpperCase();
    };
    const evidence = `${formatCount(numbers)} of the ${formatCount(column.filled)} values ${scopeOf(column)} are plain numbers`;
    return {
      signature: `number ${decimal} ${String(holdsLabels)} ${String(judgesFigures)} ${conventions.signature}`,
      vouchesFor: (text, start, end) =>
        !Number.isNaN(readNumber(text, start, end, decimal)) && !hasExponent(text, start, end),
      passes: (text, start, end) => isNumber(text, start, end, decimal) || !isOdd(text.slice(start, end)),
      explain(value) {
        const mended = mendNumber(value, decimal).map((number) => number.value);
        return [suspicion(wholeOf(value), `${show(value)} looks out of place: ${evidence}.`, mended)];
      },
    };
  }
}

function isNumber(text: string, start: number, end: number, decimal: DecimalMark): boolean {
  return !Number.isNaN(readNumber(text, start, end, decimal)) || GROUPED[decimal].test(text.slice(start, end));
}

/** `1O5`: mending it drops nothing, as it would from `12A`. */
function hasLetterForDigit(value: string, decimal: DecimalMark): boolean {
  return mendNumber(value, decimal).some((mended) => mended.value.length === value.length);
}
