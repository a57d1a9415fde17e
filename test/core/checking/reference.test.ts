import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decodeFile } from "../../../src/core/encoding/decoder";
import { toResultRow } from "../../../src/core/export/result-row";
import { documentOf, problemsIn, problemsOf } from "../../support/documents";
import { hasShared, readFixture, readJson, sharedPath } from "../../support/shared";

function rowsIn(document) {
  const rows = [];
  for (let row = document.row(1); row; row = document.row(rows.length + 1)) rows.push(toResultRow(row));
  return rows;
}

const withoutKind = ({ row, valid, skip, fields }) => ({ row, valid, skip, fields });
const cellsIn = (document) => rowsIn(document).map(({ fields }) => fields.map(({ text }) => text));
const faultsIn = (document) => problemsIn(document).filter(({ severity }) => severity !== "info");

test.each(readFixture("reference/item-parser.json"))("item-parser: $name", (example) => {
  const { csv, delimiter, fields, fieldsOrder, skipRows = [], expected, corrected } = example;
  const rules = {
    flavor: { delimiter, header: false },
    fields,
    fieldsOrder,
    skipRows: [skipRows].flat().map((row) => row + 1),
  };
  expect(rowsIn(documentOf(csv, rules)).map(withoutKind)).toEqual(corrected ?? expected);
});

test.skipIf(!hasShared)("the retailer's file gives item-parser's rows", () => {
  const path = (name) => sharedPath("reference/retailer", name);
  const { fields, fieldsOrder } = readJson(path("config.json"));
  const inline = fields.map(({ paramsFile, ...field }) =>
    paramsFile ? { ...field, params: readJson(path(paramsFile)) } : field,
  );
  const { text } = decodeFile(readFileSync(path("products.csv")));
  const trimmed = (row) => ({
    ...withoutKind(row),
    fields: row.fields.map((cell) => ({ ...cell, text: cell.text.trim() })),
  });
  const rows = rowsIn(documentOf(text, { fields: inline, fieldsOrder, skipRows: [1] }));
  expect(rows.map(trimmed)).toEqual(readJson(path("expected.json")).map(trimmed));
});

const readCases = readFixture("user-cases.json").filter(({ kind }) => kind === "read");

test.each(readCases)("$id has faults on exactly its lines", ({ text, base64, fileName, problems }) => {
  const content = text ?? decodeFile(Buffer.from(base64, "base64")).text;
  const lines = faultsIn(documentOf(content, undefined, { fileName })).map(({ line }) => line);
  expect(lines).toEqual(problems.map(({ line }) => line));
});

describe.skipIf(!hasShared)("public suites", () => {
  const filesIn = (folder) =>
    readdirSync(sharedPath("corpus", folder), { recursive: true })
      .filter((name) => name.endsWith(".csv"))
      .map((name) => join(sharedPath("corpus", folder), name));
  const open = (path, rules?) => documentOf(readFileSync(path, "utf8"), rules);

  test("well-formed files give their cells, and no fault", () => {
    const files = filesIn("parse").filter((path) => !path.includes("bad-"));
    expect(files).toHaveLength(29);
    for (const path of files) {
      const expected = readJson(path.replace(/csv$/, "json"));
      const [header, ...rows] = cellsIn(open(path));
      const keyed = rows.map((row) => Object.fromEntries(row.map((cell, index) => [header[index], cell])));
      expect(Array.isArray(expected[0]) ? [header, ...rows] : keyed, path).toEqual(expected);
      expect(faultsIn(open(path)), path).toEqual([]);
    }
  });

  test("malformed files are reported", () => {
    const fields = ["foo", "bar", "baz"].map((name) => ({ name, rules: "present" }));
    const codes = filesIn("parse")
      .filter((path) => path.includes("bad-"))
      .map((path) => [/bad-(.*)\.csv/.exec(path)[1], faultsIn(open(path, { fields })).map(({ code }) => code)]);
    expect(Object.fromEntries(codes)).toEqual({
      "header-less-fields": ["column-count"],
      "header-more-fields": ["column-count"],
      "header-no-header": ["present", "present", "present"],
      "header-wrong-header": ["present", "present", "present"],
      "missing-quote": ["unclosed-quote"],
      "quotes-with-unescaped-quote": ["stray-quote"],
      "unescaped-quote": ["stray-quote"],
    });
  });

  test("the five real catalogues give no error and no warning", () => {
    const files = filesIn("catalogues");
    expect(files).toHaveLength(5);
    for (const path of files) {
      expect(
        problemsOf(readFileSync(path, "utf8")).filter(({ severity }) => severity !== "info"),
        path,
      ).toEqual([]);
    }
  });
});
