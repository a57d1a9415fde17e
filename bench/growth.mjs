// node bench/growth.mjs [--job NAME]... [--size COUNT] [--all] [INPUT...]
// CPU time at ten times the work, along each size, in a heap of 512 MB.
// It fails if any command or action of the table takes more than twelve times as long, or runs out of memory.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildSync } from "esbuild";
import { NODE } from "../scripts/build/options.mjs";
import { commandsOn } from "./growth/commands.mjs";
import { INPUTS } from "./growth/inputs.mjs";
import { cli, cpuSeconds, inProject, median, printTable, runNode } from "./measure.mjs";

const MOST_GROWTH = 12;
/** Less than this many seconds count as that many, since the clock's noise would pass for growth. */
const SHORTEST = { command: 0.1, action: 0.05 };
/** A job that misses is run up to this many times at both sizes, and its quickest runs count. */
const MOST_RUNS = 3;
const HEAP = "--max-old-space-size=512";

const { values: options, positionals } = parseArgs({
  options: { job: { type: "string", multiple: true }, size: { type: "string" }, all: { type: "boolean" } },
  allowPositionals: true,
});

/** It is taken off each command's time, since it is the same at every size and would hide growth. */
const START = median(Array.from({ length: 5 }, () => cpuSeconds(cli("--version"))));
const root = mkdtempSync(join(tmpdir(), "csv-drawer-bench-"));
const [folder, file, older, output, table] = ["input", "input/data.csv", "older.csv", "output", "table.cjs"].map(
  (name) => join(root, name),
);

function layOut({ make, isFolder }, size) {
  const { rows, rules } = make(size);
  const text = `${rows.join("\n")}\n`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(file, text);
  if (rules) writeFileSync(join(folder, "data.csvrules.json"), JSON.stringify(rules));
  if (isFolder) for (let nth = 1; nth < size; nth++) writeFileSync(join(folder, `${nth}.csv`), text);
  else writeFileSync(older, [rows[0], ...rows.slice(1).map((row) => row.replaceAll("x", "y")), ""].join("\n"));
}

/** The seconds of each of these jobs, by its name. The job `table` gives those of each action. */
function measure(input, size, jobs) {
  layOut(input, size);
  const seconds = new Map();
  const attempt = (job, run) => {
    try {
      if (jobs.includes(job)) run();
    } catch (error) {
      if (!error.message.includes("out of memory")) throw error;
      seconds.set(job, Infinity);
    }
  };
  attempt("table", () => {
    const actions = JSON.parse(runNode([HEAP, "--expose-gc", table, file]).stdout);
    for (const [action, time] of Object.entries(actions))
      seconds.set(`table: ${action}`, Math.max(time, SHORTEST.action));
  });
  for (const [name, args] of Object.entries(commandsOn(input.isFolder ? folder : file, older, output)))
    attempt(name, () => seconds.set(name, Math.max(cpuSeconds([HEAP, ...cli(...args)]) - START, SHORTEST.command)));
  return seconds;
}

/** The time at the full size, and its growth, of each job. An action that the table refuses at either size has none. */
function growthOf(input, size) {
  const [small, large] = [new Map(), new Map()];
  let [jobs, results] = [options.job ?? input.jobs, []];
  for (let runs = 0; runs < MOST_RUNS && jobs.length > 0; runs++) {
    keepQuickest(small, measure(input, size / 10, jobs));
    keepQuickest(large, measure(input, size, jobs));
    results = [...large]
      .map(([job, seconds]) => ({ job, seconds, growth: seconds === Infinity ? Infinity : seconds / small.get(job) }))
      .filter(({ growth }) => !Number.isNaN(growth));
    jobs = results.filter((one) => misses(one) && one.seconds < Infinity).map(({ job }) => job.replace(/:.*/, ""));
  }
  return results;
}

function keepQuickest(quickest, run) {
  for (const [job, seconds] of run) quickest.set(job, Math.min(seconds, quickest.get(job) ?? Infinity));
}

function misses({ growth }) {
  return growth > MOST_GROWTH;
}

/** Of the table's actions it prints the slowest, the one that grows most, and those that miss. */
function report(title, results) {
  const actions = results.filter(({ job }) => job.startsWith("table:"));
  const tops = ["seconds", "growth"].map((key) => actions.toSorted((a, b) => b[key] - a[key])[0]);
  const shown = results.filter((one) => options.all || !actions.includes(one) || tops.includes(one) || misses(one));
  printTable(actions.length > 0 ? `${title}, with ${actions.length} actions of the table` : title, [
    ["Job", "CPU time", "Growth from a tenth"],
    ...shown.map(({ job, seconds, growth }) =>
      seconds === Infinity
        ? [job, "out of memory", ""]
        : [job, `${seconds.toFixed(2)} s`, `${growth.toFixed(1)} times`],
    ),
  ]);
  for (const { job, seconds } of results.filter(misses)) {
    console.error(
      `${job} of ${title} ${seconds === Infinity ? "runs out of memory" : `grows more than ${MOST_GROWTH} times`}.`,
    );
    process.exitCode = 1;
  }
}

try {
  buildSync({ ...NODE, entryPoints: [inProject("bench/growth/table.mjs")], outfile: table, bundle: true });
  for (const name of positionals.length > 0 ? positionals : Object.keys(INPUTS)) {
    const input = INPUTS[name];
    if (!input) throw new Error(`There is no input "${name}". The inputs are ${Object.keys(INPUTS).join(", ")}.`);
    const size = Number(options.size ?? input.size);
    report(`${size.toLocaleString("en")} ${name}`, growthOf(input, size));
  }
} finally {
  rmSync(root, { recursive: true });
}
