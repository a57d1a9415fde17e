// `diff` of two catalogues beside `check` of one, under the same rules. It counts CPU time, which a busy machine alters less.
import { deepStrictEqual } from "node:assert/strict";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { catalogue } from "./catalogue.mjs";
import { cli, inProject, median, printTable, runNode } from "./measure.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const { path: oldPath } = catalogue(1_000_000);
const [newPath, rulesPath, reportPath] = ["csv", "rules", "txt"].map((ending) => `${oldPath}.next.${ending}`);
const plain = JSON.parse(readFileSync(oldPath.replace(/csv$/, "csvrules.json"), "utf8"));
const unique = { fields: plain.fields.with(0, { name: "sku", rules: "required|alpha_dash|unique" }) };
const wider = { fields: [...plain.fields, { name: "weight", rules: "numeric" }] };

const CASES = [
  { name: "2% of rows differ, same order", order: "kept", every: 100, rules: plain },
  { name: "2% differ, shuffled", order: "shuffled", every: 100, rules: plain },
  { name: "2% differ, shuffled, no rules", order: "shuffled", every: 100, rules: {} },
  { name: "2% differ, shuffled, key is `unique`", order: "shuffled", every: 100, rules: unique },
  { name: "2% differ, shuffled, a column added", order: "shuffled", every: 100, rules: wider, added: ["weight"] },
  { name: "Every row differs, same order", order: "kept", every: 1, rules: plain },
  { name: "Every row differs, shuffled", order: "shuffled", every: 1, rules: plain },
];

const usageOf = (...args) =>
  JSON.parse(runNode(["--require", inProject("bench/report-usage.cjs"), ...cli(...args)]).report);

/** The counts in the last lines of the report. */
function reportedCounts() {
  const [, ...counts] = /([\d,]+) rows added, ([\d,]+) removed(?:,| and) ([\d,]+) changed/.exec(
    readFileSync(reportPath).subarray(-1000).toString(),
  );
  const [added, removed, changed] = counts.map((count) => Number(count.replaceAll(",", "")));
  return { added, removed, changed };
}

const rows = CASES.map(({ name, order, every, rules, added = [] }) => {
  const planted = runNode([
    inProject("bench/next-delivery.mjs"),
    oldPath,
    newPath,
    order,
    String(every),
    ...added,
  ]).stdout;
  writeFileSync(rulesPath, JSON.stringify(rules));
  const runs = Array.from({ length: ROUNDS }, () => ({
    check: usageOf("check", oldPath, "--rules", rulesPath),
    diff: usageOf("diff", oldPath, newPath, "--key", "sku", "--rules", rulesPath, "--output", reportPath),
  }));
  deepStrictEqual(reportedCounts(), JSON.parse(planted));
  const ratios = runs.map(({ check, diff }) => diff.seconds / check.seconds);
  return [
    name,
    `${median(ratios).toFixed(1)} (${Math.min(...ratios).toFixed(1)} to ${Math.max(...ratios).toFixed(1)})`,
    `${median(runs.map(({ diff }) => diff.seconds)).toFixed(1)} s`,
    `${Math.max(...runs.map(({ diff }) => diff.megabytes)).toFixed(0)} MB`,
  ];
});
for (const path of [newPath, rulesPath, reportPath]) rmSync(path);
printTable(`Two files of 1,000,000 products by key, median of ${ROUNDS}`, [
  ["Case", "diff / check of one", "CPU time", "Peak memory"],
  ...rows,
]);
