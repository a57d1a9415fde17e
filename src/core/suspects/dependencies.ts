/**
 * Finds the columns that another column decides, as a postcode decides a city: approximate functional dependencies.
 * A dependency counts by how much better the key predicts a value than the column's commonest value would.
 */
import type { SurveyedColumn } from "./check";
import { BLANK } from "./column-sample";
import type { ColumnTest } from "./column-test";
import type { Steps } from "./steps";

/** The work grows with the square of this. */
const MAX_COLUMNS = 100;
const MAX_KEYS_PER_COLUMN = 2;
/** Most pairs of columns are given up after this many rows. */
const TRIAL_ROWS = 200;
const MIN_GROUPS = 2;
const ROWS_PER_STEP = 50_000;
/** By sensitivity. */
const MIN_STRENGTH = [0.85, 0.85, 0.4] as const;

export interface Dependency {
  readonly key: SurveyedColumn;
  readonly dependent: SurveyedColumn;
  /** From 0, if the key tells nothing, to 1, if it always decides. */
  readonly strength: number;
  /** The keys that occur in several rows, and those of their rows that could and do disagree with the rest. */
  readonly groups: number;
  readonly compared: number;
  readonly exceptions: number;
  /** The positions of those exceptions in the survey. */
  readonly oddRows: readonly number[];
  /** The rows of those keys that have no value. */
  readonly blanks: number;
  /** By the key's id: the id of its commonest value, how many of its rows have that, and how many have any. */
  readonly usual: Int32Array;
  readonly agreeing: Int32Array;
  readonly filled: Int32Array;
}

/** A column with its suspects left out, since a misspelt value is no evidence for or against a dependency. */
interface Candidate {
  readonly column: SurveyedColumn;
  /** Each row's id, or `LEFT_OUT`. */
  readonly ids: Int32Array;
  /** The share of its commonest value. */
  readonly chance: number;
  /** By id, and all zero between groups. */
  readonly tally: Int32Array;
}

const LEFT_OUT = -1;

/** The strongest few for each column. `tests` are those of `columns`. */
export function* findDependencies(
  columns: readonly SurveyedColumn[],
  tests: readonly ColumnTest[],
): Steps<Dependency[]> {
  const candidates: Candidate[] = [];
  for (const [nth, column] of columns.entries()) {
    const { sample } = column;
    const test = tests[nth];
    if (!test || sample.distinct < 2 || !sample.repeats || candidates.length === MAX_COLUMNS) continue;
    const ids = new Int32Array(sample.ids).map((id) => (test.passesId(id) ? id : LEFT_OUT));
    const sound = sample.counts.filter((_, id) => id !== BLANK && test.passesId(id));
    const chance = sound.reduce((a, b) => Math.max(a, b), 0) / sound.reduce((a, b) => a + b, 0);
    if (chance < 1) candidates.push({ column, ids, chance, tally: new Int32Array(sample.values.length) });
    yield;
  }
  const found = new Map<Candidate, Dependency[]>(candidates.map((candidate) => [candidate, []]));
  let work = 0;
  for (const key of candidates) {
    const groups = groupRows(key);
    for (const [dependent, best] of found) {
      const dependency = dependent === key ? undefined : measure(key, groups, dependent);
      if (dependency) {
        best.push(dependency);
        best.sort((a, b) => b.strength - a.strength || b.compared - a.compared).splice(MAX_KEYS_PER_COLUMN);
      }
      work += key.ids.length;
      if (work < ROWS_PER_STEP) continue;
      work = 0;
      yield;
    }
  }
  return [...found.values()].flat();
}

/** The rows of the key with id `n` are `rows[starts[n]]` up to `rows[starts[n + 1]]`. */
interface Groups {
  readonly rows: Int32Array;
  readonly starts: Int32Array;
}

function groupRows({ ids, tally }: Candidate): Groups {
  const starts = new Int32Array(tally.length + 1);
  for (const id of ids) if (id > BLANK) starts[id + 1] = (starts[id + 1] ?? 0) + 1;
  for (let id = 1; id < starts.length; id++) starts[id] = (starts[id] ?? 0) + (starts[id - 1] ?? 0);
  const next = starts.slice();
  const rows = new Int32Array(ids.length);
  ids.forEach((id, row) => {
    if (id <= BLANK) return;
    rows[next[id] ?? 0] = row;
    next[id] = (next[id] ?? 0) + 1;
  });
  return { rows, starts };
}

function measure(key: Candidate, { rows, starts }: Groups, dependent: Candidate): Dependency | undefined {
  const { ids, tally, chance } = dependent;
  const { sensitivity } = key.column;
  const least = MIN_STRENGTH[sensitivity];
  const usual = [BLANK];
  const agreeing = [0];
  const filled = [0];
  let groups = 0;
  let compared = 0;
  let exceptions = 0;
  let blanks = 0;
  const strength = (): number => 1 - exceptions / compared / (1 - chance);
  for (let group = 1; group < starts.length - 1; group++) {
    const from = starts[group] ?? 0;
    const to = starts[group + 1] ?? 0;
    let top = BLANK;
    let topCount = 0;
    let count = 0;
    let empty = 0;
    for (let at = from; at < to; at++) {
      const id = ids[rows[at] ?? 0] ?? LEFT_OUT;
      if (id === BLANK) empty++;
      if (id <= BLANK) continue;
      const seen = (tally[id] ?? 0) + 1;
      tally[id] = seen;
      count++;
      if (seen <= topCount) continue;
      top = id;
      topCount = seen;
    }
    for (let at = from; at < to; at++) tally[Math.max(BLANK, ids[rows[at] ?? 0] ?? 0)] = 0;
    usual.push(top);
    agreeing.push(topCount);
    filled.push(count);
    if (count < 2) continue;
    groups++;
    compared += count - 1;
    exceptions += count - topCount;
    blanks += empty;
    if (compared > TRIAL_ROWS && strength() < least / 2 && groups > MIN_GROUPS) return undefined;
  }
  if (groups < MIN_GROUPS || strength() < least) return undefined;
  const oddRows: number[] = [];
  key.ids.forEach((keyId, row) => {
    if (keyId > BLANK && (ids[row] ?? BLANK) > BLANK && ids[row] !== usual[keyId]) oddRows.push(row);
  });
  return {
    oddRows,
    ...{ key: key.column, dependent: dependent.column, strength: strength(), groups, compared, exceptions, blanks },
    ...{ usual: new Int32Array(usual), agreeing: new Int32Array(agreeing), filled: new Int32Array(filled) },
  };
}

/** The texts of the keys that `expected` has a value for, with that value, as a part of a signature. */
export function describeMapping({ key, dependent }: Dependency, expected: Int32Array): string {
  const pairs = [...expected].flatMap((id, keyId) =>
    id === BLANK ? [] : JSON.stringify([key.sample.valueOf(keyId), dependent.sample.valueOf(id)]),
  );
  return `${key.index}>${dependent.index} ${pairs.sort().join()}`;
}
