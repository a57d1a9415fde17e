/**
 * Puts a record's cells under the header that a writer has, by name, so that records from several files can be mixed.
 * No cell is dropped unless the caller's own `header` leaves its column out.
 */
import { CsvError } from "../core/errors";
import { ColumnKeys } from "../core/export/column-keys";
import { trimEdges } from "../core/text/characters";
import { formatCount, quoteValue } from "../core/text/wording";
import type { RecordColumns } from "./record-columns";

type Arrange = (cells: readonly string[]) => readonly string[];

const asTheyAre: Arrange = (cells) => cells;

export class ColumnMatcher {
  private readonly known = new WeakMap<RecordColumns, Arrange>();
  /** The first file's own header, if the caller's `header` gives its columns new names. */
  private renamed: readonly string[] | undefined;

  /** `origin` tells where the header came from. An `unwritten` one is the first record's, under `header: false`. */
  constructor(
    private readonly header: readonly string[],
    private readonly origin: "stated" | "found" | "unwritten",
  ) {}

  /** `row` is the number of the row in a refusal. */
  arrange(columns: RecordColumns, cells: readonly string[], row: number): readonly string[] {
    let arrange = this.known.get(columns);
    if (!arrange) this.known.set(columns, (arrange = this.match(columns, row)));
    return arrange(cells);
  }

  private match(columns: RecordColumns, row: number): Arrange {
    const { header, origin } = this;
    const own = columns.headers;
    if (!own) return asTheyAre;
    const fitting = [own, columns.names].find((names) => firstAbsent(names, header) === undefined);
    if (fitting) return byName(fitting, header);
    if (origin === "unwritten") return asTheyAre;
    if (origin === "stated") {
      const picked = [own, columns.names].find((names) => picksFrom(header, names));
      if (picked) return byName(picked, header);
      this.renamed ??= own;
    }
    const target = this.renamed ?? header;
    const absent = firstAbsent(own, target);
    if (absent === undefined) return byName(own, target);
    throw new CsvError(`Row ${formatCount(row)} has the column ${quoteValue(absent)}, which the header lacks.`);
  }
}

/** The first of `names` that `header` does not have. */
export function firstAbsent(names: readonly string[], header: readonly string[]): string | undefined {
  return distinct(names)[sourcesOf(names, header).indexOf(-1)];
}

/** A stated header picks columns if it has only their names, or has one in another place. Otherwise it renames them. */
function picksFrom(header: readonly string[], names: readonly string[]): boolean {
  const sources = sourcesOf(header, names);
  return !sources.includes(-1) || sources.some((source, index) => source >= 0 && source !== index);
}

/** A long row's extra cells follow the header's columns, and an empty line stays empty. */
function byName(names: readonly string[], header: readonly string[]): Arrange {
  const sources = sourcesOf(header, names);
  if (names.length === header.length && sources.every((source, index) => source === index)) return asTheyAre;
  return (cells) =>
    cells.length === 0 ? cells : [...sources.map((source) => cells[source] ?? ""), ...cells.slice(names.length)];
}

/** For each column of `header`, its index among `names`, or -1. An exact name wins over one that is spelled alike. */
function sourcesOf(header: readonly string[], names: readonly string[]): number[] {
  const [wanted, own] = [distinct(header), distinct(names)];
  const indexes = new Map(own.map((name, index) => [name, index]));
  const exact = wanted.map((name) => indexes.get(name));
  for (const name of wanted) indexes.delete(name);
  const alike = new Map([...indexes].reverse().map(([name, index]) => [looseName(name), index]));
  return wanted.map((name, nth) => {
    if (exact[nth] !== undefined) return exact[nth];
    const index = alike.get(looseName(name)) ?? -1;
    alike.delete(looseName(name));
    return index;
  });
}

/** Unlike `headerKey` this keeps signs, so that `Price $` never lands under `Price €`. */
function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

/** Two columns of one name are matched in their order. */
function distinct(names: readonly string[]): string[] {
  const keys = new ColumnKeys(names.map((name) => trimEdges(name)));
  return names.map((_, index) => keys.at(index));
}
