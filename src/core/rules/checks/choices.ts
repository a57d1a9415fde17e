import { Suggester } from "../../suggestions/suggester";
import { SpanMap } from "../../text/span-map";
import { show } from "../../text/wording";
import { changesSignOrScale } from "../../values/lenient-number";
import type { Objection } from "../model";
import { type CheckMaker, guesses, listed, mustBe } from "./check";

/** Texts that a cell is compared with exactly. */
export class Choices {
  readonly values: string[] = [];
  private readonly lookup = new SpanMap<true>();
  private suggester: Suggester | undefined;

  constructor(values: Iterable<string> = []) {
    for (const value of values) this.add(value);
  }

  add(value: string): void {
    if (this.has(value)) return;
    this.lookup.add(value, true);
    this.values.push(value);
  }

  has(text: string, start = 0, end = text.length): boolean {
    return this.lookup.get(text, start, end) !== undefined;
  }

  /** Adds the choices that the value may have been meant to be. */
  suggestFor(value: string, message: string): Objection {
    this.suggester ??= new Suggester(this.values);
    const nearest = this.suggester
      .suggest(value)
      .flatMap((index) => this.values[index] ?? [])
      .filter((choice) => !changesSignOrScale(value, choice));
    const question = nearest[0] === undefined ? "" : ` Did you mean ${show(nearest[0])}?`;
    return { message: message + question, replacements: guesses(nearest) };
  }
}

export function oneOf(values: readonly string[]): CheckMaker {
  const choices = new Choices(values);
  return ({ label }) => ({
    passes: (text, start, end) => choices.has(text, start, end),
    explain: (value) => choices.suggestFor(value, mustBe(label, listed(choices.values), value).message),
  });
}
