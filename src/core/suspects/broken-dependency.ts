/**
 * Finds a value that breaks a dependency which the rest of the file keeps: the same postcode, another city. One slip
 * can break several, so the cell that the others agree against is blamed, and only that one.
 */
import { counted, formatCount, quoteValue } from "../text/wording";
import {
  doubtful,
  type RowCheck,
  Sensitivity,
  type SurveyedColumn,
  suspicion,
  type TestedRow,
  wholeSpan,
} from "./check";
import { BLANK } from "./column-sample";
import { type Dependency, describeMapping } from "./dependencies";
import { namesIds } from "./mangled-id";
import { findKinds } from "./row-kinds";
import type { Steps } from "./steps";

/** What it takes to trust a dependency, and one key's usual value. */
interface Demands {
  readonly groups: number;
  readonly compared: number;
  /** Shares of the rows compared. One exception is always allowed. */
  readonly exceptions: number;
  readonly blanks: number;
  /** The rows of one key that must agree, and their share of its rows if more than one does not. */
  readonly agreeing: number;
  readonly majority: number;
}

/** By sensitivity. */
const DEMANDS: readonly [Demands, Demands, Demands] = [
  { groups: 4, compared: 20, exceptions: 0.02, blanks: 0, agreeing: 4, majority: 0.9 },
  { groups: 4, compared: 20, exceptions: 0.05, blanks: 0, agreeing: 4, majority: 0.8 },
  { groups: 3, compared: 10, exceptions: 0.6, blanks: 0.7, agreeing: 3, majority: 0.3 },
];

/** Whole numbers that all have this many digits or more are codes. */
const MIN_CODE_DIGITS = 3;
/** More would slow every row down. */
const MAX_ENFORCED = 32;

interface Enforced {
  readonly dependency: Dependency;
  readonly keyIndex: number;
  readonly index: number;
  /** By the key's id: the id that its rows should have, or `BLANK` if that is not sure enough. */
  readonly expected: Int32Array;
  readonly failsBlanks: boolean;
}

export function* brokenDependency(
  dependencies: readonly Dependency[],
  columns: readonly SurveyedColumn[],
): Steps<RowCheck | undefined> {
  const enforced: Enforced[] = [];
  // Where too many hold, those that a surveyed row breaks come first.
  for (const dependency of dependencies.toSorted((a, b) => Math.sign(b.exceptions) - Math.sign(a.exceptions))) {
    const one = enforced.length < MAX_ENFORCED ? enforce(dependency) : undefined;
    if (one && !(yield* findKinds(dependency.oddRows, one.index, columns))) enforced.push(one);
  }
  if (enforced.length === 0) return undefined;
  return {
    signature: () =>
      enforced.map((one) => `${one.failsBlanks} ${describeMapping(one.dependency, one.expected)}`).join(),
    check(row) {
      for (let nth = 0; nth < enforced.length; nth++) {
        const one = enforced[nth];
        if (one === undefined || !isBroken(one, row)) continue;
        blame(enforced, row);
        return;
      }
    },
  };
}

function enforce(dependency: Dependency): Enforced | undefined {
  const { key, dependent, groups, compared, exceptions, blanks, usual, agreeing, filled } = dependency;
  const demands = DEMANDS[key.sensitivity];
  if (groups < demands.groups || compared < demands.compared) return undefined;
  if (exceptions > Math.max(1, demands.exceptions * compared)) return undefined;
  const expected = usual.map((id, group) => {
    const count = agreeing[group] ?? 0;
    const rows = filled[group] ?? 0;
    return count >= demands.agreeing && count >= Math.min(rows - 1, demands.majority * rows) ? id : BLANK;
  });
  if (key.sensitivity !== Sensitivity.thorough && !namesThings(dependency, expected)) return undefined;
  // Further down, a price may have changed, and a key that the file is sorted by may start again.
  const mayChange = !key.wholeFile && (dependent.guess.type.kind !== "text" || key.sample.isGrouped());
  if (mayChange && exceptions === 0 && key.sensitivity !== Sensitivity.thorough) return undefined;
  const failsBlanks = demands.blanks > 0 && blanks <= demands.blanks * compared;
  return { dependency, keyIndex: key.index, index: dependent.index, expected, failsBlanks };
}

/** Flags, grades and measures often go together by nature, with exceptions that are just as true. */
function namesThings({ key, dependent }: Dependency, expected: Int32Array): boolean {
  return !holdsMeasures(key) && !holdsMeasures(dependent) && new Set(expected.filter((id) => id !== BLANK)).size >= 3;
}

function holdsMeasures({ guess: { type, evidence }, header }: SurveyedColumn): boolean {
  const holdsCodes = namesIds(header) || (evidence.numbers.digits ?? 0) >= MIN_CODE_DIGITS;
  return type.kind === "number" || (type.kind === "integer" && !holdsCodes);
}

function expectedIn({ expected, keyIndex }: Enforced, row: TestedRow): number {
  const keyId = row.idAt(keyIndex);
  return keyId > BLANK ? (expected[keyId] ?? BLANK) : BLANK;
}

function isBroken(enforced: Enforced, row: TestedRow): boolean {
  const expected = expectedIn(enforced, row);
  if (expected === BLANK) return false;
  const id = row.idAt(enforced.index);
  return id !== expected && (id !== BLANK || enforced.failsBlanks);
}

function blame(all: readonly Enforced[], row: TestedRow): void {
  const broken = all.filter((one) => isBroken(one, row) && !row.isSuspect(one.keyIndex));
  const kept = all.filter((one) => expectedIn(one, row) !== BLANK && !isBroken(one, row));
  const count = (some: readonly Enforced[], column: number): number =>
    some.filter(({ index, keyIndex }) => index === column || keyIndex === column).length;
  const doubt = ({ index }: Enforced): number => count(broken, index) - count(kept, index);
  // Of two columns that decide each other, the later is likelier the name that belongs to the earlier one's code.
  for (const one of broken.toSorted((a, b) => doubt(b) - doubt(a) || b.index - a.index)) {
    const isVouchedFor = kept.some(
      ({ index, dependency }) => index === one.index && dependency.strength > one.dependency.strength,
    );
    if (!isVouchedFor && !row.isSuspect(one.keyIndex)) report(one, row);
  }
}

function report(enforced: Enforced, row: TestedRow): void {
  const { key, dependent, agreeing, filled } = enforced.dependency;
  const keyId = row.idAt(key.index);
  const value = row.valueAt(dependent.index);
  const usual = dependent.sample.valueOf(expectedIn(enforced, row));
  const rows = `${formatCount(agreeing[keyId] ?? 0)} of the ${counted(filled[keyId] ?? 0, key.wholeFile ? "row" : "surveyed row")}`;
  const where = `where ${quoteValue(key.label)} is ${quoteValue(key.sample.valueOf(keyId))}`;
  const guess = value === "" ? "A value may be missing" : `${quoteValue(value)} may not belong in this row`;
  const found = suspicion(wholeSpan(value), `${guess}: ${rows} ${where} have ${quoteValue(usual)}.`, [doubtful(usual)]);
  row.report(dependent.index, {
    ...found,
    rule: () => (value === "" ? "required" : "same_in_group"),
    ...(value !== "" && { groupIndex: key.index }),
  });
}
