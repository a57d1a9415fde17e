/**
 * Tells how well a text would fit a column, by the column's rules and by its cells in the file's first rows. It is
 * the evidence for where a row of the wrong width lost or gained a cell. It gives no column a type, and no cell an error.
 */
import { QUOTE_FAULT } from "../syntax/cell-flags";
import type { ScannedRow } from "../syntax/scanned-row";
import { detach, trimEdges } from "../text/characters";
import { cellKind, type CellKind } from "../values/cell-kind";
import type { Layout } from "./layout";

/** False if the text breaks the rules; true if it passes some that few texts would; else undefined. */
export type RuleTest = (index: number, text: string) => boolean | undefined;

/** With fewer rows than this, the first rows say nothing of what a column lacks. */
const MIN_ROWS = 2;
/** Longer texts have the shape of their start. */
const SHAPE_LENGTH = 40;
const MAX_CACHED = 20_000;

interface ColumnSample {
  /** How many of the texts are of each kind. */
  readonly kinds: ReadonlyMap<CellKind, number>;
  /** Trimmed, and none of them empty. */
  readonly texts: readonly string[];
  /** Answers that were given before, since a file with one such row often has thousands. */
  readonly misfits: Map<string, boolean>;
  shapes?: readonly string[];
}

export class ColumnFit {
  private sampled: { readonly rows: readonly ScannedRow[]; readonly columns: ColumnSample[] } | undefined;
  private omittedFrom: number | undefined;
  private isPlain: boolean | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly passesRules: RuleTest,
  ) {}

  /** Whether the text breaks the column's rules, or is of a kind that its other cells never are. No empty text does. */
  isMisfit(index: number, text: string): boolean {
    const { misfits } = this.columnAt(index);
    const known = misfits.get(text);
    if (known !== undefined) return known;
    const isMisfit = this.findMisfit(index, text);
    // A row's cells are asked about several times, so the latest answers are the ones to keep.
    if (misfits.size >= MAX_CACHED / this.layout.width) misfits.clear();
    if (text.length <= SHAPE_LENGTH) misfits.set(detach(text), isMisfit);
    return isMisfit;
  }

  /** How many of the texts, which start in the first column, are misfits. */
  countMisfits(texts: readonly string[]): number {
    return texts.filter((text, index) => index < this.layout.width && this.isMisfit(index, text)).length;
  }

  /** Whether it means something that the text fits, as it does not where any text would. */
  confirms(index: number, text: string): boolean {
    const value = trimEdges(text);
    if (value === "" || this.isMisfit(index, text)) return false;
    const kind = cellKind(value);
    return this.passesRules(index, text) ?? (kind !== "text" && this.columnAt(index).kinds.has(kind));
  }

  holdsNumbers(index: number): boolean {
    const { kinds } = this.columnAt(index);
    return kinds.has("number") && !kinds.has("text");
  }

  /** Whether other rows leave the column empty, or end before it. */
  isOftenEmpty(index: number): boolean {
    const { rows } = this.sample;
    return this.columnAt(index).texts.length < rows.length || index >= this.firstOmitted;
  }

  /** The column from which on the file's writer leaves out empty last cells. The width, if it ever writes one. */
  get firstOmitted(): number {
    return (this.omittedFrom ??= this.findOmitted());
  }

  /** Whether most of the first rows agree with the header. If not, it may be at fault, or the file be no table. */
  get isPlainTable(): boolean {
    return (this.isPlain ??= this.agreesWithHeader());
  }

  private agreesWithHeader(): boolean {
    const { head, width } = this.layout;
    const { rows } = this.sample;
    const omitting = head.sample.filter(({ cells }) => cells.length >= this.firstOmitted && cells.length < width);
    const hasSoundRow = rows.some(({ cells }) => cells.every(({ flags }) => (flags & QUOTE_FAULT) === 0));
    return !head.misfit && hasSoundRow && 2 * (rows.length + omitting.length) >= head.sample.length;
  }

  /** Like `isMisfit`, but it holds for one of the first rows too: most cells of the column are of another kind. */
  isUnusual(index: number, text: string): boolean {
    const kind = cellKind(trimEdges(text));
    if (kind === "missing") return false;
    const passes = this.passesRules(index, text);
    if (passes === true) return false;
    const { texts, kinds } = this.columnAt(index);
    return 2 * (kinds.get(kind) ?? 0) <= texts.length;
  }

  /** Whether an empty cell would be unlike the column's others. */
  isGap(index: number, text: string): boolean {
    return trimEdges(text) === "" && !this.isOftenEmpty(index) && this.layout.fields[index]?.default === undefined;
  }

  /** For ranking: 0 for a text like the column's others, up to 1 for an unlike one, and 3 for a misfit. */
  cost(index: number, text: string): number {
    const value = trimEdges(text);
    const column = this.columnAt(index);
    if (value === "") return column.texts.length < this.sample.rows.length ? 0 : 1;
    if (this.isMisfit(index, text)) return 3;
    if (column.texts.includes(value)) return 0;
    return (column.shapes ??= column.texts.map(shapeOf)).includes(shapeOf(value)) ? 0.25 : 0.75;
  }

  /** Whether the other would give every answer that this one has given. It is asked about the same columns. */
  agreesWith(other: ColumnFit): boolean {
    if (!this.sampled) return true;
    const facts = (fit: ColumnFit, index: number): string =>
      [fit.sample.rows.length >= MIN_ROWS, fit.firstOmitted, ...[...fit.columnAt(index).kinds.keys()].sort()].join();
    return this.sampled.columns.every((_, index) => facts(this, index) === facts(other, index));
  }

  private findMisfit(index: number, text: string): boolean {
    const value = trimEdges(text);
    if (value === "") return false;
    const passes = this.passesRules(index, text);
    if (passes !== undefined) return !passes;
    const kind = cellKind(value);
    const { kinds, texts } = this.columnAt(index);
    if (texts.length === 0) return this.sample.rows.length >= MIN_ROWS;
    return kind !== "missing" && !kinds.has(kind);
  }

  /** The rows of the right width. */
  private get sample(): { readonly rows: readonly ScannedRow[]; readonly columns: ColumnSample[] } {
    const { head, width } = this.layout;
    return (this.sampled ??= { rows: head.sample.filter(({ cells }) => cells.length === width), columns: [] });
  }

  private columnAt(index: number): ColumnSample {
    const { rows, columns } = this.sample;
    const known = columns[index];
    if (known) return known;
    // A safe fix writes the default, and must not change the evidence for the next run.
    const fallback = this.layout.fields[index]?.default ?? "";
    const texts = rows.map((row) => trimEdges(row.cellText(index)) || fallback).filter((text) => text !== "");
    const kinds = new Map<CellKind, number>();
    for (const kind of texts.map(cellKind)) kinds.set(kind, (kinds.get(kind) ?? 0) + 1);
    return (columns[index] = { texts, misfits: new Map(), kinds });
  }

  /** It takes several sound rows that end before the column, and none that ends in an empty cell. */
  private findOmitted(): number {
    const { head, width, fields } = this.layout;
    const endsEmpty = ({ cells }: ScannedRow): boolean => trimEdges(cells.at(-1)?.text ?? "") === "";
    if (head.sample.some(endsEmpty) || fields[width - 1]?.default !== undefined) return width;
    const lengths = head.sample
      .map(({ cells }) => cells.map(({ text }) => text))
      .filter((texts) => texts.length > 1 && texts.length < width && this.countMisfits(texts) === 0)
      .map(({ length }) => length);
    return lengths.sort((a, b) => a - b)[MIN_ROWS] ?? width;
  }
}

/** `Aa 9` for "Main 12": each run of capitals, small letters or digits as one character. */
function shapeOf(text: string): string {
  return text
    .slice(0, SHAPE_LENGTH)
    .replace(/\p{Ll}+/gu, "a")
    .replace(/\p{Lu}+/gu, "A")
    .replace(/\d+/g, "9")
    .replace(/(?: A?a){2,}/g, " a a");
}
