/**
 * Clears an odd value when the rest of its row shows that it is another thing, and no slip. `Gambia` is no misspelling
 * of `Zambia` if it has its own country code. `B3-24` is no stray among numbers if every row of its attribute is so.
 */
import { type SurveyedColumn, type Suspicion, type TestedRow } from "./check";
import { BLANK } from "./column-sample";
import type { ColumnTest } from "./column-test";
import { type Dependency, describeMapping } from "./dependencies";
import { findKinds, type Kinds } from "./row-kinds";
import { eachText, type Steps } from "./steps";

const MIN_STRENGTH = 0.95;
const MIN_AGREEING = 3;

/** A column that tells which thing a row is about. `expected` holds its id for each id of the doubted column. */
interface Witness {
  readonly dependency: Dependency;
  readonly expected: Int32Array;
}

export class Excuses {
  /** Both by the index of the column whose values they may clear. */
  private readonly kinds = new Map<number, Kinds>();
  private readonly witnesses = new Map<number, Witness[]>();

  /** `tests` are those of `columns`. */
  static *of(
    columns: readonly SurveyedColumn[],
    tests: readonly ColumnTest[],
    dependencies: readonly Dependency[],
  ): Steps<Excuses> {
    const excuses = new Excuses();
    for (const test of tests) {
      const kinds = yield* kindsOfOddForms(test, columns);
      if (kinds) excuses.kinds.set(test.index, kinds);
    }
    for (const dependency of dependencies) {
      const { key, usual, agreeing, strength } = dependency;
      if (strength < MIN_STRENGTH || key.guess.type.kind !== "text") continue;
      const expected = usual.map((id, group) => ((agreeing[group] ?? 0) >= MIN_AGREEING ? id : BLANK));
      excuses.witnesses.set(key.index, [...(excuses.witnesses.get(key.index) ?? []), { dependency, expected }]);
    }
    return excuses;
  }

  signature(): string {
    return JSON.stringify([
      [...this.kinds].map(([index, { column, ids }]) => [
        index,
        column.index,
        [...ids].map((id) => column.sample.valueOf(id)).sort(),
      ]),
      [...this.witnesses.values()].flat().map(({ dependency, expected }) => describeMapping(dependency, expected)),
    ]);
  }

  hasKindsIn(index: number): boolean {
    return this.kinds.has(index);
  }

  covers(row: TestedRow, index: number, { basis, replacements: [meant] }: Suspicion): boolean {
    if (basis === "spelling") return meant !== undefined && this.isOtherThing(row, index, meant.value);
    const kinds = this.kinds.get(index);
    return basis === "form" && kinds !== undefined && kinds.ids.has(row.idAt(kinds.column.index));
  }

  /** Whether the row lacks what all rows of `meant` have. */
  private isOtherThing(row: TestedRow, index: number, meant: string): boolean {
    const votes = (this.witnesses.get(index) ?? []).flatMap(({ dependency: { key, dependent }, expected }) => {
      const usual = expected[key.sample.idOf(meant)] ?? BLANK;
      const own = row.idAt(dependent.index);
      if (usual === BLANK || own === BLANK) return [];
      // Two countries share a continent, but not a code.
      const isId = expected.indexOf(usual) === expected.lastIndexOf(usual);
      // Where slips are many, the other cell may be one too.
      const differs = own !== usual && (!key.hasSlips || (isId && dependent.sample.countOf(own) >= MIN_AGREEING));
      return differs ? 1 : isId ? -1 : 0;
    });
    return votes.reduce((sum: number, vote) => sum + vote, 0) > 0;
  }
}

function* kindsOfOddForms(test: ColumnTest, columns: readonly SurveyedColumn[]): Steps<Kinds | undefined> {
  const { sample } = test;
  if (!test.goesBy("form")) return undefined;
  const oddIds = new Set<number>();
  yield* eachText(sample.values, (value, id) => {
    if (!test.passesId(id) && test.basisOf(value) === "form") oddIds.add(id);
  });
  if (oddIds.size === 0) return undefined;
  const oddRows = sample.ids.flatMap((id, row) => (oddIds.has(id) ? row : []));
  // Where the odd rows are most rows, any column seems to explain them.
  return 2 * oddRows.length <= sample.filled ? yield* findKinds(oddRows, test.index, columns) : undefined;
}
