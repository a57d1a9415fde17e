import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { CsvError } from "../../../src/core/errors";
import { QUOTE_FAULT, QUOTED } from "../../../src/core/syntax/cell-flags";
import { encodeCell } from "../../../src/core/syntax/quoting";
import { Scanner } from "../../../src/core/syntax/scanner";
import { fuzz } from "../../support/fuzz";
import { cellsOf, cut, flavorWith, rowsOf, rowsOfPieces } from "./scanning";

const unit = fc.constantFrom(...'aab,,,;""\'\\ \t\n\r#é', "\r\n", "😀", "```");
const anyText = fc.string({ unit, maxLength: 60, size: "max" });
const table = fc.array(fc.array(fc.string({ unit, maxLength: 6 }), { minLength: 1, maxLength: 4 }), { minLength: 1 });
const anyFlavor = fc.record(
  {
    delimiter: fc.constantFrom(";", " ", "\t"),
    quote: fc.constantFrom("'", ""),
    escape: fc.constant("\\"),
    comment: fc.constant("#"),
    header: fc.constantFrom(1, 3),
    spaceAfterDelimiter: fc.boolean(),
    trailingDelimiter: fc.boolean(),
    fenced: fc.boolean(),
    doubleQuote: fc.boolean(),
    recovery: fc.boolean(),
  },
  { requiredKeys: [] },
);
const width = fc.nat(4);

test("on well-formed text the scanner agrees with Papa Parse", () => {
  const options = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t"),
    newline: fc.constantFrom("\n", "\r\n", "\r"),
    quotes: fc.boolean(),
  });
  fuzz(fc.tuple(table, options), ([rows, { delimiter, newline, quotes }]) => {
    const text = Papa.unparse([...rows, ["end"]], { delimiter, newline, quotes });
    expect(cellsOf(text, { delimiter })).toEqual(Papa.parse(text, { delimiter, newline }).data);
  });
});

test("the rows are the same however the text is cut", () => {
  const cases = fc.tuple(anyText, anyFlavor, width, fc.array(fc.nat(), { maxLength: 30 }));
  fuzz(cases, ([text, flavor, width, cuts]) => {
    expect(rowsOfPieces(cut(text, cuts), flavor, width)).toEqual(rowsOf(text, flavor, width));
  });
});

test("and so they are for texts longer than recovery looks", () => {
  const long = fc.array(fc.tuple(anyText, fc.constantFrom("a,b\n", "x", "x\n"), fc.nat(2500)), { maxLength: 5 });
  const cases = fc.tuple(long, width, fc.array(fc.nat(), { maxLength: 30 }));
  const sources = (rows) =>
    rows.map(({ source, cells }) => `${source}${cells.map(({ end, flags }) => [end, flags])}`).join("|");
  fuzz(
    cases,
    ([parts, width, cuts]) => {
      const text = parts.map(([odd, filler, count]) => odd + filler.repeat(count)).join("");
      expect(sources(rowsOfPieces(cut(text, cuts), {}, width))).toBe(sources(rowsOf(text, {}, width)));
    },
    25,
  );
});

test("rows that are scanned in blocks are the same as when each is scanned alone", () => {
  const letter = fc.constantFrom(..."aaaaab  !#\t\0\v-é\xffĬ綿", "😀");
  const bare = fc.string({ unit: letter, maxLength: 9 });
  const inner = fc.string({ unit: fc.oneof(letter, fc.constantFrom(...",;\\\n\r", "\r\n", '""')), maxLength: 9 });
  const cells = fc.array(
    fc.oneof(
      bare,
      inner.map((text) => `"${text}"`),
    ),
    { maxLength: 5 },
  );
  const usual = fc.tuple(cells, fc.constantFrom("\n", "\r\n", "\r", ",\n")).map(([row, end]) => row.join(",") + end);
  const rows = fc.array(fc.oneof({ arbitrary: usual, weight: 40 }, anyText), { minLength: 150 });
  const rowOf = (scanner) => {
    const { count, end, next, rowFlags, innerBreaks } = scanner;
    const cells = scanner
      .allFlags()
      .map((flags, at) => [scanner.startOf(at), scanner.endOf(at), scanner.limitOf(at), flags]);
    return String([count, end, next, rowFlags, innerBreaks, cells]);
  };
  let inBlocks = 0;
  fuzz(
    fc.tuple(rows, anyFlavor, width, fc.boolean()),
    ([rows, changes, width, final]) => {
      const [text, flavor] = [rows.join(""), flavorWith(changes)];
      const scannerOn = () => {
        const scanner = new Scanner(flavor);
        scanner.load(text, final);
        return scanner;
      };
      const [together, alone] = [[], []];
      for (let scanner = scannerOn(), at = 0; scanner.scan(at, width) === "row"; at = scanner.next) {
        together.push(rowOf(scanner));
        inBlocks += Number(scanner.block.size > 1);
      }
      for (let scanner, at = 0; (scanner = scannerOn()).scan(at, width) === "row"; at = scanner.next) {
        alone.push(rowOf(scanner));
      }
      expect(together).toEqual(alone);
    },
    60,
  );
  expect(inBlocks).toBeGreaterThan(1000);
});

test("every character of any text belongs to one cell, delimiter or line end", () => {
  fuzz(fc.tuple(anyText, anyFlavor, width), ([text, changes, width]) => {
    const flavor = flavorWith({ ...changes, trailingDelimiter: false });
    let rebuilt = "";
    for (const row of rowsOf(text, flavor, width)) {
      expect([row.start, row.line]).toEqual([rebuilt.length, rebuilt.split(/\r\n|\r|\n/).length]);
      const lineEnd = row.slice({ start: row.end, end: row.next });
      expect(lineEnd).toMatch(row.next === text.length ? /^(?:\r\n|\r|\n|)$/ : /^(?:\r\n|\r|\n)$/);
      rebuilt += row.cells.map((cell) => row.slice(cell)).join(flavor.delimiter) + lineEnd;
      for (const { start, contentStart, contentEnd, end, flags } of row.cells) {
        expect(start <= contentStart && contentStart <= contentEnd && contentEnd <= end).toBe(true);
        const around = `${text.slice(start, contentStart)}${text.slice(contentEnd, end)}`.replace(/[ \t]/g, "");
        if (!(flags & QUOTE_FAULT)) expect(around).toBe(flags & QUOTED ? flavor.quote.repeat(2) : "");
      }
    }
    expect(rebuilt).toBe(text);
  });
});

test("cells that are encoded read back the same, or are refused", () => {
  fuzz(fc.tuple(table, anyFlavor, fc.boolean()), ([rows, changes, wantsQuotes]) => {
    const flavor = flavorWith({ ...changes, header: false, trailingDelimiter: false });
    const encode = (value, index, row) =>
      encodeCell(value, flavor, { first: index === 0, last: index === row.length - 1 }, wantsQuotes);
    let text;
    try {
      text = rows.map((row) => `${row.map(encode).join(flavor.delimiter)}\n`).join("");
    } catch (error) {
      expect(error).toBeInstanceOf(CsvError);
      expect(flavor.quote === "" || flavor.escape !== null).toBe(true);
      return;
    }
    expect(cellsOf(text, flavor)).toEqual(rows);
  });
});
