/** Turns lists, objects and records into CSV text, for `formatCsv` and the writer. No value is dropped unasked. */
import { CsvError } from "../core/errors";
import { RowWriter } from "../core/export/row-writer";
import { type DecimalMark, DEFAULT_FLAVOR, type Flavor, type StatedFlavor } from "../core/syntax/flavor";
import { NAMED_FLAVORS } from "../core/syntax/named-flavors";
import { BYTE_ORDER_MARK } from "../core/text/characters";
import { formatCount, quoteValue } from "../core/text/wording";
import { checkOptions, describeArgument } from "./arguments";
import { ColumnMatcher, firstAbsent } from "./column-matching";
import { type FlavorInput, statedFlavor } from "./flavor";
import { StreamedRecord } from "./record";

/** A list of cells, a reader's record, or an object by header. A cell is text, a number, a boolean, a date or null. */
export type RowInput = object;

export interface FormatOptions {
  /** What it leaves out is as in `excel`, which is RFC 4180. */
  readonly flavor?: FlavorInput | undefined;
  /** By default records bring their file's header, and objects the first one's keys. */
  readonly header?: readonly string[] | false | undefined;
  /** Put an apostrophe before a cell that a spreadsheet would run. The one option that alters values. */
  readonly escapeFormulas?: boolean | undefined;
  /** Start with a byte order mark, without which Excel misreads UTF-8. On by default for UTF-16 and UTF-32. */
  readonly bom?: boolean | undefined;
}

export const FORMAT_OPTIONS = {
  flavor: ["a string", "an object"],
  header: ["a list", "a boolean"],
  escapeFormulas: ["a boolean"],
  bom: ["a boolean"],
} as const;

/** The file that rows are added to. */
export interface ExistingFile {
  readonly flavor: Flavor;
  /** Its first row, whether or not that is a header. Undefined if it has no rows. */
  readonly headers: readonly string[] | undefined;
  readonly endsInLineBreak: boolean;
}

/** The rows as CSV text. */
export function formatCsv(rows: Iterable<RowInput>, options: FormatOptions = {}): string {
  checkOptions("option", options, FORMAT_OPTIONS);
  if (!(Symbol.iterator in Object(rows)))
    throw new CsvError("formatCsv takes a list of rows. For a reader, await its all().");
  const formatter = new RowFormatter(statedFlavor(options.flavor), options);
  let text = "";
  for (const row of rows) text += formatter.format(row);
  return text + formatter.finish();
}

/** Turns rows of any kind into text, with the header before the first. */
export class RowFormatter {
  readonly flavor: Flavor;
  private readonly writer: RowWriter;
  private readonly stated: readonly string[] | undefined;
  /** What objects are read by. */
  private keys: readonly string[] | undefined;
  private keySet: ReadonlySet<string> | undefined;
  private matcher: ColumnMatcher | undefined;
  private isOpened = false;
  private count = 0;

  constructor(
    flavor: StatedFlavor,
    private readonly options: FormatOptions,
    private readonly existing?: ExistingFile,
  ) {
    this.flavor = { ...DEFAULT_FLAVOR, ...NAMED_FLAVORS.excel, ...existing?.flavor, ...flavor, header: false };
    this.writer = new RowWriter(this.flavor, options.escapeFormulas);
    this.stated = typeof options.header === "object" ? options.header : undefined;
    this.keys = this.stated ?? (options.header === false ? undefined : existing?.headers);
  }

  format(row: RowInput): string {
    if (row instanceof StreamedRecord) return this.formatRecord(row);
    if (typeof row !== "object" || (row as unknown) === null || row instanceof Promise) {
      throw new CsvError(`A row must be a list, a record or an object, not ${describeArgument(row)}.`);
    }
    if (Symbol.iterator in row) return this.open() + this.line(row as Iterable<unknown>);
    const keys = (this.keys ??= Object.keys(row));
    const opening = this.open(keys);
    if (!this.stated) this.assertNothingLost(row, keys);
    return opening + this.line(keys.map((key) => cellOf(row, key)));
  }

  /** What a file without rows still holds. */
  finish(headers?: readonly string[]): string {
    return this.existing?.headers ? "" : this.open(headers);
  }

  private formatRecord(record: StreamedRecord): string {
    const columns = StreamedRecord.columnsOf(record);
    const { headers } = columns;
    const opening = this.isOpened ? "" : this.open(this.headerToAppendUnder(headers) ?? headers);
    if (!headers) return opening + this.line(record.cells);
    const origin = this.stated ? "stated" : this.keys ? "found" : "unwritten";
    this.matcher ??= new ColumnMatcher(this.keys ?? headers, origin);
    return opening + this.line(this.matcher.arrange(columns, record.cells, this.count + 1));
  }

  /** The header of the file that is appended to, if it has all of these columns, in whatever order. */
  private headerToAppendUnder(headers: readonly string[] | undefined): readonly string[] | undefined {
    const existing = this.existing?.headers;
    return headers && existing && firstAbsent(headers, existing) === undefined ? existing : undefined;
  }

  /** What stands before the first row, once. */
  private open(found?: readonly string[]): string {
    if (this.isOpened) return "";
    this.isOpened = true;
    const { existing, flavor, options } = this;
    const headers = this.stated ?? (options.header === false ? undefined : found);
    const { bom = /^utf-(?:16|32)/.test(flavor.encoding) } = options;
    const start = existing ? (existing.endsInLineBreak ? "" : flavor.lineEnd) : bom ? BYTE_ORDER_MARK : "";
    if (!headers?.length) return start;
    this.keys ??= headers;
    if (!existing?.headers) return start + this.line(headers);
    if (JSON.stringify(headers) === JSON.stringify(existing.headers)) return start;
    const [theirs, ours] = [existing.headers, headers].map((names) => quoteValue(names.join(flavor.delimiter)));
    throw new CsvError(`The file's header is ${theirs ?? ""}, but the rows to append have ${ours ?? ""}.`);
  }

  private line(values: Iterable<unknown>): string {
    const row = ++this.count;
    const { decimal } = this.flavor;
    const cells: string[] = [];
    for (const value of values)
      cells.push(typeof value === "string" ? value : textOf(value, decimal, row, cells.length));
    return this.writer.write(cells, row);
  }

  private assertNothingLost(row: object, keys: readonly string[]): void {
    const known = (this.keySet ??= new Set(keys));
    const extra = Object.keys(row).find((key) => !known.has(key));
    if (extra === undefined) return;
    throw new CsvError(`Row ${formatCount(this.count + 1)} has the key ${quoteValue(extra)}, which the header lacks.`);
  }
}

/** A column named `constructor` must not find the one that every object inherits. */
function cellOf(row: object, key: string): unknown {
  return key in Object.prototype && !Object.hasOwn(row, key) ? undefined : (row as Record<string, unknown>)[key];
}

function textOf(value: unknown, decimal: DecimalMark, row: number, index: number): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") return decimal === "." ? String(value) : String(value).replace(".", decimal);
  if (typeof value === "bigint" || typeof value === "boolean") return String(value);
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  const given = value instanceof Date ? "an invalid date" : describeArgument(value);
  throw new CsvError(`Row ${formatCount(row)}, column ${index + 1}: ${given} has no text to write.`);
}
