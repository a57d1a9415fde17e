import { describe, expect, test } from "vitest";
import { CsvError, flavors, formatCsv, paramField, parseDocument, readDocument, textField } from "../../src/library";
import { hasShared, readFixture, readJson, sharedPath } from "../support/shared";
import { cellsOf } from "./support";

describe("fgetcsv", () => {
  test.each(readFixture("reference/fgetcsv.json"))("$name", async (known) => {
    const flavor = { ...flavors.php, delimiter: known.separator, quote: known.enclosure, escape: known.escape };
    const reading = cellsOf(Buffer.from(known.input), { flavor, skip: known.skipEmpty ? "empty" : undefined });
    if (known.error) return expect(reading).rejects.toThrow(CsvError);
    const rows = (await reading).map((cells) => (cells.length === 0 ? [null] : cells));
    expect(rows).toEqual(known.corrected ?? known.expected);
  });
});

describe("CSVelte's writer", () => {
  const flavorOf = ({ delimiter, quoteChar, escapeChar, doubleQuote, quoteStyle, lineTerminator }) => ({
    delimiter,
    quote: quoteChar,
    escape: escapeChar,
    doubleQuote,
    quoteStyle: quoteStyle.replace("quote_", ""),
    lineEnd: lineTerminator,
  });

  test.each(readFixture("reference/writer.json"))("$name", async (known) => {
    const { rows, headerRow: header, corrected: text = known.expected } = known;
    const flavor = flavorOf(known.attributes);
    expect(formatCsv(rows, { header, flavor })).toBe(text);
    if (typeof known.flavor === "string") {
      expect(formatCsv(rows, { header, flavor: known.flavor === "Default" ? undefined : known.flavor })).toBe(text);
    }
    const readBack = await cellsOf(text, { flavor: { ...flavor, header: header !== undefined } });
    expect(readBack).toEqual(rows.map((cells) => cells.map(String)));
  });
});

describe("item-parser", () => {
  const rulesOf = ({ delimiter, fields, fieldsOrder, skipRows = [] }) => ({
    flavor: { delimiter, header: false },
    fields: fields.map(({ name, type, params, ...options }) =>
      type === "param" ? paramField(name, params, options) : textField(name, options),
    ),
    fieldsOrder,
    skipRows: skipRows.map((index) => index + 1),
  });

  /** As lists of pairs, so that the order counts too. */
  function expectMissing(doc, expected) {
    const numberOf = (decision) => (decision.ignore ? -1 : (decision.replace ?? decision));
    const ours = doc.missing().map(({ field, text, decision }) => [field, text, numberOf(decision)]);
    const theirs = Object.entries(expected).flatMap(([field, list]) =>
      Object.entries(list).map((pair) => [field, ...pair]),
    );
    expect(ours).toEqual(theirs);
  }

  const cases = readFixture("reference/item-parser.json").filter(({ expectedMissing }) => expectedMissing);

  test.each(cases)("the missing list of: $name", (known) => {
    expectMissing(parseDocument(known.csv, { rules: rulesOf(known) }), known.expectedMissing);
  });

  test.skipIf(!hasShared)("the retailer's rows and missing list", async () => {
    const read = (name) => readJson(sharedPath("reference/retailer", name));
    const config = read("config.json");
    const fields = config.fields.map(({ paramsFile, ...field }) => ({
      ...field,
      params: paramsFile && read(paramsFile),
    }));
    const rules = rulesOf({ ...config, fields });
    const doc = await readDocument({ path: sharedPath("reference/retailer/products.csv") }, { rules });
    const trimmed = ({ row, valid, skip, fields }) => ({
      row,
      valid,
      skip,
      fields: fields.map((cell) => ({ ...cell, text: cell.text.trim() })),
    });
    expect([...doc.rows()].map(trimmed)).toEqual(read("expected.json").map(trimmed));
    expectMissing(doc, read("expected-missing.json"));
  });
});
