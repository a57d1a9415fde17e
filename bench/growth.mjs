// node bench/growth.mjs [--job NAME]... [INPUT...]
// CPU time at ten times the work, along each size, in a heap of 512 MB.
// It fails if any command or action of the table takes more than twelve times as long.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildSync } from "esbuild";
import { NODE } from "../scripts/build/options.mjs";
import { INPUTS } from "./growth/inputs.mjs";
import { cli, inProject, printTable, runNode } from "./measure.mjs";

const MOST_GROWTH = 12;
/** An action that takes less than this many seconds counts as taking them, since the clock's noise would pass for growth. */
const SHORTEST = 0.05;

const { values: options, positionals } = parseArgs({
  options: { job: { type: "string", multiple: true } },
  allowPositionals: true,
});

const root = mkdtempSync(join(tmpdir(), "csv-drawer-bench-"));
const folder = join(root, "input");
const [file, older, output, table] = ["input/data.csv", "older.csv", "output", "table.cjs"].map((name) =>
  join(root, name),
);

/** `fix` comes last, since it changes the file. */
const COMMANDS = {
  check: (target) => ["check", target],
  "check --format json": (target) => ["check", target, "--format", "json", "-o", output],
  convert: () => ["convert", file, "--to", "json", "-o", output],
  "convert --to xlsx": () => ["convert", file, "--to", "xlsx", "-o", output],
  parse: () => ["parse", file, "-o", output],
  draw: () => ["draw", file, "-o", output],
  infer: () => ["infer", file],
  diff: () => ["diff", older, file, "-o", output],
  "fix --unsafe --dry-run": (target) => ["fix", target, "--unsafe", "--dry-run", "-o", output],
  fix: (target) => ["fix", target],
};

function layOut({ make, isFolder }, size) {
  const { rows, rules } = make(size);
  const text = `${rows.join("\n")}\n`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(file, text);
  if (rules) writeFileSync(join(folder, "data.csvrules.json"), JSON.stringify(rules));
  if (isFolder) for (let nth = 1; nth < size; nth++) writeFileSync(join(folder, `${nth}.csv`), text);
  else writeFileSync(older, text.replaceAll("x", "y"));
}

function run(args) {
  return runNode(["--max-old-space-size=512", "--require", inProject("bench/report-usage.cjs"), ...args]);
}

/** The seconds of each job that the input names. */
function measure(input, size) {
  layOut(input, size);
  const jobs = options.job ?? input.jobs;
  const seconds = new Map();
  if (jobs.includes("table")) {
    for (const [action, time] of Object.entries(JSON.parse(run([table, file]).stdout)))
      seconds.set(`table: ${action}`, Math.max(time, SHORTEST));
  }
  for (const [name, args] of Object.entries(COMMANDS)) {
    if (jobs.includes(name))
      seconds.set(name, JSON.parse(run(cli(...args(input.isFolder ? folder : file))).report).seconds);
  }
  return seconds;
}

function growthOf(name) {
  const input = INPUTS[name];
  if (!input) throw new Error(`There is no input "${name}". The inputs are ${Object.keys(INPUTS).join(", ")}.`);
  const [small, large] = [input.size / 10, input.size].map((size) => measure(input, size));
  const all = [...large].map(([job, seconds]) => ({ job, seconds, growth: seconds / small.get(job) }));
  const ofTable = all.filter(({ job, growth }) => job.startsWith("table") && !Number.isNaN(growth));
  const [steepest] = ofTable.toSorted((a, b) => b.growth - a.growth);
  return all
    .filter((one) => !one.job.startsWith("table") || one === steepest || one.growth > MOST_GROWTH)
    .map((one) => ({ ...one, input: `${input.size.toLocaleString("en")} ${name}` }));
}

try {
  buildSync({ ...NODE, entryPoints: [inProject("bench/growth/table.mjs")], outfile: table, bundle: true });
  const results = (positionals.length > 0 ? positionals : Object.keys(INPUTS)).flatMap(growthOf);
  printTable("CPU time, and its growth from a tenth of the size. Of the table's actions, the one that grows most", [
    ["Input", "Job", "Time", "Growth"],
    ...results.map(({ input, job, seconds, growth }) => [
      input,
      job,
      `${seconds.toFixed(2)} s`,
      `${growth.toFixed(1)} times`,
    ]),
  ]);
  for (const { input, job } of results.filter(({ growth }) => growth > MOST_GROWTH)) {
    console.error(`${job} of ${input} grows more than ${MOST_GROWTH} times.`);
    process.exitCode = 1;
  }
} finally {
  rmSync(root, { recursive: true });
}
