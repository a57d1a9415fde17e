// Memory and time at ten times the rows.
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { catalogue } from "./catalogue.mjs";
import { cli, peakMegabytes, printTable, runNode } from "./measure.mjs";

const folder = mkdtempSync(join(tmpdir(), "csv-drawer-bench-"));
const [copy, rulesCopy, output] = ["catalogue.csv", "catalogue.csvrules.json", "output"].map((name) =>
  join(folder, name),
);
const commands = {
  check: cli("check", copy),
  "check --format json": cli("check", copy, "--format", "json", "--output", output),
  fix: cli("fix", copy),
  "convert --to json": cli("convert", copy, "--to", "json", "--output", output),
};

/** A fresh copy, whose rules give `fix` something to write. */
function layOut(rows) {
  const { path } = catalogue(rows);
  const rules = JSON.parse(readFileSync(path.replace(/csv$/, "csvrules.json"), "utf8"));
  rules.fields.find(({ name }) => name === "name").default = "unnamed";
  writeFileSync(rulesCopy, JSON.stringify(rules));
  copyFileSync(path, copy);
}

function measure(args, rows) {
  layOut(rows);
  const { seconds } = runNode(args);
  layOut(rows);
  return { seconds, megabytes: `${peakMegabytes(args).toFixed(0)} MB` };
}

try {
  const rows = Object.entries(commands).map(([name, args]) => {
    const [small, large] = [300_000, 3_000_000].map((count) => measure(args, count));
    return [name, small.megabytes, large.megabytes, `${(large.seconds / small.seconds).toFixed(1)} times`];
  });
  printTable("Peak memory, and time at ten times the rows", [
    ["Command", "300,000 rows", "3,000,000 rows", "Time"],
    ...rows,
  ]);
} finally {
  rmSync(folder, { recursive: true });
}
