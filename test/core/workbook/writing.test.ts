import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { RowStream } from "../../../src/core/checking/row-stream";
import { readRules } from "../../../src/core/rules/read-rules";
import { PLAIN } from "../../../src/core/syntax/named-flavors";
import { exportWorkbook } from "../../../src/core/workbook/write/export-workbook";
import { cellsOf, openWorkbook } from "../../support/workbooks";

async function write(text, options = {}, rules = {}, flavor = {}) {
  const source = (async function* () {
    yield text;
  })();
  const stream = await RowStream.open(source, { rules: readRules(rules).rules, flavor });
  const pieces = [];
  for await (const bytes of exportWorkbook(stream, { format: "xlsx", ...options })) pieces.push(bytes);
  return Buffer.concat(pieces);
}

const RULES = {
  fields: [
    { name: "sku", required: true },
    { name: "color", type: "param", params: ["Green", "Gold"] },
  ],
};
const FEED = "Stock list\n\nsku,color\nA1,Gold\nA2,Gren\n,Green\n";
const problemsOf = (bytes, ...columns) =>
  cellsOf(bytes, "Problems")
    .slice(1)
    .map((cells) => columns.map((index) => cells[index]));

test("any cells read back as the same text", async () => {
  const parts = [
    "a",
    "007",
    "=1+1",
    " ",
    "\t",
    "\r",
    "\n",
    '"',
    ",",
    "#",
    "<",
    "&amp;",
    "]]>",
    "_",
    "x000D",
    "_x005F_",
  ];
  const cell = fc.array(fc.constantFrom(...parts, "\x01", "\uffff", "😀"), { maxLength: 5 }).map((all) => all.join(""));
  const table = fc.array(fc.tuple(cell, cell), { maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(table, async (middle) => {
      const rows = [["a", "b"], ...middle, ["y", "z"]];
      const text = Papa.unparse(rows, { quotes: true });
      expect(cellsOf(await write(text, {}, {}, { ...PLAIN, header: 1, footer: false }))).toEqual(rows);
    }),
    { seed: 16, numRuns: 100 },
  );
});

test("every row keeps its number, and each problem names its cell", async () => {
  const bytes = await write(FEED, {}, RULES);
  expect(cellsOf(bytes).map(String)).toEqual(["Stock list,", ",", "sku,color", "A1,Gold", "A2,Gren", ",Green"]);
  expect(problemsOf(bytes, 0, 1, 2, 3, 4, 6, 7).slice(-2)).toEqual([
    ["B5", "5", "color", "error", "Gren", "Green", "unknown-value"],
    ["A6", "6", "sku", "error", "", "", "required"],
  ]);
});

test("chosen rows and columns move up, and a problem in a column that is left out has no cell", async () => {
  const bytes = await write(FEED, { rows: "invalid", columns: ["color"] }, RULES);
  expect(cellsOf(bytes)).toEqual([["color"], ["Gren"], ["Green"]]);
  expect(problemsOf(bytes, 0, 1, 7)).toEqual([
    ["A2", "5", "unknown-value"],
    ["", "6", "required"],
  ]);
});

test("a problem of the whole file is listed, and a sound file has one sheet", async () => {
  expect(problemsOf(await write("color,n\nGold,1\n", {}, RULES), 0, 2, 7)).toEqual([["", "sku", "missing-column"]]);
  const sound = await write("sku,color\nA1,Gold\n", {}, RULES);
  expect(openWorkbook(sound).sheets.map(({ name }) => name)).toEqual(["Data"]);
});

test("Excel's limits are reached, and refused one step later", async () => {
  const flavor = { ...PLAIN, header: 1 };
  const long = (length) => write(`a,b\n1,${"x".repeat(length)}\n`, {}, {}, flavor);
  expect(cellsOf(await long(32_767))[1][1]).toHaveLength(32_767);
  await expect(long(32_768)).rejects.toThrow(
    "Row 2, column 2 has 32,768 characters, and a cell in Excel holds at most 32,767.",
  );

  const wide = (length) => write(Array.from({ length }, (_, nth) => `c${nth}`).join(), {}, {}, flavor);
  expect(cellsOf(await wide(16_384))[0]).toHaveLength(16_384);
  await expect(wide(16_385)).rejects.toThrow("has 16,385 columns, and a sheet in Excel holds at most 16,384.");
});
