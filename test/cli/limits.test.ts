import { expect, test } from "vitest";
import { expectRefusal, FEED, feedOf, sandbox } from "./sandbox";

/** The sandbox caps the time. */
const heapOf = (megabytes) => ({ env: { NODE_OPTIONS: `--max-old-space-size=${megabytes}` } });
const HEAP = heapOf(512);

test("an endless cell", () => {
  const script = `{ printf 'name,size\\nhat,'; yes x | tr -d '\\n'; } | cli check -`;
  expectRefusal(sandbox().shell(script, HEAP), /standard input: Row 2.* 32 MB, the limit for a cell/);
});

test("millions of columns", () => {
  expectRefusal(sandbox({ "a.csv": "x,".repeat(3e6) }).run("check a.csv", HEAP), /a.csv: Row 1.* 250,000 columns/);
});

test("a limit passed half way still gives whole JSON, which says so", () => {
  const { run } = sandbox({ ...FEED, "feed.csv": feedOf(30_000, () => "A,5,Gold") + ",".repeat(300_000) });
  const result = run("check feed.csv --format json", HEAP);
  expectRefusal(result, "250,000 columns");
  expect(JSON.parse(result.stdout).files).toMatchObject([
    { rows: 30_000, failure: expect.stringContaining("250,000") },
  ]);
});

test("a backtracking pattern", () => {
  const rules = { fields: [{ name: "name", rules: ["regex:/^(a+)+$/"] }] };
  const { run } = sandbox({ "a.csv": `name,size\n${"a".repeat(50_000)}!,3\n`, "a.csvrules.json": rules });
  expect(run("check a.csv", HEAP)).toMatchObject({ status: 1, stdout: expect.stringContaining("[regex]") });
});

test("deeply nested rules", () => {
  const { run } = sandbox({ ...FEED, "feed.csvrules.json": `{"fields":${"[".repeat(1e6)}` });
  expectRefusal(run("check feed.csv", HEAP), /feed.csvrules.json.* 64 levels/);
});

test("an Excel workbook named .csv", () => {
  const { run } = sandbox({ "a.csv": "PK\x03\x04\x14\0\0\0xl/workbook.xml" });
  expectRefusal(run("fix a.csv", HEAP), "a.csv is an Excel workbook");
});

// The file is larger than the heap, so it cannot have been held whole.
test.each([
  ["check feed.csv --format json", 1, '"suggestions"'],
  ["parse feed.csv", 0, '"data"'],
  ["convert feed.csv --to json", 0, '"sku"'],
  ["fix - --rules feed.csvrules.json --quiet < feed.csv", 0, ",Gold,"],
  ["fix feed.csv --dry-run", 0, "^+A"],
])("%s streams with every row broken", (line, status, perRow) => {
  const long = "x".repeat(16_000);
  const row = line.startsWith("check") ? `A,${long},Gold,` : `A,5,Golden,${long}`;
  const { shell } = sandbox({ ...FEED, "feed.csv": `sku,price,color,note\n${`${row}\n`.repeat(3000)}` });
  const { stdout, stderr } = shell(`{ cli ${line}; echo "status $?" >&2; } | grep -c '${perRow}'`, heapOf(40));
  expect(stderr).toMatch(new RegExp(`status ${status}\n$`));
  expect(stdout).toBe("3000\n");
});
