// Two big files are compared on two threads. With one of them on standard input they are not, so the two must agree.
import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_COLUMNS } from "../../src/core/limits";
import { fuzz } from "../support/fuzz";
import { expectRefusal, RULES, sandbox } from "./sandbox";

const HEADER = "sku,price,color,note\n";
/** So many rows of this length pass the size from which a thread is used. */
const [ROWS, NOTE] = [2200, `"é, ${"x".repeat(4000)}"`];
const rowsOf = (priceOf) => Array.from({ length: ROWS }, (_, nth) => `A${nth},${priceOf(nth)},Gold,${NOTE}\n`);
const OLD_ROWS = rowsOf((nth) => (nth % 50 === 0 ? "n/a" : 5));
const ODD_ROWS = [
  "A7,1,Gren,x\n",
  "B,1,Gren,x\n",
  ",1,Gold,€\n",
  "C,1\n",
  "\n",
  'D,1,Gold,"a\nb"\n',
  "Total,1,,\n",
  "",
];

/** Puts odd rows in the place of others. */
function fileOf(rows, oddRows) {
  const replaced = new Map(oddRows);
  return HEADER + rows.map((row, nth) => replaced.get(nth) ?? row).join("");
}

const oddRows = fc.array(fc.tuple(fc.nat(ROWS), fc.constantFrom(...ODD_ROWS)), { minLength: 10, maxLength: 40 });
const scenario = fc.record({
  old: oddRows,
  odd: oddRows,
  step: fc.constantFrom(1, 7, 601),
});

// Few changed rows are read by the first thread alone.
test.each([
  ["--format text", 3],
  ["--format text", 40],
  ["--format json", 1],
  ["--format html --max-rows 30", 3],
])("threads change nothing: %s, with one row in %i changed", (flags, every) => {
  const check = ({ old, odd, step }) => {
    const rows = rowsOf((nth) => (nth % 70 === 0 ? "n/a" : nth % every === 0 ? 6 : 5));
    const moved = rows.map((_, nth) => rows[(nth * step) % ROWS]);
    const input = Buffer.concat([Buffer.from(`${fileOf(OLD_ROWS, old)}E,1,Gold,`), Buffer.of(0xff)]);
    // The file has the name that messages give standard input.
    const { run } = sandbox({ "standard input": input, "new.csv": fileOf(moved, odd), "new.csvrules.json": RULES });
    const diff = (path, options?) =>
      run(["diff", path, ...`new.csv --key sku --encoding utf-8 ${flags}`.split(" ")], options);
    const [alone, threaded] = [diff("-", { input }), diff("standard input")];
    expect(threaded.stdout).toBe(alone.stdout);
    expect(threaded.stdout).toContain("must be a number");
    expect([threaded.status, threaded.stderr]).toEqual([1, alone.stderr]);
    expect(threaded.stderr).toContain("has bytes that are not valid");
  };
  fuzz(fc.noBias(scenario), check, 1);
});

test("a refusal on the second thread names its file once", () => {
  const text = fileOf(OLD_ROWS, []);
  const { run } = sandbox({ "old.csv": `${text}A${",".repeat(MAX_COLUMNS)}\n`, "new.csv": text });
  expectRefusal(run("diff old.csv new.csv --key sku"), /^csv-drawer: old.csv: Row 2,202, on line 2,202, has more than/);
});
