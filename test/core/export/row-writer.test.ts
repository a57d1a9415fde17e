import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { CsvError } from "../../../src/core/errors";
import { RowWriter } from "../../../src/core/export/row-writer";
import { DEFAULT_FLAVOR } from "../../../src/core/syntax/flavor";
import { NAMED_FLAVORS, namedFlavor } from "../../../src/core/syntax/named-flavors";
import { readPrologue } from "../../../src/core/syntax/prologue";
import { cursorOver } from "../../../src/core/syntax/row-cursor";
import { fuzz } from "../../support/fuzz";

const flavorWith = (changes) => ({ ...DEFAULT_FLAVOR, header: false, ...changes });

function write(rows, changes = {}, escapeFormulas = false) {
  const writer = new RowWriter(flavorWith(changes), escapeFormulas);
  return rows.map((cells, nth) => writer.write(cells, nth + 1)).join("");
}

function readBack(text, changes) {
  const cursor = cursorOver(text.slice(readPrologue(text).length), flavorWith(changes));
  const rows = [];
  while (cursor.next()) rows.push(cursor.cellTexts());
  return rows;
}

const pieces = [..."a1,;|^]- \t\r\n\"'\\#\uFEFF", "sep=", "```"];
const cell = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4 });
const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 4 });

describe("what is written reads back as the same cells", () => {
  const flavor = fc.record({
    delimiter: fc.constantFrom(...",;|^]- \t"),
    quote: fc.constantFrom('"', "'", ""),
    escape: fc.constantFrom(null, "\\"),
    doubleQuote: fc.boolean(),
    quoteStyle: fc.constantFrom("minimal", "all", "nonnumeric", "none"),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    comment: fc.constantFrom(null, "#"),
    spaceAfterDelimiter: fc.boolean(),
    trailingDelimiter: fc.boolean(),
    fenced: fc.boolean(),
    recovery: fc.boolean(),
  });

  test("in any flavor, or is refused by one that lacks quotes or has an escape", () => {
    const check = ([rows, flavor]) => {
      let text;
      try {
        text = write(rows, flavor);
      } catch (error) {
        expect(error).toBeInstanceOf(CsvError);
        expect(flavor.quote === "" || flavor.escape !== null).toBe(true);
        return;
      }
      expect(readBack(text, flavor)).toEqual(rows);
    };
    fuzz(fc.tuple(rows, flavor), check, 3000);
  });

  test("for Papa Parse too", () => {
    fuzz(rows, (rows) => {
      const text = write(rows, NAMED_FLAVORS.excel);
      expect(Papa.parse(text, { delimiter: ",", newline: "\r\n" }).data.slice(0, rows.length)).toEqual(rows);
    });
  });
});

test("a refusal names the cell and the cause", () => {
  expect(() => write([["a"], ["b", "c,d\\"]], NAMED_FLAVORS.unix)).toThrow(
    'Row 2, column 2: "c,d\\" cannot be written in this flavor: its "\\" would escape a quote.',
  );
});

test("a first cell that looks like a comment is quoted, for readers that sniff", () => {
  expect(write([["#ff0000", "#red"]])).toBe('"#ff0000",#red\n');
});

test("a row of no cells is an empty line", () => {
  expect(write([[], [""]])).toBe('\n""\n');
});

describe("formulas", () => {
  test.each(["=1+1", "+A1", "-2+3", "@SUM(A1)", "=1+\n1", "\t=1", "\r1", " =1", "＝1", "+49 30 1234", "--1"])(
    "%j is escaped",
    (value) => expect(write([["a", value, "b"]], {}, true)).toBe(`a,"'${value}",b\n`),
  );

  test.each(["-5", "+5", "-.5", "-1.5e3", "-1.234", "-5%", "-", "a=b", "", "1-2"])("%j is left alone", (value) => {
    expect(write([["a", value]], {}, true)).toBe(`a,${value}\n`);
  });

  test("are left alone unless asked", () => {
    expect(write([["=1+1"]])).toBe("=1+1\n");
  });
});

test("a flavor's name may be spelled any way", () => {
  for (const name of ["ExcelTab", "excel-tab", "excel_tab"]) expect(namedFlavor(name)).toBe(NAMED_FLAVORS.excelTab);
  expect(() => namedFlavor("lotus")).toThrow('Unknown flavor "lotus". Choose excel, excel-tab, unix, unix-tab or php.');
});
