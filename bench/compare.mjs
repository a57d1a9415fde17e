// `diff` of two files beside `check` of one, under the same rules: on the clock, and in the processor time of all threads.
import { deepStrictEqual } from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { catalogue } from "./catalogue.mjs";
import { cli, inProject, median, printTable, runNode } from "./measure.mjs";
import { sample } from "./samples.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 3);
/** What must hold: the ratio on the clock, and the peak memory. */
const [MAX_RATIO, MAX_MEGABYTES] = [3, 400];

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const products = catalogue(1_000_000).path;
const plain = readJson(products.replace(/csv$/, "csvrules.json"));
const unique = { fields: plain.fields.with(0, { name: "sku", rules: "required|alpha_dash|unique" }) };
const wider = { fields: [...plain.fields, { name: "weight", rules: "numeric" }] };

const PRODUCT_CASES = [
  { name: "2% of rows differ, same order", order: "kept", every: 100, rules: plain },
  { name: "2% differ, shuffled", order: "shuffled", every: 100, rules: plain },
  { name: "2% differ, shuffled, no rules", order: "shuffled", every: 100, rules: {} },
  { name: "2% differ, shuffled, key is `unique`", order: "shuffled", every: 100, rules: unique },
  { name: "2% differ, shuffled, a column added", order: "shuffled", every: 100, rules: wider, added: "weight" },
  { name: "10% differ, shuffled", order: "shuffled", every: 11, rules: plain },
  { name: "Every row differs, same order", order: "kept", every: 1, rules: plain },
  { name: "Every row differs, shuffled", order: "shuffled", every: 1, rules: plain },
].map((each) => ({ ...each, oldPath: products, key: "sku", changed: "price" }));

/** So many megabytes of that sample are a little over 1,000,000 rows. */
const short = sample("made-short", 40);
const SHORT_CASES = ["kept", "shuffled"].map((order) => ({
  name: `Short rows, 2% differ, ${order === "kept" ? "same order" : order}`,
  ...{ oldPath: short.data, rules: readJson(short.rules), key: "id", changed: "station", every: 100, order },
}));

const SHAPE_CASES = [
  { shape: "made-html", title: "Long quoted cells", key: "sku", changed: "price" },
  { shape: "made-wide", title: "Many columns", key: "sku", changed: "price" },
  { shape: "made-short", title: "Short rows", key: "id", changed: "station" },
].flatMap(({ shape, title, ...columns }) => {
  const { data: oldPath, rules } = sample(shape, 100);
  const common = { ...columns, oldPath, rules: readJson(rules), order: "shuffled" };
  return [
    { ...common, name: `${title}, 2% differ`, every: 100 },
    { ...common, name: `${title}, every row differs`, every: 1 },
  ];
});

const folder = mkdtempSync(join(tmpdir(), "compare-"));
const [newPath, rulesPath, reportPath] = ["next.csv", "rules.json", "report.txt"].map((name) => join(folder, name));

function usageOf(...args) {
  const { seconds: clock, report } = runNode(["--require", inProject("bench/report-usage.cjs"), ...cli(...args)]);
  const { seconds: processor, megabytes } = JSON.parse(report);
  return { clock, processor, megabytes };
}

/** The counts in the last lines of the report. */
function reportedCounts() {
  const [, ...counts] = /([\d,]+) rows added, ([\d,]+) removed(?:,| and) ([\d,]+) changed/.exec(
    readFileSync(reportPath).subarray(-1000).toString(),
  );
  const [added, removed, changed] = counts.map((count) => Number(count.replaceAll(",", "")));
  return { added, removed, changed };
}

function measure({ name, oldPath, rules, ...plan }) {
  const planted = runNode([inProject("bench/next-delivery.mjs"), oldPath, newPath, JSON.stringify(plan)]).stdout;
  writeFileSync(rulesPath, JSON.stringify(rules));
  const runs = Array.from({ length: ROUNDS }, () => ({
    check: usageOf("check", oldPath, "--rules", rulesPath),
    diff: usageOf("diff", oldPath, newPath, "--key", plan.key, "--rules", rulesPath, "--output", reportPath),
  }));
  deepStrictEqual(reportedCounts(), JSON.parse(planted));
  const ratiosOf = (time) => runs.map(({ check, diff }) => diff[time] / check[time]);
  const describe = (time) => {
    const ratios = ratiosOf(time);
    const range = ROUNDS > 1 ? ` (${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)})` : "";
    return [`${median(runs.map(({ diff }) => diff[time])).toFixed(1)} s`, median(ratios).toFixed(1) + range];
  };
  const megabytes = Math.max(...runs.map(({ diff }) => diff.megabytes));
  const holds = median(ratiosOf("clock")) <= MAX_RATIO && megabytes < MAX_MEGABYTES;
  return [name, ...describe("clock"), ...describe("processor"), `${megabytes.toFixed(0)} MB`, holds ? "yes" : "NO"];
}

const limits = `At most ${MAX_RATIO} times, under ${MAX_MEGABYTES} MB`;
const head = ["Case", "Clock", "diff / check", "Processor", "diff / check", "Peak memory", limits];
try {
  const millions = [...PRODUCT_CASES, ...SHORT_CASES].map(measure);
  printTable(`Two files of 1,000,000 products or short rows by key, median of ${ROUNDS}`, [head, ...millions]);
  printTable(`Files of 100 MB in other shapes, shuffled, median of ${ROUNDS}`, [head, ...SHAPE_CASES.map(measure)]);
} finally {
  rmSync(folder, { recursive: true });
}
