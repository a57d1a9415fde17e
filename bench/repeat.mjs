// Makes a small real file long. Its copies differ where the rows of a long file would, so that no cache gains by them.
import { readFileSync } from "node:fs";
import Papa from "papaparse";

/** A column with no more values than this is taken for a fixed choice, which a longer file would repeat too. */
const MOST_CHOICES = 60;
const NUMBER = /^'?-?[\d.]+$/;

/** The header, and then copies of the rows without end. */
export function* repeatedRows(path) {
  const [header, ...rows] = Papa.parse(readFileSync(path, "utf8"), { delimiter: ",", skipEmptyLines: true }).data;
  if (rows.some((row) => row.length > header.length))
    throw new Error(`${path} has a row that is longer than its header.`);
  const changes = header.map((_, index) => changeFor(rows.map((row) => row[index])));
  yield header;
  for (let copy = 0; ; copy++) {
    for (const row of rows) yield row.map((cell, index) => cell && changes[index](cell, copy));
  }
}

function changeFor(cells) {
  if (new Set(cells).size <= MOST_CHOICES) return (cell) => cell;
  if (cells.every((cell, nth) => cell === String(nth + 1))) return (cell, copy) => String(+cell + copy * cells.length);
  return cells.every((cell) => cell === "" || NUMBER.test(cell)) ? withOtherDigits : withMark;
}

/** Changes up to three digits at the end, and never the first one. */
function withOtherDigits(cell, copy) {
  return cell.replace(/(?<=[\d.])\d{1,3}$/, (digits) => String(1000 + Number(digits) + 7 * copy).slice(-digits.length));
}

/** Puts the copy's number before the text, or before the last part of a path. SKUs that the cell refers to get it too. */
function withMark(cell, copy) {
  const mark = String(1000 + copy);
  if (cell.includes("sku=")) return cell.replaceAll("sku=", `sku=${mark}`);
  const at = /^(https?:)?\//.test(cell) ? cell.lastIndexOf("/") + 1 : 0;
  return cell.slice(0, at) + mark + cell.slice(at);
}
