/** Rules that Laravel lacks and product feeds need: barcodes, prices with a currency, ISO 8601 times, and more. */
import { headerKey } from "../syntax/header-key";
import { counted, quoteValue } from "../text/wording";
import { type Check, formatList, mustBe, textCheck, unsafeReplacements } from "./checks/check";
import { itemsIn } from "./field-checks/items";
import { fillPlaceholders, placeholdersIn } from "./header-pattern";
import { numberParam, optionParams, type RuleFamily } from "./laravel/definition";
import type { ColumnContext, RowValues } from "./model";
import { namesOf } from "./placement";

export const feedRules: RuleFamily = {
  gtin: {
    summary:
      "A GTIN of 8, 12, 13 or 14 digits with the right check digit. With :unrestricted, not one for use in a store or on a coupon.",
    params: "unrestricted?",
    prepare(params, setting) {
      const refusesRestricted = optionParams(params, ["unrestricted"], setting).length > 0;
      return (column) => gtinCheck(column, refusesRestricted);
    },
  },
  money: {
    summary: "An amount that is not negative, then an ISO 4217 currency code: 15.00 USD.",
    prepare: () => textCheck('an amount and a currency code, such as "15.00 USD"', isMoney, repairMoney),
  },
  iso8601: {
    summary: "An ISO 8601 date, perhaps with a time and a zone: 2026-02-24T11:07+0100.",
    prepare: () =>
      textCheck(
        'an ISO 8601 time, such as "2026-02-24T11:07+0100"',
        (value) => !Number.isNaN(timeOf(value)),
        (value) => [value.replace(" ", "T")],
      ),
  },
  iso8601_range: {
    summary: "Two ISO 8601 dates or times joined by /, the earlier first.",
    prepare: () => textCheck('two ISO 8601 times joined by "/", the earlier first', isTimeRange),
  },
  exact_header: {
    summary: "For headerChecks: a header that has a field is spelt exactly as one of that field's names.",
    prepare: () => exactHeader,
  },
  max_items: {
    summary: "A list of at most this many items, counted over all the columns of a field that repeats.",
    params: "limit",
    prepare([param]) {
      const limit = numberParam(param);
      return (column) => maxItems(limit, column);
    },
  },
};

/** In 13-digit form: numbers for use within a company or a region, and coupons. */
const RESTRICTED_GTIN = /^(?:02|04|2|05|98[1-4]|99)/;

function gtinCheck({ label }: ColumnContext, refusesRestricted: boolean): Check {
  const faultOf = (value: string): string | undefined => {
    const digits = value.replace(/[ -]/g, "");
    if (!/^(?:\d{8}|\d{12,14})$/.test(digits)) return mustBe(label, "a GTIN of 8, 12, 13 or 14 digits", value).message;
    const expected = checkDigitOf(digits.slice(0, -1));
    // No repair is offered: any of the digits may be the wrong one.
    if (!digits.endsWith(expected))
      return `${label} ${quoteValue(value)} has a wrong digit: the others give the check digit ${expected}.`;
    if (!refusesRestricted || !RESTRICTED_GTIN.test(digits.padStart(14, "0").slice(1))) return undefined;
    return `${label} ${quoteValue(value)} is in a range for coupons or for use within a company.`;
  };
  return {
    passes: (text, start, end) => faultOf(text.slice(start, end)) === undefined,
    explain: (value) => ({ message: faultOf(value) ?? "" }),
  };
}

function checkDigitOf(digits: string): string {
  let sum = 0;
  for (let nth = 1; nth <= digits.length; nth++) sum += Number(digits.at(-nth)) * (nth % 2 === 1 ? 3 : 1);
  return String((10 - (sum % 10)) % 10);
}

const MONEY = /^(?:\d+(?:[.,]\d+)?|\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d{1,3}(?:\.\d{3})+,\d+)[ \u00a0]?([A-Za-z]{3})$/;
let currencies: ReadonlySet<string> | undefined;

function isMoney(value: string): boolean {
  const code = MONEY.exec(value)?.[1];
  return code !== undefined && (currencies ??= new Set(Intl.supportedValuesOf("currency"))).has(code.toUpperCase());
}

/** A dollar sign stands for many currencies, and so has no repair. */
function repairMoney(value: string): string[] {
  const spelt = value.replace("€", "EUR").replace("£", "GBP");
  return [spelt.replace(/^([A-Z]{3}) ?([\d.,]+)$/, "$2 $1").replace(/(?<=\d)(?=[A-Z])/, " ")];
}

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?)(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/;

/** In milliseconds, or NaN. A time without a zone counts as UTC, and a date alone as `bareTime` on that day. */
function timeOf(value: string, bareTime = "00:00"): number {
  const [, date, time = bareTime, hours = "+00", minutes = "00"] = ISO_TIME.exec(value) ?? [];
  if (date === undefined) return NaN;
  // `Date` would move 30 February on into March.
  const isRealDay = new Date(date).getUTCDate() === Number(date.slice(-2));
  return isRealDay ? Date.parse(`${date}T${time}${hours}:${minutes}`) : NaN;
}

function isTimeRange(value: string): boolean {
  const [from = "", to = "", more] = value.split("/");
  return more === undefined && timeOf(from.trim()) < timeOf(to.trim(), "24:00");
}

function exactHeader({ field, label }: ColumnContext): Check | undefined {
  const { bindings } = field;
  // What stands for a word in a name is the file's own to spell.
  if (Object.keys(bindings ?? {}).some((placeholder) => placeholder.length > 1)) return undefined;
  const names = (bindings ? [...field.headers, field.name] : namesOf(field)).map((name) =>
    fillPlaceholders(name, bindings),
  );
  return {
    passes: (text, start, end) => names.includes(text.slice(start, end)),
    explain(value) {
      const meant = names.filter((name) => headerKey(name) === headerKey(value));
      return mustBe(label, `spelt ${formatList(meant)}`, value, unsafeReplacements(meant));
    },
  };
}

function maxItems(limit: number, { field, fields, index, label }: ColumnContext): Check {
  const before = [...fields.keys()].filter(
    (other) => other < index && fields[other]?.name === field.name && !placeholdersIn(field.name).length,
  );
  const countIn = (cell: string, row: RowValues): number =>
    before.reduce((count, other) => count + itemsIn(row.value(other), field).length, itemsIn(cell, field).length);
  return {
    // Each item takes a character, and all but one a delimiter.
    passes: (text, start, end, row) =>
      (before.length === 0 && end - start < 2 * limit) || countIn(text.slice(start, end), row) <= limit,
    explain: (value, row) => ({
      message: `${label} must have at most ${counted(limit, "item")}, but has ${countIn(value, row)}.`,
    }),
  };
}
