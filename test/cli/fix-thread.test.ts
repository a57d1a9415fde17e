// A big file is fixed on a second thread. The same bytes on standard input are not, so the two must agree.
import { statSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzz } from "../support/fuzz";
import { expectRefusal, RULES, sandbox } from "./sandbox";

const HEADER = "sku,price,color,note\n";
/** Two of these pass the size from which a thread is used. */
const FILLER = Array.from({ length: 4300 }, (_, nth) => `A${nth},5,Gold,"é, ${"x".repeat(1000)}"\n`).join("");
const FAULTS = [
  "B,1,Golden,x",
  "B,1,Gren,x",
  ",n/a,Golden;Golden,€",
  "B,1",
  "B,1,Gold,x,,",
  "",
  'B,1,"Golden,x',
  "B,\r1",
];
const reportOf = (json) => ({ ...JSON.parse(json).files[0], path: undefined });

test("the thread changes neither the fixed file nor the report", () => {
  const faults = fc
    .array(fc.constantFrom(...FAULTS), { maxLength: 20 })
    .map((rows) => rows.map((row) => `${row}\n`).join(""));
  const check = ([middle, end, flag]) => {
    const input = Buffer.concat([
      Buffer.from(`${HEADER}${FILLER}${middle}${FILLER}${end}C,1,Golden,`),
      Buffer.of(0xff),
    ]);
    const { run, read, list } = sandbox({ "feed.csv": input, "rules.json": RULES });
    const flags = `--rules rules.json --format json --encoding utf-8${flag}`;
    const [alone, threaded] = [run(`fix - ${flags}`, { input }), run(`fix feed.csv ${flags}`)];
    expect(read("feed.csv", null).equals(alone.bytes)).toBe(true);
    expect(reportOf(threaded.stdout)).toEqual(reportOf(alone.stderr));
    expect(reportOf(threaded.stdout).fixed).toBeGreaterThan(0);
    if (!flag) expect(reportOf(threaded.stdout).problems.at(-1).code).toBe("encoding");
    expect(threaded.status).toBe(alone.status);
    expect(list()).toEqual(["feed.csv", "rules.json"]);
  };
  fuzz(fc.tuple(faults, faults, fc.constantFrom("", " --unsafe")), check, 3);
});

test("a big file that needs no fix is not written", () => {
  const { run, path } = sandbox({ "feed.csv": HEADER + FILLER + FILLER, "feed.csvrules.json": RULES });
  const { ino, mtimeMs } = statSync(path("feed.csv"));
  expect(run("fix feed.csv").stdout).toContain("Nothing to fix.");
  expect(statSync(path("feed.csv"))).toMatchObject({ ino, mtimeMs });
});

test("a refusal on the thread names its cause once, and leaves the file", () => {
  const bytes = Buffer.from(`${HEADER}B,1,Golden,x\n${FILLER}${FILLER}B,1,Gold,\n`, "latin1");
  const rules = { fields: [...RULES.fields, { name: "note", required: true, default: "→" }] };
  const { run, read, list } = sandbox({ "feed.csv": bytes, "feed.csvrules.json": rules });
  expectRefusal(
    run("fix feed.csv --encoding windows-1252"),
    /^csv-drawer: feed.csv: \S+ cannot hold "→".* on line 8,603/,
  );
  expect(read("feed.csv", null).equals(bytes)).toBe(true);
  expect(list()).toEqual(["feed.csv", "feed.csvrules.json"]);
});
