/**
 * A table's options together with the rows that they select. A view never changes: an edit or a new option gives a new
 * one.
 */
import type { CsvDocument } from "../../document/csv-document";
import type { ViewOptions } from "../protocol";
import { asStage, type Work } from "../work";
import { arrange, DEFAULT_VIEW, firstRowOf, isDefaultView, showsRuns } from "./arrange";
import { describeDoubt, SHARE_FOR_ORDER, wholeColumn } from "./column-values";
import { type Renumbering, renumberOrder, renumberRanges } from "./renumbering";
import { RowOrder } from "./row-order";

/** The share of a sort's time that goes into guessing the column's type, for its progress. */
const GUESSING_SHARE = 0.25;

export class View {
  static readonly DEFAULT = new View(DEFAULT_VIEW, undefined);

  private constructor(
    readonly options: ViewOptions,
    private readonly arranged: RowOrder | undefined,
    /** Says so if the sort rests on a doubtful guess. */
    readonly sortDoubt: string | null = null,
  ) {}

  static *of(document: CsvDocument, options: ViewOptions): Work<View> {
    if (isDefaultView(options)) return new View(options, undefined);
    if (!options.sort) return new View(options, yield* arrange(document, options, undefined));
    const column = yield* asStage(wholeColumn(document, options.sort.column - 1, SHARE_FOR_ORDER), 0, GUESSING_SHARE);
    const arranging = asStage(arrange(document, options, column), column.source === "declared" ? 0 : GUESSING_SHARE, 1);
    return new View(options, yield* arranging, describeDoubt(column));
  }

  /** How many rows the file had when they were arranged. The plain view does not care. */
  get rows(): number | undefined {
    return this.arranged?.lastRow;
  }

  /** `rows` is how many rows the file is known to have. */
  orderIn(document: CsvDocument, rows: number): RowOrder {
    return this.arranged ?? new RowOrder(firstRowOf(document), rows);
  }

  *renumbered(document: CsvDocument, change: Renumbering): Work<View> {
    const { options, arranged } = this;
    if (!arranged) return this;
    const hidden = yield* renumberRanges(options.hidden, change, arranged.lastRow);
    const expanded = yield* renumberRanges(options.expanded, change, arranged.lastRow);
    const order = yield* renumberOrder(arranged, change, firstRowOf(document), showsRuns(options));
    const kept = { ...options, hidden, expanded };
    return new View(kept, isDefaultView(kept) ? undefined : order, this.sortDoubt);
  }

  /** Keeps the filters and the sort on their columns. `sampleColumn` gives 0 for a column that is gone. */
  *withColumns(document: CsvDocument, columnOf: (column: number) => number): Work<View> {
    const options = movedColumns(this.options, columnOf);
    const lostAny = options.filters.length < this.options.filters.length || !options.sort !== !this.options.sort;
    return lostAny ? yield* View.of(document, options) : new View(options, this.arranged, this.sortDoubt);
  }
}

export function movedColumns(options: ViewOptions, columnOf: (column: number) => number): ViewOptions {
  const move = <Part extends { column: number }>(part: Part): Part[] =>
    columnOf(part.column) > 0 ? [{ ...part, column: columnOf(part.column) }] : [];
  const [sort = null] = options.sort ? move(options.sort) : [];
  return { ...options, filters: options.filters.flatMap(move), sort };
}
