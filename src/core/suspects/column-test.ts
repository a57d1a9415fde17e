/** Runs a column's checks on a cell, by the quickest way that gives the same verdict as running them all. */
import { LONGEST_GUESSED_CELL } from "../columns/guess-column";
import type { SuspectCheck, Suspicion } from "./check";
import { type ColumnSample, UNSEEN, valueEnd, valueStart } from "./column-sample";

export interface SuspectTest {
  readonly index: number;
  /** The untrimmed cell is `text` from `start` to `end`. This should make no string. */
  passes(text: string, start: number, end: number): boolean;
  /** Called only for a cell that failed, and gives at least one. */
  explain(cell: string): readonly Suspicion[];
}

const [UNJUDGED, PASSES, FAILS] = [0, 1, 2];

export class ColumnTest implements SuspectTest {
  /** Whether looking a value up is quicker than checking it, as it is where texts repeat. */
  readonly looksUp: boolean;
  private readonly fastAccept: SuspectCheck["fastAccept"];
  /** By id. */
  private readonly verdicts: Uint8Array;

  /** Where several checks fail a cell, the earliest that has a fix explains it. */
  constructor(
    readonly index: number,
    private readonly checks: readonly SuspectCheck[],
    readonly sample: ColumnSample,
  ) {
    const maySkip = !checks.some(({ seesEveryCell }) => seesEveryCell);
    this.fastAccept = maySkip ? checks.find(({ fastAccept }) => fastAccept)?.fastAccept : undefined;
    this.looksUp = !this.fastAccept && sample.distinct > 0 && sample.repeats && checks.some(({ basis }) => basis);
    this.verdicts = new Uint8Array(sample.values.length);
  }

  signature(): string[] {
    return this.checks.map((check) => check.signature());
  }

  passes(text: string, cellStart: number, cellEnd: number): boolean {
    const start = valueStart(text, cellStart, cellEnd);
    if (start === cellEnd || cellEnd - start > LONGEST_GUESSED_CELL) return true;
    const end = valueEnd(text, start, cellEnd);
    if (this.fastAccept?.(text, start, end)) return true;
    for (const check of this.checks) if (!check.passes(text, start, end)) return false;
    return true;
  }

  /** For a value of the sample, which is judged only once. False for `UNSEEN`. */
  passesId(id: number): boolean {
    if (id === UNSEEN) return false;
    if (this.verdicts[id] === UNJUDGED) {
      const value = this.sample.valueOf(id);
      this.verdicts[id] = this.passes(value, 0, value.length) ? PASSES : FAILS;
    }
    return this.verdicts[id] === PASSES;
  }

  explain(cell: string): Suspicion[] {
    const offset = valueStart(cell, 0, cell.length);
    const value = cell.slice(offset, valueEnd(cell, offset, cell.length));
    let best: Suspicion[] = [];
    for (const check of this.checks) {
      if (check.passes(value, 0, value.length)) continue;
      const { basis, rule } = check;
      const found = check.explain(value).map((one) => ({ basis, rule, ...shifted(one, offset) }));
      if (found[0]?.replacements.length) return found;
      if (best.length === 0) best = found;
    }
    return best;
  }

  /** What the first check that fails the trimmed value goes by. */
  basisOf(value: string): SuspectCheck["basis"] {
    return this.checks.find((check) => !check.passes(value, 0, value.length))?.basis;
  }
}

export function shifted(suspicion: Suspicion, offset: number): Suspicion {
  return { ...suspicion, start: suspicion.start + offset, end: suspicion.end + offset };
}
