/** Runs a column's checks on a cell, by the quickest way that gives the same verdict as running them all. */
import { LONGEST_GUESSED_CELL } from "../columns/guess-column";
import type { CheckedColumn } from "../syntax/known-column";
import type { ListItems } from "../syntax/known-lists";
import { sharedBlindSpots } from "../text/blind-spots";
import { skipPlain } from "../text/plain-text";
import type { Basis, SuspectCheck, Suspicion } from "./check";
import { type ColumnSample, valueEnd, valueStart } from "./column-sample";
import { hasExponent } from "./mangled-id";
import { mayBeError } from "./spreadsheet-error";

export interface SuspectTest {
  readonly index: number;
  /** The untrimmed cell is `text` from `start` to `end`. This should make no string. */
  passes(text: string, start: number, end: number): boolean;
  /** Called only for a cell that failed, and gives at least one. */
  explain(cell: string): readonly Suspicion[];
}

/** Where several checks fail a cell, the earliest that has a fix explains it. */
export interface ColumnChecks {
  /** For spreadsheet errors, odd characters and mangled ids, which one quick look rules out for nearly every cell. */
  readonly general: readonly SuspectCheck[];
  /** Those that rest on what is usual in the column. */
  readonly learned: readonly SuspectCheck[];
}

const OPEN_ENTITY = /&[#a-z\d]*$/;

const [UNJUDGED, PASSES, FAILS] = [0, 1, 2];

export class ColumnTest implements SuspectTest {
  private readonly general: readonly SuspectCheck[];
  private readonly learned: readonly SuspectCheck[];
  private readonly fastAccept: SuspectCheck["fastAccept"];
  /** By id. */
  private verdicts: Uint8Array | undefined;

  constructor(
    readonly index: number,
    { general, learned }: ColumnChecks,
    readonly sample: ColumnSample,
  ) {
    this.general = general;
    this.learned = learned;
    const typed = learned.find(({ fastAccept }) => fastAccept);
    this.fastAccept = learned.some((check) => check !== typed && (check.seesEveryCell ?? typed?.seesEveryCell))
      ? undefined
      : typed?.fastAccept;
  }

  /** Which cells need not come here. */
  get checkedColumn(): CheckedColumn {
    const { index, learned, fastAccept } = this;
    const { ignoresDigits, freeText } = sharedBlindSpots(this.checks.map((check) => check.blindSpots));
    const typed = fastAccept && learned.find((check) => check.fastAccept === fastAccept);
    return {
      index,
      ignoresDigits: typed?.blindSpots?.ignoresDigits ?? ignoresDigits,
      freeText,
      list: this.listItems,
      passes: (text, start, end) => this.passes(text, start, end),
    };
  }

  signature(): string[] {
    return this.checks.map((check) => check.signature());
  }

  passes(text: string, cellStart: number, cellEnd: number): boolean {
    const start = valueStart(text, cellStart, cellEnd);
    if (start === cellEnd || cellEnd - start > LONGEST_GUESSED_CELL) return true;
    const end = valueEnd(text, start, cellEnd);
    if (this.fastAccept?.(text, start, end)) return true;
    if (mayBeError(text, start) || hasExponent(text, start, end) || skipPlain(text, start, end) < end) {
      for (const check of this.general) if (!check.passes(text, start, end)) return false;
    }
    for (const check of this.learned) if (!check.passes(text, start, end)) return false;
    return true;
  }

  /** For a value of the sample, which is judged only once. */
  passesId(id: number): boolean {
    const verdicts = (this.verdicts ??= new Uint8Array(this.sample.values.length));
    if (verdicts[id] === UNJUDGED) {
      const value = this.sample.valueOf(id);
      verdicts[id] = this.passes(value, 0, value.length) ? PASSES : FAILS;
    }
    return verdicts[id] === PASSES;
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

  /** Whether any check goes by that. */
  goesBy(basis: Basis): boolean {
    return this.learned.some((check) => check.basis === basis);
  }

  /** What the first check that fails the trimmed value goes by. */
  basisOf(value: string): Basis | undefined {
    return this.checks.find((check) => !check.passes(value, 0, value.length))?.basis;
  }

  private get checks(): SuspectCheck[] {
    return [...this.general, ...this.learned];
  }

  /** Where the column's only check cuts cells into items. `&reg` is no item, since a semicolon after it would not end it. */
  private get listItems(): ListItems | undefined {
    const delimiters = this.learned.length === 1 ? this.learned[0]?.separators : undefined;
    const holdsMark = (item: string): boolean =>
      OPEN_ENTITY.test(item) || !!delimiters?.some((mark) => item.includes(mark));
    return (
      delimiters && {
        delimiters,
        isItem: (item) => item !== "" && !holdsMark(item) && this.passes(item, 0, item.length),
      }
    );
  }
}

export function shifted(suspicion: Suspicion, offset: number): Suspicion {
  return { ...suspicion, start: suspicion.start + offset, end: suspicion.end + offset };
}
