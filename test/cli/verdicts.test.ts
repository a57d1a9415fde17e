import { describe, expect, test } from "vitest";
import { expectRefusal, sandbox } from "./sandbox";

const TITLED = "Stock report\nExported 2025-03-04\n\nsku,qty\nA1,4\nA2,7\nA3,1\n";
const RULES = {
  fields: [
    { name: "sku", required: true },
    { name: "qty", rules: "integer" },
  ],
};

describe("a summary says what it rests on", () => {
  test("in text and in JSON", () => {
    const { run } = sandbox({ "a.csv": TITLED, "a.csvrules.json": { ...RULES, skipRows: [{ firstCell: "A3" }] } });
    expect(run("check a.csv").stdout.split("\n").at(-2)).toBe(
      "No problems in 2 rows of a.csv, by a.csvrules.json; 2 title rows passed over; 1 row skipped.",
    );
    expect(JSON.parse(run("check a.csv --format json").stdout).files).toMatchObject([
      { rows: 3, passedOver: 2, skipped: 1, rules: "a.csvrules.json" },
    ]);
  });

  test("over many files, of which one is no table and is left as it is", () => {
    const json = '[{"sku":"A1","qty":5},{"sku":"A2","qty":7}]\n';
    const { run, read } = sandbox({
      "a.csv": json,
      "b.csv": TITLED,
      "b.csvrules.json": RULES,
      "c.csv": "shelf,count\nA1,4\n",
    });
    const result = run("fix a.csv b.csv c.csv");
    expectRefusal(result, "a.csv: This is JSON");
    expect(result.stdout.split("\n").at(-2)).toBe(
      "Nothing to fix. No problems in 4 rows of 2 files, by b.csvrules.json; no rules apply to 1 file; " +
        "2 title rows passed over. The check is incomplete.",
    );
    expect(read("a.csv")).toBe(json);
  });

  test("when the rules fit no column, or only some", () => {
    const { run } = sandbox({
      "a.csv": "name,size\nhat,3\n",
      "b.csv": "sku,size\nA1,3\n",
      "r.json": { fields: [{ name: "sku", rules: "string" }] },
    });
    expect(run("check a.csv -r r.json").stdout).toBe(
      "Well formed; no rules apply (no column is checked by r.json). No problems in the structure of 1 row of a.csv.\n",
    );
    expect(run("check b.csv -r r.json").stdout).toBe(
      "No problems in 1 row of b.csv, by r.json; 1 column without rules.\n",
    );
  });
});

describe("a command that reports no problems", () => {
  test.each(["convert a.csv --to json", "infer a.csv", "draw a.csv"])(
    "%s names passed-over and broken rows",
    (line) => {
      const { stderr, status } = sandbox({ "a.csv": `${TITLED}A4,1,2\nA5,3\nA6,1,2\nA7,2\n` }).run(line);
      expect(stderr).toMatch(
        /^csv-drawer: a.csv: Rows 1.* title.*\ncsv-drawer: a.csv: Row 8 has 3 cells.* Likewise at row 10.\n$/,
      );
      expect(status).toBe(0);
    },
  );

  test("says that a totals row went through, but nothing of rows that the user skips", () => {
    const { run } = sandbox({
      "a.csv": "item,qty\nHat,4\nCap,7\nBag,1\nTotal,12\n",
      "r.json": { skipRows: [{ firstCell: "Total" }] },
    });
    expect(run("convert a.csv --to csv")).toMatchObject({
      stdout: expect.stringContaining("Total,12"),
      stderr: expect.stringContaining("Row 5 looks like a totals row"),
    });
    expect(run("convert a.csv --to csv -r r.json")).toMatchObject({
      stdout: "item,qty\nHat,4\nCap,7\nBag,1\n",
      stderr: "",
    });
  });

  test("takes no row for valid if a required column is missing", () => {
    const { run } = sandbox({ "a.csv": "name,qty\nHat,4\n", "a.csvrules.json": RULES });
    const cause = 'No row is valid, because the file lacks the required column "sku".';
    expectRefusal(run("convert a.csv --to csv --only valid"), cause);
    expect(run("convert a.csv --to csv --only invalid")).toMatchObject({
      stdout: "name,qty\nHat,4\n",
      stderr: `csv-drawer: a.csv: ${cause}\n`,
    });
    expect(run("parse a.csv").stderr).toContain(cause);
  });

  test("says that --only valid rests on no rules", () => {
    expect(sandbox().run("convert - --to csv --only valid", { input: "name,qty\nHat,4\n" }).stderr).toContain(
      "No rules apply",
    );
  });
});

test("convert does not replace its input if it passed over rows that look like data", () => {
  const text = `${"Report,Data,4\n".repeat(3)}sku,name,qty,price,unit\n${"A1,Hat,4,9.50,piece\n".repeat(8)}`;
  const { run, read } = sandbox({ "a.csv": text });
  expectRefusal(run("convert a.csv --to tsv -o a.csv"), "the file is not replaced");
  expect(read("a.csv")).toBe(text);
});
