import Papa from "papaparse";

/** The cells of a block that a spreadsheet, or anything else, put on the clipboard. */
export function readClipboard(text: string): string[][] {
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter: "\t", newline: "\n" });
  // Spreadsheets quote only cells with a tab or a line break in them, so a broken quote is ordinary text.
  return errors.length > 0 || data.length === 0 ? lines.split("\n").map((line) => line.split("\t")) : data;
}

/** One row of a block, as spreadsheets read it. */
export function clipboardLine(cells: readonly string[]): string {
  return Papa.unparse([cells], { delimiter: "\t" });
}
