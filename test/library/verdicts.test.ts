import { describe, expect, test } from "vitest";
import { CsvError, findRules, formatCsv, loadRules, parseDocument, readCsv, writeCsv } from "../../src/library";
import { scratchFile, textOf } from "./support";

const TITLED = "Stock report\nExported 2025-03-04\n\nsku,qty\nA1,4\nA2,7,x\nA3,1\n";

test("a reader and a document give the same summary", async () => {
  const rules = await loadRules(scratchFile('{"fields":[{"name":"qty","rules":"integer"}]}', "a.csvrules.json").path);
  const reader = readCsv(TITLED, { rules });
  await reader.all();
  expect(await reader.summary()).toEqual({
    text: "1 error in 3 rows, by a.csvrules.json; 2 title rows passed over; 1 column without rules",
    rows: 3,
    skipped: 0,
    passedOver: 2,
    errors: 1,
    warnings: 0,
    notes: [expect.stringContaining("title"), expect.stringContaining("Row 6 has 3 cells")],
  });
  expect(parseDocument(TITLED, { rules }).summary()).toEqual(await reader.summary());
});

test("a summary notes rows that two quotes swallow", async () => {
  const reader = readCsv('id,q,name\n1,3,"Ann\n2,4,Bo 5"\n3,5,Cy\n4,6,Di\n');
  await reader.all();
  expect((await reader.summary()).notes).toEqual([expect.stringMatching(/^Row 2: .* read as one/)]);
});

test("no record is valid in a file that lacks a required column", async () => {
  const reader = readCsv("sku,name\nM1,Lamp\n", { rules: { fields: [{ name: "price", required: true }] } });
  expect(await reader.filter((record) => record.valid).all()).toEqual([]);
  expect((await reader.summary()).notes).toEqual([expect.stringContaining('required column "price"')]);
});

test.each([
  ["id,qty\n1,2\n2,3,4\n", /^Row 3 has 3 cells/],
  ["id,qty\n1,2\n2,row 3\n", /^Row 3, column 2: qty must be/],
])("a ProblemError names its row once: %j", async (text, message) => {
  const rules = { fields: [{ name: "qty", rules: "integer" }] };
  await expect(readCsv(text, { rules, stopAtError: true }).all()).rejects.toThrow(message);
});

test("an argument of the wrong type is a CsvError", async () => {
  await expect(loadRules(5)).rejects.toThrow(CsvError);
  await expect(findRules()).rejects.toThrow(CsvError);
  expect(() => readCsv("", { signal: {} })).toThrow(CsvError);
  expect(() => parseDocument("").draw().page()).toThrow(CsvError);
  expect(() => parseDocument("").draw().choices({})).toThrow(CsvError);
});

describe("the writer", () => {
  const written = async (texts, options = {}) => {
    const records = await Promise.all(
      texts.map((text) => readCsv(text, { flavor: { header: 1, delimiter: "," } }).all()),
    );
    return formatCsv(records.flat(), { flavor: { lineEnd: "\n" }, ...options });
  };

  test.each([
    ["another order", ["a,b\n1,2", "b,a\n4,3"], undefined, "a,b\n1,2\n3,4\n"],
    ["fewer columns", ["a,b\n1,2", "b\n4"], undefined, "a,b\n1,2\n,4\n"],
    ["a name twice, and a long row", ["a,a,b\n1,2,3", "b,a,a\n6,4,5,7"], undefined, "a,a,b\n1,2,3\n4,5,6,7\n"],
    ["a header of all columns", ["a,b\n1,2", "c,a\n4,3"], ["a", "b", "c"], "a,b,c\n1,2,\n3,,4\n"],
    ["a header that picks", ["a,b,c\n1,2,3", "c,b,a\n6,5,4"], ["c", "a"], "c,a\n3,1\n6,4\n"],
    ["a header that renames", ["a,b\n1,2", "b,a\n4,3"], ["x", "y"], "x,y\n1,2\n3,4\n"],
    [
      "names spelled alike",
      ["Name,Unit price\nx,1", "UNIT-PRICE,name\n2,y"],
      ["unit_price", "name"],
      "unit_price,name\n1,x\n2,y\n",
    ],
    ["names that differ only in case", ["a,A\n1,2", "A,a\n4,3"], undefined, "a,A\n1,2\n3,4\n"],
    ["no header", ["a,b\n1,2", "b,a\n4,3"], false, "1,2\n3,4\n"],
  ])("puts records of two readers under the right headers: %s", async (_, texts, header, expected) => {
    expect(await written(texts, { header })).toBe(expected);
  });

  test("refuses a record with a column that the header lacks", async () => {
    await expect(written(["a,b\n1,2", "a,c\n3,4"])).rejects.toThrow(
      'Row 3 has the column "c", which the header lacks.',
    );
  });

  test("appends records in the file's own column order", async () => {
    const file = scratchFile("name,qty\nHat,1\n");
    await writeCsv(file, readCsv("qty,name\n2,Cap\n"), { append: true });
    expect(textOf(file)).toBe("name,qty\nHat,1\nCap,2\n");
  });

  test("writes numbers, and only numbers, with the flavor's decimal mark", () => {
    const flavor = { delimiter: ";", decimal: ",", quoteStyle: "nonnumeric" };
    expect(formatCsv([[19.99, -1.5e-7, "1.5", 3]], { flavor })).toBe('19,99;-1,5e-7;"1.5";3\r\n');
  });
});
