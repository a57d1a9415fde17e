import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { diffCsv, readCsv, readDocument } from "../../src/library/index";
import { workbookOf } from "../support/workbooks";

const BOOK = workbookOf({
  Notes: [["note"], ["Call Ann"]],
  Feed: [
    ["sku", "qty"],
    ["007", 2],
    ["A2", "many"],
    ["A3", "<c><f>B2</f></c>"],
  ],
});
const rules = { fields: [{ name: "qty", rules: "integer" }] };

test.each([
  ["bytes", () => BOOK],
  ["a stream of single bytes", () => Readable.from([...BOOK].map((byte) => Uint8Array.of(byte)))],
  ["a response", () => new Response(BOOK)],
])("readCsv reads a workbook from %s", async (_, source) => {
  const reader = readCsv(source(), { sheet: "Feed", rules, flavor: { delimiter: ";" } });
  const records = await reader.all();
  expect(records.map((record) => record.get("sku"))).toEqual(["007", "A2", "A3"]);
  expect(records[1].problems).toMatchObject([{ code: "integer", sheet: "Feed", cell: "B3", line: null }]);
  expect((await reader.head()).problems).toMatchObject([{ code: "missing-result", cell: "B4" }]);
  expect((await reader.summary()).notes[0]).toBe('Sheet "Feed" was read, and 1 other sheet was not.');
});

test("readDocument gives the first sheet as CSV text, and names a sheet that is not there", async () => {
  expect((await readDocument(BOOK)).text).toBe("note\nCall Ann\n");
  await expect(readDocument(BOOK, { sheet: "x" })).rejects.toThrow('has no sheet "x"');
});

test("a stream of text that starts like a workbook loses nothing", async () => {
  const pieces = ["P", "K", ",n\n", "a,1\n"].map((piece) => Buffer.from(piece));
  expect((await readDocument(Readable.from(pieces))).text).toBe("PK,n\na,1\n");
});

test("diffCsv compares a sheet with CSV text", async () => {
  const old = "sku;qty\n007;3\nA2;many\nA3;\n";
  for (const source of [BOOK, new Response(BOOK)]) {
    const { changed } = await diffCsv(old, source, { key: "sku", sheet: "Feed" });
    expect(changed).toMatchObject([{ row: 2, cells: [{ column: "qty", old: "3", new: "2" }] }]);
  }
});
