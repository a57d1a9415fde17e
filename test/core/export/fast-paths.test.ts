// The quick ways to JSON and to CSV must give what printing each row's cells gives.
import fc from "fast-check";
import { expect, test } from "vitest";
import { JsonBytes } from "../../../src/core/export/json-bytes";
import { jsonPrinter } from "../../../src/core/export/printers";
import { RowWriter } from "../../../src/core/export/row-writer";
import { DEFAULT_FLAVOR } from "../../../src/core/syntax/flavor";
import { cursorOver } from "../../../src/core/syntax/row-cursor";
import { fuzz } from "../../support/fuzz";

const pieces = [...'aaa1,;\t \r\n"\\#`\u0001\u001a\u007f\uFFFDé€😀\uFEFF', "\ud800", "\udc80", "sep=", "```"];
const value = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 3 });
const cell = fc.oneof(
  fc.constantFrom("a", "", '"a"', '""'),
  value,
  value.map((text) => `"${text.replaceAll('"', '""')}"`),
);
const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 5 });
const rarely = (usual, other) => fc.constantFrom(usual, usual, usual, other);
const flavor = fc
  .record({
    delimiter: fc.constantFrom(...",,;\t "),
    quote: rarely('"', "'"),
    escape: rarely(null, "\\"),
    comment: rarely(null, "a"),
    spaceAfterDelimiter: rarely(false, true),
    trailingDelimiter: rarely(false, true),
    recovery: rarely(true, false),
    fenced: rarely(false, true),
    quoteStyle: rarely("minimal", "all"),
    lineEnd: fc.constantFrom("\n", "\r\n"),
  })
  .map((changes) => ({ ...DEFAULT_FLAVOR, header: false, ...changes }));
const cursorOf = (table, from) => cursorOver(table.map((row) => row.join(from.delimiter)).join(from.lineEnd), from);

function expectSameJson(cursor, headers, asLines) {
  const printer = jsonPrinter({ width: 2, headers }, asLines);
  const bytes = new JsonBytes(printer.frame);
  let text = printer.start();
  while (cursor.next()) {
    text += printer.row(cursor.cellTexts(), cursor.row);
    bytes.addRow(cursor.scanner);
  }
  expect(new TextDecoder("utf-8", { fatal: true }).decode(bytes.end())).toBe(text + printer.end());
}

test("JSON as bytes is JSON as text", () => {
  const headers = fc.option(fc.array(value, { minLength: 1, maxLength: 3 }), { nil: undefined });
  fuzz(fc.tuple(rows, flavor, headers, fc.boolean()), ([table, from, names, asLines]) =>
    expectSameJson(cursorOf(table, from), names, asLines),
  );
});

test("also in blocks of rows, and for every character", () => {
  const table = Array.from({ length: 0x10000 }, (_, code) => [`"${String.fromCharCode(code).repeat(2)}é"`, "ab😀"]);
  expectSameJson(cursorOf(table, { ...DEFAULT_FLAVOR, header: false }), ["a", "b"], true);
});

test("so is a cell that is longer than the buffer", () => {
  const table = [["a".repeat(65_535) + "😀", "\u0001".repeat(100_000), "€a".repeat(100_000)]];
  expectSameJson(cursorOf(table, { ...DEFAULT_FLAVOR, header: false }), undefined, false);
});

test("a copied row is the row as it would be written", () => {
  let copies = 0;
  const check = ([table, from, to]) => {
    for (const target of [to, { ...DEFAULT_FLAVOR, delimiter: from.delimiter }]) {
      const writer = new RowWriter(target);
      for (const cursor = cursorOf(table, from); cursor.next();) {
        const copy = writer.copy(cursor);
        if (copy === undefined) continue;
        expect(copy).toBe(writer.write(cursor.cellTexts(), cursor.row));
        copies++;
      }
    }
  };
  fuzz(fc.tuple(rows, flavor, flavor), check, 3000);
  expect(copies).toBeGreaterThan(500);
});
