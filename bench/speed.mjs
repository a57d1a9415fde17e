// Each command on each sample, as whole processes, with Papa Parse only stepping through the rows as 1.
// node bench/speed.mjs [--job NAME]... [--file NAME|PATH.csv]... [--megabytes 100] [--rounds 3] [--cpu]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { cli, cpuSeconds, inProject, median, printTable, runNode } from "./measure.mjs";
import { addSample, sample, SAMPLES } from "./samples.mjs";

const isUsual = (file) => file !== "dictionaries";
const check = ({ data, rules }) => ["check", data, "--rules", rules];
const checkFully = ({ data, fullRules }) => check({ data, rules: fullRules });

/** `must` is the highest ratio that is good enough, for a job that has a target, and `runsOn` picks the samples. */
const JOBS = {
  check: { must: 0.8, runsOn: isUsual, args: check },
  "no-rules": { must: 1.5, runsOn: isUsual, args: ({ data }) => ["check", data] },
  unique: { must: 1.2, runsOn: (file) => file === "catalogue", args: checkFully },
  inferred: { runsOn: (file) => !SAMPLES[file].kind, args: checkFully },
  dictionaries: { must: 1.2, runsOn: (file) => !isUsual(file), args: check },
  "shop-rules": { runsOn: (file) => SAMPLES[file].shop, args: ({ data, shop }) => check({ data, rules: shop }) },
  fix: { must: 1.5, runsOn: isUsual, args: ({ data, rules, output }) => ["fix", data, "--rules", rules, "-o", output] },
  convert: {
    must: 1.5,
    runsOn: isUsual,
    args: ({ data, rules, output }) => ["convert", data, "--rules", rules, "--to", "json", "-o", output],
  },
  infer: { must: 3, runsOn: isUsual, args: ({ data }) => ["infer", data] },
};

const { values: options } = parseArgs({
  options: {
    job: { type: "string", multiple: true, default: Object.keys(JOBS) },
    file: { type: "string", multiple: true, default: Object.keys(SAMPLES) },
    megabytes: { type: "string", default: "100" },
    rounds: { type: "string", default: "3" },
    cpu: { type: "boolean", default: false },
  },
});

function assertKnown(what, names, known) {
  const unknown = names.find((name) => !Object.hasOwn(known, name));
  if (unknown === undefined) return;
  console.error(`There is no ${what} "${unknown}". Choose from ${Object.keys(known).join(", ")}.`);
  process.exit(2);
}

/** Papa Parse's median time, and each job's against that. They take turns, so that a busy moment falls on all alike. */
function measure(file, output) {
  const paths = { ...sample(file, Number(options.megabytes)), shop: SAMPLES[file].shop, output };
  const jobs = options.job.filter((job) => JOBS[job].runsOn(file));
  const programs = [
    [inProject("bench/peers/papaparse.cjs"), paths.data],
    ...jobs.map((job) => cli(...JOBS[job].args(paths))),
  ];
  const time = (args) => {
    rmSync(output, { force: true });
    return options.cpu ? cpuSeconds(args) : runNode(args).seconds;
  };
  const rounds = Array.from({ length: Number(options.rounds) }, () => programs.map(time));
  const [papa, ...ours] = programs.map((_, nth) => median(rounds.map((round) => round[nth])));
  return { file, papa, ratios: new Map(jobs.map((job, nth) => [job, ours[nth] / papa])) };
}

function rowOf(job, results) {
  const { must } = JOBS[job];
  const missed = results.filter(({ ratios }) => ratios.get(job) > must).map(({ file }) => file);
  const verdict = missed.length > 0 ? `${must}: missed on ${missed.join(", ")}` : `${must}: holds`;
  return [job, ...results.map(({ ratios }) => ratios.get(job)?.toFixed(2) ?? ""), must ? verdict : ""];
}

options.file = options.file.map((file) => (file.endsWith(".csv") ? addSample(file) : file));
assertKnown("job", options.job, JOBS);
assertKnown("file", options.file, SAMPLES);
const absent = options.file.filter((file) => SAMPLES[file].isAbsent);
if (absent.length > 0) console.log(`\nNot run, since their files are absent: ${absent.join(", ")}.`);
const files = options.file.filter(
  (file) => !absent.includes(file) && options.job.some((job) => JOBS[job].runsOn(file)),
);

const folder = mkdtempSync(join(tmpdir(), "csv-drawer-bench-"));
try {
  const results = files.map((file) => measure(file, join(folder, "output")));
  const jobs = options.job.filter((job) => results.some(({ ratios }) => ratios.has(job)));
  const kind = options.cpu ? "processor time" : "time";
  printTable(`Files of ${options.megabytes} MB: ${kind} against Papa Parse, median of ${options.rounds}`, [
    ["Job", ...files, "Must"],
    ["Papa Parse", ...results.map(({ papa }) => `${papa.toFixed(2)} s`), ""],
    ...jobs.map((job) => rowOf(job, results)),
  ]);
} finally {
  rmSync(folder, { recursive: true });
}
