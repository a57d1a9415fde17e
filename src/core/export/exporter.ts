/** Prints data rows in a text format, with the chosen columns. The command line and the editor both use it. */
import type { Layout } from "../layout/layout";
import { DEFAULT_FLAVOR, mergeStated, type StatedFlavor } from "../syntax/flavor";
import type { RowCursor } from "../syntax/row-cursor";
import { BYTE_ORDER_MARK } from "../text/characters";
import { ChosenColumns, type ColumnOptions } from "./chosen-columns";
import { exportFormat } from "./formats";
import { type JsonFrame, jsonPrinter, markdownPrinter, type PrintedColumns, type Printer } from "./printers";
import { RowWriter } from "./row-writer";

export interface ExportOptions extends ColumnOptions {
  /** A name from `EXPORT_FORMATS`. */
  readonly format: string;
  /** These three apply to the formats that are CSV of some kind. */
  readonly flavor?: StatedFlavor | undefined;
  readonly escapeFormulas?: boolean | undefined;
  readonly bom?: boolean | undefined;
}

/** Prints a file's data rows in another format. It keeps no row: each call gives the text to append. */
export class Exporter implements Printer {
  /** Set if the output is JSON with every cell as it is, which `JsonBytes` can write. */
  readonly plainJson: JsonFrame | undefined;
  private readonly printer: Printer;
  private readonly columns: ChosenColumns;

  constructor(layout: Layout, options: ExportOptions) {
    const columns = (this.columns = new ChosenColumns(layout, options));
    this.printer = printerFor(layout, columns, options);
    this.plainJson = columns.changesNothing ? this.printer.frame : undefined;
  }

  start(): string {
    return this.printer.start();
  }

  /** `cells` are all of the row's, and `row` is its number. */
  row(cells: readonly string[], row: number): string {
    return this.printer.row(this.columns.ofDataRow(cells), row);
  }

  /** The same for the cursor's row, and quicker. */
  rowAt(cursor: RowCursor): string {
    const copy = this.columns.changesNothing ? this.printer.copy?.(cursor) : undefined;
    return copy ?? this.row(cursor.cellTexts(), cursor.row);
  }

  end(): string {
    return this.printer.end();
  }
}

function printerFor(layout: Layout, columns: PrintedColumns, options: ExportOptions): Printer {
  const { name, flavor, escapesFormulas } = exportFormat(options.format);
  if (name === "json" || name === "jsonl") return jsonPrinter(columns, name === "jsonl");
  if (name === "markdown") return markdownPrinter(columns, layout.flavor.delimiter);
  if (!flavor) throw new TypeError(`The format ${name} is not text.`);
  const target = { ...DEFAULT_FLAVOR, ...mergeStated(flavor, options.flavor), header: layout.flavor.header };
  const writer = new RowWriter(target, options.escapeFormulas ?? escapesFormulas);
  const header = (): string => (columns.headers ? writer.write(columns.headers, Number(target.header)) : "");
  return {
    start: () => (options.bom ? BYTE_ORDER_MARK : "") + header(),
    row: (cells, row) => writer.write(cells, row),
    copy: (cursor) => writer.copy(cursor),
    end: () => "",
  };
}
