/** Checks that a cell is one of a set of values: those listed in a rule, or the keys in another table. */
import { Suggester } from "../../suggestions/suggester";
import type { DescribedFlavor } from "../../syntax/flavor";
import { SpanMap } from "../../text/span-map";
import { quoteValue } from "../../text/wording";
import { changesSignOrScale } from "../../values/lenient-number";
import type { JsonLocation } from "../json/json-location";
import type { RuleFailure } from "../model";
import { type CheckMaker, formatList, mustBe, unsafeReplacements } from "./check";

/** Texts that a cell is compared with exactly. */
export class ValueSet {
  readonly values: string[] = [];
  private readonly lookup = new SpanMap<true>();
  /** A bit for each length that a value has, modulo 32. It turns most other texts down unread. */
  private lengths = 0;
  private suggester: Suggester | undefined;

  constructor(values: Iterable<string> = []) {
    for (const value of values) this.add(value);
  }

  add(value: string): void {
    if (this.has(value)) return;
    this.lookup.add(value, true);
    this.lengths |= 1 << value.length;
    this.values.push(value);
  }

  has(text: string, start = 0, end = text.length): boolean {
    return (this.lengths & (1 << (end - start))) !== 0 && this.lookup.get(text, start, end) !== undefined;
  }

  /** Adds the choices that the value may have been meant to be. */
  suggestFor(value: string, message: string): RuleFailure {
    this.suggester ??= new Suggester(this.values);
    const nearest = this.suggester
      .suggest(value)
      .flatMap((index) => this.values[index] ?? [])
      .filter((choice) => !changesSignOrScale(value, choice));
    const question = nearest[0] === undefined ? "" : ` Did you mean ${quoteValue(nearest[0])}?`;
    return { message: message + question, replacements: unsafeReplacements(nearest) };
  }
}

export function oneOfCheck(values: readonly string[]): CheckMaker {
  const choices = new ValueSet(values);
  return ({ label }) => ({
    passes: (text, start, end) => choices.has(text, start, end),
    explain: (value) => choices.suggestFor(value, mustBe(label, formatList(choices.values), value).message),
  });
}

/** A rule's need for the keys in some columns of a table. Rules are built at once; the loader fills these in after. */
export interface TableLink {
  /** Relative to the rules. None means the file under check. */
  readonly paths: readonly string[];
  readonly flavor: DescribedFlavor;
  readonly columns: readonly string[];
  /** Stand in for the headers of a table that has none. */
  readonly fieldNames: readonly string[];
  /** The header has several rows, so `fieldNames` stand in for it too. */
  readonly hasJoinedHeader?: boolean;
  readonly location: JsonLocation;
  readonly keyOf: (cells: readonly string[]) => string;
  /** Stays undefined if the table cannot be read, and the rule then tests nothing. */
  keys?: ValueSet;
}
