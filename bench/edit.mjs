// One edit of a checked document, against Papa Parse reading the whole text again.
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { parseDocument } from "../dist/library.mjs";
import { catalogue } from "./catalogue.mjs";
import { median, milliseconds, printTable } from "./measure.mjs";

const ROWS = 300_000;
const { path, faults } = catalogue(ROWS);
const text = readFileSync(path, "utf8");
const rules = JSON.parse(readFileSync(path.replace(/csv$/, "csvrules.json"), "utf8"));

const papa = median([0, 1, 2].map(() => milliseconds(() => Papa.parse(text, { delimiter: ",", step() {} }))));
const document = parseDocument(text, { rules });
if (document.errorCount !== faults) throw new Error(`Found ${document.errorCount} of ${faults} faults.`);

const times = Array.from({ length: 200 }, (_, nth) => {
  const row = 2 + ((nth * 7919 * 19) % ROWS);
  const before = document.errorCount;
  return milliseconds(() => {
    document.update(document.setCell(row, 4, "many"));
    if (document.errorCount !== before + 1) throw new Error(`The edit of row ${row} was not noticed.`);
  });
}).sort((a, b) => a - b);

const row = (name, time) => [name, `${time.toFixed(2)} ms`, `${((100 * time) / papa).toFixed(2)}%`];
printTable(`setCell, update and errorCount on 300,000 rows, 200 times (Papa Parse: ${papa.toFixed(0)} ms)`, [
  ["", "Time", "Of Papa Parse"],
  row("Median", median(times)),
  row("95th percentile", times[190]),
]);
