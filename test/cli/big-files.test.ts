// A big file is checked on two threads, and its fix passes over clean rows. Neither may change a result.
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { MessageChannel, Worker } from "node:worker_threads";
import fc from "fast-check";
import { expect, inject, onTestFinished, test } from "vitest";
import { stampOf } from "../../src/io/file-stamp";
import { fuzz } from "../support/fuzz";
import { expectRefusal, RULES, sandbox } from "./sandbox";

const HEADER = "sku,price,color,note,city\n";
const CITIES = ["Leeds", "Cardiff", "Glasgow", "Belfast"];
/** About a megabyte. The last two columns have no rules, so suspects are sought in them. */
const FILLER = Array.from(
  { length: 1000 },
  (_, nth) => `A${nth},5,Gold,"é,\n${"x".repeat(1000)}",${CITIES[nth % 4]}\n`,
).join("");
/** At the top of a file, they make it seem to have enough lines for a second thread. */
const SHORT_LINES = `A,5,Gold,"${"\n".repeat(40)}",\n`.repeat(1300);
const SUSPECT = "B,1,Gold,x,Glasgw\n";
const FAULTS = [
  "B,1,Golden,x,Leeds",
  "B,1,Gren,x,Leeds",
  ",n/a,Golden;Golden,€,Leeds",
  "B,1",
  "B,1,Gold,x,Leeds,,",
  "",
  'B,1,"Golden,x,Leeds',
  "B,\r1",
];
const FLAGS = "--rules rules.json --format json --encoding utf-8";
const reportOf = (json) => ({ ...JSON.parse(json).files[0], path: undefined, fixed: undefined });
const suspectsIn = ({ problems }) => problems.filter(({ text }) => text === "Glasgw").length;

/** A filler, a suspect and some faults, so many times, and then a byte that is no UTF-8. */
const feedOf = (megabytes, top = "") =>
  fc
    .array(fc.array(fc.constantFrom(...FAULTS), { maxLength: 4 }), { minLength: megabytes, maxLength: megabytes })
    .map((faults) => faults.map((rows) => FILLER + SUSPECT + rows.map((row) => `${row}\n`).join("")).join(""))
    .map((rows) => Buffer.concat([Buffer.from(`${HEADER}${top}${rows}C,1,Golden,,`), Buffer.of(0xff)]));

test("a second thread changes no report", () => {
  const check = (input) => {
    const { run } = sandbox({ "feed.csv": input, "rules.json": RULES });
    const alone = reportOf(run(`check - ${FLAGS}`, { input }).stdout);
    expect(suspectsIn(alone)).toBe(18);
    expect(alone.problems.at(-1).code).toBe("encoding");
    const { stdout, stderr } = run(`check feed.csv ${FLAGS}`, { env: { NODE_DEBUG: "worker" } });
    expect(stderr.includes("created Worker")).toBe(availableParallelism() > 1);
    expect(reportOf(stdout)).toEqual(alone);
  };
  fuzz(feedOf(18, SHORT_LINES), check, 1);
});

test("the second thread tells of clean rows, unless the file has changed since the first opened it", async () => {
  const { path } = sandbox({ "feed.csv": HEADER + FILLER.repeat(3), "feed.csvrules.json": RULES });
  const runsFor = async (stamp) => {
    const { port1, port2: port } = new MessageChannel();
    const position = new Int32Array(new SharedArrayBuffer(4));
    const workerData = { path: path("feed.csv"), options: {}, stamp, position, port };
    const env = { CSV_DRAWER_THREAD: "check" };
    const worker = new Worker(inject("cli"), { workerData, transferList: [port], env, execArgv: [] });
    onTestFinished(() => void worker.terminate());
    const runs = [];
    port1.on("message", (found) => runs.push(...found));
    await new Promise((resolve, reject) => (worker.on("error", reject), port1.on("close", resolve)));
    return runs;
  };
  const runs = await runsFor(stampOf(path("feed.csv")));
  expect(runs.reduce((sum, { rows }) => sum + rows, 0)).toBeGreaterThan(1000);
  expect(runs.filter(({ rows, lines }) => lines !== 2 * rows)).toEqual([]);
  expect(await runsFor("another version")).toEqual([]);
});

test("fix reports what check finds in the fixed file, suspects too", () => {
  const check = ([input, flag]) => {
    const { run, list } = sandbox({ "feed.csv": input, "rules.json": RULES });
    const fixing = run(`fix feed.csv ${FLAGS}${flag}`);
    const checking = run(`check feed.csv ${FLAGS}`);
    expect(JSON.parse(fixing.stdout).files[0].fixed).toBeGreaterThan(0);
    expect(reportOf(fixing.stdout)).toEqual(reportOf(checking.stdout));
    expect(suspectsIn(reportOf(fixing.stdout))).toBe(4);
    if (!flag) expect(reportOf(fixing.stdout).problems.at(-1).code).toBe("encoding");
    expect(fixing.status).toBe(checking.status);
    expect(list()).toEqual(["feed.csv", "rules.json"]);
  };
  fuzz(fc.tuple(feedOf(4), fc.constant("")), check, 1);
  fuzz(fc.tuple(feedOf(4), fc.constant(" --unsafe")), check, 1);
});

test("a big file that needs no fix is not written", () => {
  const { run, path } = sandbox({ "feed.csv": HEADER + FILLER.repeat(3), "feed.csvrules.json": RULES });
  const { ino, mtimeMs } = statSync(path("feed.csv"));
  expect(run("fix feed.csv").stdout).toContain("Nothing to fix.");
  expect(statSync(path("feed.csv"))).toMatchObject({ ino, mtimeMs });
});

test("a refusal far down names its cause once, and leaves the file", () => {
  const bytes = Buffer.from(`${HEADER}B,1,Golden,x,Leeds\n${FILLER.repeat(3)}B,1,Gold,,Leeds\n`, "latin1");
  const rules = { fields: [...RULES.fields, { name: "note", required: true, default: "→" }] };
  const { run, read, list } = sandbox({ "feed.csv": bytes, "feed.csvrules.json": rules });
  expectRefusal(
    run("fix feed.csv --encoding windows-1252"),
    /^csv-drawer: feed.csv: \S+ cannot hold "→".* on line 6,003/,
  );
  expect(read("feed.csv", null).equals(bytes)).toBe(true);
  expect(list()).toEqual(["feed.csv", "feed.csvrules.json"]);
});

test("a spelling that is rare in the first rows is replaced only if they are the whole file", () => {
  const long = HEADER + FILLER.repeat(2) + FILLER.replaceAll("Glasgow", "Glasgw");
  const { run, read } = sandbox({ "short.csv": HEADER + FILLER.replace("Glasgow", "Glasgw"), "long.csv": long });
  run("fix short.csv long.csv --unsafe");
  expect(read("short.csv") === HEADER + FILLER).toBe(true);
  expect(read("long.csv") === long).toBe(true);
});
