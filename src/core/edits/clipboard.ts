/**
 * Reads and writes a block of cells as spreadsheets put it on the clipboard: tab-separated, whatever the file's
 * flavor.
 */
import Papa from "papaparse";

const ROWS_PER_PAUSE = 1000;
/** The fast mode would split all of the text for each batch of rows. */
const BATCH = { delimiter: "\t", newline: "\n", preview: ROWS_PER_PAUSE, fastMode: false } as const;

/** The cells of a block that a spreadsheet, or anything else, put on the clipboard. It can pause at each `yield`. */
export function* readClipboard(text: string): Generator<undefined, string[][]> {
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const rows: string[][] = [];
  for (let rest = `${lines}\n`; rest !== ""; yield) {
    const { data, errors, meta } = Papa.parse<string[]>(rest, BATCH);
    // Spreadsheets quote only cells with a tab or a line break in them, so a broken quote is ordinary text.
    if (errors.length > 0) return lines.split("\n").map((line) => line.split("\t"));
    rows.push(...(meta.truncated ? data : data.slice(0, -1)));
    rest = meta.truncated ? rest.slice(meta.cursor) : "";
  }
  return rows;
}

/** One row of a block, as spreadsheets read it. */
export function clipboardLine(cells: readonly string[]): string {
  return Papa.unparse([cells], { delimiter: "\t" });
}
