// Writing and checking a workbook, against checking the same rows as CSV.
import { catalogue } from "./catalogue.mjs";
import { cli, peakMegabytes, printTable, race } from "./measure.mjs";

const ROWS = 100_000;

const { path } = catalogue(ROWS);
// Under this name, the catalogue's rules apply to it too.
const workbook = path.replace(/\.csv$/, ".xlsx");
const programs = {
  "check of the CSV file": cli("check", path),
  "convert --to xlsx": cli("convert", path, "--to", "xlsx", "--output", workbook),
  "check of that workbook": cli("check", workbook),
};
const results = race(Object.values(programs), 3);
const rows = Object.entries(programs).map(([name, args], nth) => {
  const { seconds } = results[nth];
  const ratio = seconds / results[0].seconds;
  return [name, `${seconds.toFixed(2)} s`, ratio.toFixed(1), `${peakMegabytes(args).toFixed(0)} MB`];
});
printTable(`A workbook of ${ROWS} rows`, [["Program", "Time", "Ratio", "Memory"], ...rows]);
