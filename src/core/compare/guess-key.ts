/**
 * Guesses the key from the first rows of both files. A key must tell rows apart, and pair rows that resemble each
 * other: a column of line numbers does the first, but not the second once a row is gone.
 */
import { guessColumn } from "../columns/guess-column";
import { isKeyName } from "../columns/key-name";
import type { RowCursor } from "../syntax/row-cursor";
import { detach } from "../text/characters";
import type { Work } from "../table/work";
import type { ColumnPair, ColumnPairs } from "./column-pairs";
import { keyText } from "./row-hasher";

const SAMPLE_ROWS = 5000;
const SAMPLE_LENGTH = 1_000_000;
/** Keys are sought among this many columns, and keys of two or three among fewer. */
const MAX_CANDIDATES = 40;
const MAX_PARTS = 6;
/** So many cells tell a column's type. */
const TYPED_CELLS = 100;

/** The share of rows that a key must tell apart. One that is named like a key may have more repeats and gaps. */
const DISTINCT = { named: 0.75, unnamed: 0.98 };
/** How near to the best agreement a key must come. The leftmost of those wins, the named ones first. */
const NEAR_BEST = { named: 0.6, unnamed: 0.7 };

/** The first data rows of a file. */
export class Sample {
  readonly rows: string[][] = [];
  private length = 0;

  get isFull(): boolean {
    return this.rows.length >= SAMPLE_ROWS || this.length >= SAMPLE_LENGTH;
  }

  add(cursor: RowCursor): void {
    this.rows.push(cursor.cellTexts().map((cell) => detach(keyText(cell))));
    this.length += cursor.scanner.next - cursor.start;
  }
}

interface Candidate {
  readonly key: readonly ColumnPair[];
  readonly naming: "named" | "unnamed";
  /** How many cells are equal in the rows that the key pairs. */
  readonly agreement: number;
}

/** None if no column, nor any two or three, will do. */
export function* guessKey(columns: ColumnPairs, oldSample: Sample, sample: Sample): Work<readonly ColumnPair[]> {
  const judge = new KeyJudge(columns, oldSample, sample);
  const namedFirst = columns.shared.toSorted((a, b) => Number(isNamedLikeKey(b)) - Number(isNamedLikeKey(a)));
  const singles = namedFirst.slice(0, MAX_CANDIDATES).filter((column) => !judge.holdsAmounts(column));
  const parts = singles.filter((column) => judge.mayBePart(column)).slice(0, MAX_PARTS);
  parts.sort((a, b) => a.index - b.index);
  const keys = [...singles.map((column) => [column]), ...combinations(parts, 2), ...combinations(parts, 3)];
  const candidates: Candidate[] = [];
  for (const key of keys) {
    // A key of all columns could never show a changed row.
    const isNeedless = key.length > 1 && key.length === columns.shared.length;
    const candidate = isNeedless ? undefined : judge.assess(key);
    if (candidate) candidates.push(candidate);
    yield undefined;
  }
  const best = Math.max(0, ...candidates.map(({ agreement }) => agreement));
  // The first rows of two long files in different orders may have nothing in common, whatever the key.
  const needsAgreement = !oldSample.isFull && !sample.isFull;
  const isGood = ({ naming, agreement }: Candidate): boolean =>
    agreement >= NEAR_BEST[naming] * best && (agreement > 0 || naming === "named" || !needsAgreement);
  const good = candidates.filter(isGood);
  return (good.find((candidate) => judge.isExact(candidate.key) && candidate.naming === "named") ?? good[0])?.key ?? [];
}

class KeyJudge {
  constructor(
    private readonly columns: ColumnPairs,
    private readonly oldSample: Sample,
    private readonly sample: Sample,
  ) {}

  /** Prices and measures often all differ, but are what changes, not what stays. */
  holdsAmounts(column: ColumnPair): boolean {
    const cells = this.sample.rows.slice(0, TYPED_CELLS).map((row) => row[column.index] ?? "");
    const { kind } = guessColumn(cells, { decimal: this.columns.layout.decimal, header: column.name }).type;
    return kind === "number" && !isNamedLikeKey(column);
  }

  /** The parts of a key, such as a shop and a day, each repeat, but not in every row. */
  mayBePart(column: ColumnPair): boolean {
    const { rows } = this.sample;
    const distinct = indexRows(rows, [column.index]).size;
    return distinct < rows.length && (distinct > 1 || this.sample.isFull);
  }

  isExact(key: readonly ColumnPair[]): boolean {
    return this.distinctShare(...this.index(key)) === 1;
  }

  /** Undefined if the key does not tell the rows apart. */
  assess(key: readonly ColumnPair[]): Candidate | undefined {
    const naming = key.some(isNamedLikeKey) ? "named" : "unnamed";
    const [olds, news] = this.index(key);
    if (this.distinctShare(olds, news) < (key.length > 1 ? 1 : DISTINCT[naming])) return undefined;
    let agreement = 0;
    for (const [text, cells] of news) {
      const oldCells = olds.get(text);
      if (!oldCells) continue;
      for (const { index, oldIndex } of this.columns.shared) if (cells[index] === oldCells[oldIndex]) agreement++;
    }
    return { key, naming, agreement };
  }

  private index(key: readonly ColumnPair[]): [RowsByKey, RowsByKey] {
    const [oldIndexes, indexes] = [key.map(({ oldIndex }) => oldIndex), key.map(({ index }) => index)];
    return [indexRows(this.oldSample.rows, oldIndexes), indexRows(this.sample.rows, indexes)];
  }

  private distinctShare(olds: RowsByKey, news: RowsByKey): number {
    const share = ({ size }: RowsByKey, { rows }: Sample): number => (rows.length === 0 ? 1 : size / rows.length);
    return Math.min(share(olds, this.oldSample), share(news, this.sample));
  }
}

type RowsByKey = ReadonlyMap<string, readonly string[]>;

/** Rows with an empty key are left out. */
function indexRows(rows: readonly (readonly string[])[], indexes: readonly number[]): RowsByKey {
  const byKey = new Map(rows.map((cells) => [indexes.map((index) => cells[index] ?? "").join("\0"), cells]));
  byKey.delete("\0".repeat(indexes.length - 1));
  return byKey;
}

function isNamedLikeKey({ name }: ColumnPair): boolean {
  return isKeyName(name);
}

function combinations<Item>(items: readonly Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, at) => combinations(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));
}
