// `check` of each kind of catalogue, with every rule on, beside the peers. Only DuckDB checks; the others only parse.
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { catalogue, KINDS } from "./catalogue.mjs";
import { cli, inProject, printTable, race } from "./measure.mjs";

const ROWS = 1_000_000;
const peers = { "Papa Parse": "papaparse.cjs", uDSV: "udsv.mjs", "csv-parse": "csv-parse.mjs" };
try {
  createRequire(import.meta.url).resolve("@duckdb/node-api");
  peers["DuckDB, checking"] = "duckdb.mjs";
} catch {
  console.log("\nTo run DuckDB too: npm install --no-save @duckdb/node-api");
}

function assertFound(name, stdout, faults) {
  if (!new RegExp(`\\b${faults}\\b`).test(stdout.replaceAll(",", "")))
    throw new Error(`${name} did not find ${faults} faults.`);
}

const ratio = ({ seconds }, papa) => `${(seconds / papa.seconds).toFixed(2)} (${seconds.toFixed(2)} s)`;

const rows = KINDS.map((kind) => {
  const { path, faults } = catalogue(ROWS, kind);
  const programs = [
    cli("check", path),
    ...Object.values(peers).map((file) => [inProject(`bench/peers/${file}`), path]),
  ];
  const results = race(programs, 3);
  const [ours, papa, , , duckdb] = results;
  assertFound("check", ours.stdout, faults);
  if (duckdb) assertFound("DuckDB", duckdb.stdout, faults);
  const cells = results.map((result) => ratio(result, papa));
  return [`${kind}, ${(statSync(path).size / 1e6).toFixed(0)} MB`, ...cells];
});
printTable("1,000,000 products, as whole processes, against Papa Parse", [
  ["File", "check", ...Object.keys(peers)],
  ...rows,
]);
