import type { RowStream } from "../checking/row-stream";
import { isError } from "../checking/verdict";
import { CsvError } from "../errors";
import { QUOTED, UNCLOSED_QUOTE } from "../syntax/cell-flags";
import { type Flavor, mergeStated, type StatedFlavor } from "../syntax/flavor";
import type { RowCursor } from "../syntax/row-cursor";
import { formatCount } from "../text/wording";
import { Exporter, type ExportOptions } from "./exporter";
import { RowWriter } from "./row-writer";

export interface StreamExportOptions extends ExportOptions {
  readonly rows?: "all" | "valid" | "invalid" | undefined;
}

const CHUNK_LENGTH = 64 * 1024;

/** The header and the data rows that are not skipped, in chunks. Closes the stream. */
export async function* exportRows(stream: RowStream, options: StreamExportOptions): AsyncGenerator<string, void> {
  const { cursor, layout } = stream;
  const { rows = "all" } = options;
  const needsVerdicts = rows !== "all" || layout.rules.skipRows.length > 0;
  const isWanted = ({ skip, findings } = stream.verdict): boolean =>
    cursor.kind === "data" && !skip && (rows === "all" || findings.some(isError) === (rows === "invalid"));
  try {
    const exporter = new Exporter(layout, options);
    const last = yield* inChunks(stream, exporter.start(), () => {
      if (!(needsVerdicts ? stream.next() : cursor.next())) return undefined;
      return isWanted() ? exporter.row(cursor.cellTexts(), cursor.row) : "";
    });
    yield last + exporter.end();
  } finally {
    await stream.close();
  }
}

/** The whole file in another flavor, in chunks: every row of every kind, and no value altered. Closes the stream. */
export async function* reformatRows(stream: RowStream, target: StatedFlavor): AsyncGenerator<string, void> {
  const { cursor, layout } = stream;
  // Comment lines and fences stay, so a cell that starts like one needs quotes as it did before.
  const { header, comment, fenced } = layout.flavor;
  const flavor: Flavor = { ...layout.flavor, ...mergeStated(target), header, comment, fenced };
  try {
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
