/** Prints data rows in an export format, with the chosen columns. The command line and the editor both use it. */
import { CsvError } from "../errors";
import type { Layout } from "../layout/layout";
import type { ListRules } from "../rules/model";
import { tokenize } from "../rules/tokens";
import { DEFAULT_FLAVOR, mergeStated, type StatedFlavor } from "../syntax/flavor";
import { BYTE_ORDER_MARK } from "../text/characters";
import { counted, quoteValue } from "../text/wording";
import { escapeItem } from "../values/list";
import { exportFormat } from "./formats";
import { jsonLinesPrinter, jsonPrinter, markdownPrinter, type PrintedColumns, type Printer } from "./printers";
import { RowWriter } from "./row-writer";

export interface ExportOptions {
  /** A name from `EXPORT_FORMATS`. */
  readonly format: string;
  /** Field names, headers or numbers from 1, in the order of output. */
  readonly columns?: readonly (string | number)[] | undefined;
  readonly params?: ParamStyle | undefined;
  /** These three apply to the formats that are CSV of some kind. */
  readonly flavor?: StatedFlavor | undefined;
  readonly escapeFormulas?: boolean | undefined;
  readonly bom?: boolean | undefined;
}

const LISTED_HEADERS = 12;

/** Prints a file's data rows in another format. It keeps no row: each call gives the text to append. */
export class Exporter implements Printer {
  private readonly printer: Printer;
  private readonly chosen: readonly number[] | undefined;
  private readonly params: ParamStyle;

  constructor(
    private readonly layout: Layout,
    options: ExportOptions,
  ) {
    this.chosen = options.columns?.length ? options.columns.map((column) => findColumn(layout, column)) : undefined;
    this.params = options.params ?? "text";
    const all = layout.head.names;
    const columns = { width: this.chosen?.length ?? layout.width, headers: all && this.choose(all) };
    this.printer = printerFor(layout, columns, options);
  }

  start(): string {
    return this.printer.start();
  }

  /** `cells` are all of the row's, and `row` is its number. */
  row(cells: readonly string[], row: number): string {
    return this.printer.row(this.choose(this.withParams(cells)), row);
  }

  end(): string {
    return this.printer.end();
  }

  private choose(cells: readonly string[]): readonly string[] {
    return this.chosen?.map((index) => cells[index] ?? "") ?? cells;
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

function printerFor(layout: Layout, columns: PrintedColumns, options: ExportOptions): Printer {
  const { name, flavor, escapesFormulas } = exportFormat(options.format);
  if (name === "json") return jsonPrinter(columns);
  if (name === "jsonl") return jsonLinesPrinter(columns);
  if (name === "markdown") return markdownPrinter(columns, layout.flavor.delimiter);
  const target = { ...DEFAULT_FLAVOR, ...mergeStated(flavor, options.flavor), header: layout.flavor.header };
  const writer = new RowWriter(target, options.escapeFormulas ?? escapesFormulas);
  const header = (): string => (columns.headers ? writer.write(columns.headers, Number(target.header)) : "");
  return {
    start: () => (options.bom ? BYTE_ORDER_MARK : "") + header(),
    row: (cells, row) => writer.write(cells, row),
    end: () => "",
  };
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
