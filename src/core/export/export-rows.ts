/** Streams a file into another format or flavor, in chunks and in constant memory. */
import { type CheckResult, CLEAN, isError } from "../checking/check-result";
import type { CheckedRow } from "../checking/checked-row";
import { NO_KEYS } from "../checking/keys";
import { describeMissingColumns, type ReadingNotes } from "../checking/reading-notes";
import { RowChecker } from "../checking/row-checker";
import type { RowStream } from "../checking/row-stream";
import { CsvError } from "../errors";
import { Layout } from "../layout/layout";
import { QUOTED, UNCLOSED_QUOTE } from "../syntax/cell-flags";
import { type Flavor, mergeStated, type StatedFlavor } from "../syntax/flavor";
import type { RowCursor } from "../syntax/row-cursor";
import { formatCount } from "../text/wording";
import { Exporter, type ExportOptions } from "./exporter";
import { JsonBytes } from "./json-bytes";
import { RowWriter } from "./row-writer";

type RowChoice = "all" | "valid" | "invalid";

export interface StreamExportOptions extends ExportOptions {
  readonly rows?: RowChoice | undefined;
  /** Is told of every row, so that the caller can say what was left out or is broken. */
  readonly notes?: ReadingNotes | undefined;
}

const CHUNK_LENGTH = 64 * 1024;

/**
 * The header and the data rows that are not skipped, in chunks. Closes the stream.
 * If a required column is missing, every row is invalid, and asking for the valid ones throws.
 */
export async function* exportRows(stream: RowStream, options: StreamExportOptions): AsyncGenerator<string, void> {
  try {
    yield* printRows(stream, dataRows(stream, options), new Exporter(stream.layout, options));
  } finally {
    await stream.close();
  }
}

/** The same for an output in UTF-8. A chunk comes as bytes where that is quicker, valid until the next is asked for. */
export async function* exportRowsToUtf8(
  stream: RowStream,
  options: StreamExportOptions,
): AsyncGenerator<Uint8Array | string, void> {
  try {
    const next = dataRows(stream, options);
    const exporter = new Exporter(stream.layout, options);
    yield* exporter.plainJson
      ? encodeRows(stream, next, new JsonBytes(exporter.plainJson))
      : printRows(stream, next, exporter);
  } finally {
    await stream.close();
  }
}

/** Gives what moves the stream's cursor to the next row that is asked for. False when the text so far has no more. */
function dataRows(stream: RowStream, { rows = "all", notes }: StreamExportOptions): () => boolean {
  const { cursor, layout } = stream;
  const filter = rowFilter(layout, rows);
  const source = filter ? stream : new StructureCheck(stream);
  return () => {
    while (source.next()) {
      const { result } = source;
      if (result !== CLEAN) notes?.addRow(cursor.row, result, source);
      if (cursor.kind === "data" && !result.skip && (!filter || filter(result))) return true;
    }
    return false;
  };
}

async function* printRows(stream: RowStream, next: () => boolean, exporter: Exporter): AsyncGenerator<string, void> {
  const last = yield* inChunks(stream, exporter.start(), () => (next() ? exporter.rowAt(stream.cursor) : undefined));
  yield last + exporter.end();
}

async function* encodeRows(stream: RowStream, next: () => boolean, json: JsonBytes): AsyncGenerator<Uint8Array, void> {
  const fillChunk = (): boolean => {
    while (json.length < CHUNK_LENGTH && next()) json.addRow(stream.cursor.scanner);
    return json.length >= CHUNK_LENGTH;
  };
  do while (fillChunk()) yield json.take();
  while (await stream.fill());
  yield json.end();
}

/** Tells whether a data row is asked for. Undefined if all are. */
export function rowFilter(layout: Layout, rows: RowChoice): ((result: CheckResult) => boolean) | undefined {
  const missingColumns = describeMissingColumns(layout);
  if (rows === "valid" && missingColumns) throw new CsvError(missingColumns);
  if (rows === "all" || missingColumns) return undefined;
  return ({ findings }) => findings.some(isError) === (rows === "invalid");
}

/** Steps through a stream's rows as the stream itself does, but spends no time on the rules for values. */
class StructureCheck {
  result = CLEAN;
  private readonly cursor: RowCursor;
  private readonly checker: RowChecker;

  constructor({ cursor, layout: { flavor, rules, head } }: RowStream) {
    // The fields keep their names, which help to tell a second header.
    const fields = rules.fields.map(({ name, title, headers }) => ({
      name,
      title,
      headers,
      required: false,
      rules: [],
    }));
    this.cursor = cursor;
    // No note tells where bad bytes are, so none are looked for.
    this.checker = new RowChecker(new Layout(flavor, { ...rules, fields, rowRules: [] }, head), false, () => false);
  }

  next(): boolean {
    if (!this.cursor.next()) return false;
    this.result = this.checker.check(this.cursor, NO_KEYS);
    return true;
  }

  keep(): CheckedRow {
    return this.checker.keep(this.cursor, this.result, NO_KEYS);
  }
}

/** The whole file in another flavor, in chunks: every row of every kind, and no value altered. Closes the stream. */
export async function* reformatRows(stream: RowStream, target: StatedFlavor): AsyncGenerator<string, void> {
  const { cursor, layout } = stream;
  // Comment lines and fences stay, so a cell that starts like one needs quotes as it did before.
  const { header, comment, fenced } = layout.flavor;
  const flavor: Flavor = { ...layout.flavor, ...mergeStated(target), header, comment, fenced };
  try {
    if (layout.head.misfit) throw new CsvError("The header does not line up with the rows. Fix it first.");
    const writer = new RowWriter(flavor);
    const prologue = stream.prologue.replace(/(sep=).+/is, (_, sep: string) => sep + flavor.delimiter + flavor.lineEnd);
    yield yield* inChunks(stream, prologue, () => (cursor.next() ? reformatRow(cursor, writer, flavor) : undefined));
  } finally {
    await stream.close();
  }
}

function reformatRow(cursor: RowCursor, writer: RowWriter, { delimiter, lineEnd }: Flavor): string {
  const { rowFlags } = cursor.scanner;
  if (rowFlags & UNCLOSED_QUOTE) {
    throw new CsvError(`Row ${formatCount(cursor.row)} has an unclosed quote, so its cells are a guess. Fix it first.`);
  }
  const cells = cursor.cellTexts();
  // Quotes would make data of these.
  const staysBare = cursor.kind === "comment" || (!(rowFlags & QUOTED) && cells.every((cell) => cell === ""));
  return staysBare ? cells.join(delimiter) + lineEnd : writer.write(cells, cursor.row);
}

/** Yields full chunks, and returns the rest. `nextRow` gives undefined when the text so far has no more rows. */
async function* inChunks(
  stream: RowStream,
  text: string,
  nextRow: () => string | undefined,
): AsyncGenerator<string, string> {
  do {
    for (let row = nextRow(); row !== undefined; row = nextRow()) {
      text += row;
      if (text.length < CHUNK_LENGTH) continue;
      yield text;
      text = "";
    }
  } while (await stream.fill());
  return text;
}
