/** Picks the columns that an export asks for, and writes param cells in its style. Every format goes through this. */
import { CsvError } from "../errors";
import type { Layout } from "../layout/layout";
import type { ListRules } from "../rules/model";
import { tokenize } from "../rules/tokens";
import { counted, quoteValue } from "../text/wording";
import { escapeItem } from "../values/list";
import type { PrintedColumns } from "./printers";

export interface ColumnOptions {
  /** Field names, headers or numbers from 1, in the order of output. */
  readonly columns?: readonly (string | number)[] | undefined;
  readonly params?: ParamStyle | undefined;
}

const LISTED_HEADERS = 12;

export class ChosenColumns implements PrintedColumns {
  readonly width: number;
  readonly headers: readonly string[] | undefined;
  private readonly chosen: readonly number[] | undefined;
  private readonly params: ParamStyle;

  constructor(
    private readonly layout: Layout,
    { columns, params = "text" }: ColumnOptions,
  ) {
    this.chosen = columns?.length ? columns.map((column) => findColumn(layout, column)) : undefined;
    this.params = params;
    this.width = this.chosen?.length ?? layout.width;
    this.headers = layout.head.names && this.choose(layout.head.names);
  }

  /** Whether every cell goes out as it is, and in its place. */
  get changesNothing(): boolean {
    return this.chosen === undefined && this.params === "text";
  }

  /** Where a column of the file stands in the output, or -1. */
  positionOf(index: number): number {
    return this.chosen?.indexOf(index) ?? index;
  }

  /** `cells` are all of the row's. */
  choose(cells: readonly string[]): readonly string[] {
    return this.chosen?.map((index) => cells[index] ?? "") ?? cells;
  }

  ofDataRow(cells: readonly string[]): readonly string[] {
    return this.choose(this.withParams(cells));
  }

  private withParams(cells: readonly string[]): readonly string[] {
    const { params, layout } = this;
    if (params === "text") return cells;
    return cells.map((cell, index) => {
      const { list, emptyValues } = layout.fields[index] ?? {};
      return list && !emptyValues?.includes(cell) ? canonicalCell(cell, list, params) : cell;
    });
  }
}

/** A header that is a number, such as a year, wins over that position. */
function findColumn(layout: Layout, column: string | number): number {
  const { headers, width } = layout;
  const named = typeof column === "string" ? layout.indexOf(column) : -1;
  if (named >= 0) return named;
  const number = /^\d+$/.test(String(column)) ? Number(column) : 0;
  if (number >= 1 && number <= width) return number - 1;
  const listed = headers.slice(0, LISTED_HEADERS).map(quoteValue).join(", ") + (width > LISTED_HEADERS ? ", …" : "");
  const known = `The file has ${counted(width, "column")}${headers.length > 0 ? `: ${listed}` : ""}.`;
  throw new CsvError(`There is no column ${quoteValue(String(column))}. ${known}`);
}

/** How a param cell is exported: as the file spells it, or with the dictionary's values or ids for its tokens. */
export type ParamStyle = "text" | "values" | "ids";

/** Ignored and repeated tokens drop out. An unknown one stays as it is, so that the import fails rather than loses it. */
function canonicalCell(cell: string, list: ListRules, style: "values" | "ids"): string {
  return tokenize(cell, list)
    .filter(({ state }) => state !== "ignored")
    .map(({ param, text }) => escapeItem(String((style === "ids" ? param?.id : param?.value) ?? text), list))
    .join(list.delimiters[0] ?? "");
}
