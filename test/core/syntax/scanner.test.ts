import { describe, expect, test } from "vitest";
import { MAX_CELL_LENGTH, MAX_COLUMNS, MAX_ROW_LENGTH } from "../../../src/core/limits";
import { ESCAPED, OVERLONG, QUOTED, STRAY_QUOTE, TAIL, UNCLOSED_QUOTE } from "../../../src/core/syntax/cell-flags";
import { Scanner } from "../../../src/core/syntax/scanner";
import { cellsOf, flavorWith, rowsOf } from "./scanning";

const flagsOf = (text, changes?, width?) => rowsOf(text, changes, width)[0].cells.map(({ flags }) => flags);

function scannerOf(text, final, changes?) {
  const scanner = new Scanner(flavorWith(changes));
  scanner.load(text, final);
  return scanner;
}

describe("cells", () => {
  test.each([
    ["", []],
    ["a", [["a"]]],
    ["a,b\n", [["a", "b"]]],
    [",", [["", ""]]],
    ["\n\n", [[""], [""]]],
    ["a\rb\r\nc\n\rd", [["a"], ["b"], ["c"], [""], ["d"]]],
    [" a , b ", [[" a ", " b "]]],
    ['"a,b","c\r\nd"', [["a,b", "c\r\nd"]]],
    ['"",""""', [["", '"']]],
    ['"a ""b""",c', [['a "b"', "c"]]],
    ['"a"\r"b"\n', [["a"], ["b"]]],
    [' \t"a" \t,b, "c" ', [["a", "b", "c"]]],
    ['a,"b\\",c', [["a", "b\\", "c"]]],
  ])("%j", (text, rows) => {
    expect(cellsOf(text)).toEqual(rows);
    expect(rowsOf(text).flatMap(({ cells }) => cells.filter(({ flags }) => flags & ~(QUOTED | ESCAPED)))).toEqual([]);
  });

  test.each([
    ['"a\\"b","c""d"', { escape: "\\" }, ['a"b', 'c"d']],
    ['"a\\",b",c', { escape: "\\" }, ['a",b', "c"]],
    ['"a\\\\",b', { escape: "\\" }, ["a\\\\", "b"]],
    ['"a\\\\\\"",b\\,c', { escape: "\\" }, ['a\\\\"', "b\\", "c"]],
    ['"a""b"', { escape: '"' }, ['a"b']],
    ["'a,b',it's", { quote: "'" }, ["a,b", "it's"]],
    ['"a,b"', { quote: "" }, ['"a', 'b"']],
    [' a,  b, "c,d"', { spaceAfterDelimiter: true }, [" a", "b", "c,d"]],
    ['  a   b "c d"', { delimiter: " ", spaceAfterDelimiter: true }, ["a", "b", "c d"]],
    ['"a"\t\t"b"', { delimiter: "\t" }, ["a", "", "b"]],
    ['"a"  "b"', { delimiter: " " }, ["a", "", "b"]],
  ])("%j under %j", (text, changes, cells) => {
    expect(cellsOf(text, changes)).toEqual([cells]);
    expect(flagsOf(text, changes).filter((flags) => flags & ~(QUOTED | ESCAPED))).toEqual([]);
  });

  test("flags say how each cell is written", () => {
    expect(flagsOf('a,"b","c""",d"e, "f" ,"g"')).toEqual([0, QUOTED, QUOTED | ESCAPED, STRAY_QUOTE, QUOTED, QUOTED]);
  });

  test("a trailing delimiter starts no cell, unless the row needs one", () => {
    const text = 'a,b,\nc,\nd,e,,\nf,g,""\nh,i,j\n\n';
    const rows = [["a", "b"], ["c", ""], ["d", "e", ""], ["f", "g", ""], ["h", "i", "j"], [""]];
    expect(cellsOf(text, { trailingDelimiter: true }, 2)).toEqual(rows);
    expect(cellsOf("a,\n\n", { trailingDelimiter: true })).toEqual([["a"], [""]]);
  });

  test("a wide row keeps every cell", () => {
    const cells = Array.from({ length: 200 }, (_, index) => `"${index}`);
    const [row] = rowsOf(cells.map((cell) => `""${cell}"`).join(","));
    expect(row.cells.map(({ text }) => text)).toEqual(cells);
    expect(row.cells.map((cell) => row.slice(cell))).toEqual(cells.map((cell) => `""${cell}"`));
  });

  test("and so does a wide row without quotes", () => {
    const cells = Array.from({ length: 200 }, (_, index) => String(index));
    expect(cellsOf(`${cells}\n${cells}`)).toEqual([cells, cells]);
  });

  test("nothing of an earlier row shows past the end of a short one", () => {
    const scanner = scannerOf('a,"b\n",c"\nd\n', true);
    scanner.scan(0, 0);
    expect([scanner.rowFlags, scanner.innerBreaks]).toEqual([QUOTED | STRAY_QUOTE, 1]);
    scanner.scan(scanner.next, 0);
    expect([scanner.cellText(0), scanner.cellText(1), scanner.rowFlags, scanner.innerBreaks]).toEqual(["d", "", 0, 0]);
  });
});

describe("without recovery", () => {
  test.each([
    ['"a"b"c,d', [['ab"c', "d"]], QUOTED | STRAY_QUOTE | TAIL],
    ['"a" ,d', [["a ", "d"]], QUOTED | STRAY_QUOTE | TAIL],
    ['"a"b', [["ab"]], QUOTED | STRAY_QUOTE | TAIL],
    ['"a""b",c\nd', [['a"b', "c"], ["d"]], QUOTED | ESCAPED],
    ['"a"', [["a"]], QUOTED],
    ['"a,b\nc,d\n', [["a,b\nc,d\n"]], QUOTED | UNCLOSED_QUOTE],
  ])("%j", (text, rows, flags) => {
    expect(cellsOf(text, { recovery: false })).toEqual(rows);
    expect(flagsOf(text, { recovery: false })[0]).toBe(flags);
  });
});

describe("resuming", () => {
  test("a quote in an earlier text does not show in the next", () => {
    const scanner = scannerOf('a,b,c,"d"\n', true);
    scanner.scan(0, 0);
    scanner.load('"e,f",g\n', true);
    scanner.scan(0, 0);
    expect([scanner.cellText(0), scanner.cellText(1)]).toEqual(["e,f", "g"]);
  });

  test("a scan can start at any row, in any order", () => {
    const scanner = scannerOf('a,"b"\r\nc,d\r"e",f\n', true);
    const rowAt = (start) => (scanner.scan(start, 0), [scanner.cellText(0), scanner.cellText(1), scanner.next]);
    expect([11, 0, 7, 0].map(rowAt)).toEqual([
      ["e", "f", 17],
      ["a", "b", 7],
      ["c", "d", 11],
      ["a", "b", 7],
    ]);
    expect(scanner.scan(17, 0)).toBe("end");
  });

  test.each(["", "a", "a,b\r", '"a\n', '"a"', '"a" ', '"a""', '"a"b\nc\n'])("%j waits for more", (text) => {
    expect(scannerOf(text, false).scan(0, 0)).toBe("more");
  });

  test.each(['"a\n', '"a"b'])("%j waits for more without recovery too", (text) => {
    expect(scannerOf(text, false, { recovery: false }).scan(0, 0)).toBe("more");
  });

  test.each(["a\n", '"a"\n', '"a""" \n', "a\rb", `"a\n${"b\n".repeat(9)}"c"\n${"d\n".repeat(3000)}`])(
    "%# is settled",
    (text) => {
      expect(scannerOf(text, false).scan(0, 0)).toBe("row");
    },
  );

  test("the horizon covers what was read to settle a row", () => {
    const horizonOf = (text) => {
      const scanner = scannerOf(text, true);
      scanner.scan(0, 0);
      return scanner.lookaheadEnd;
    };
    expect(horizonOf("ab\rcd\n")).toBe(4);
    expect(horizonOf(`"a\n${"b\n".repeat(5000)}"c"\n`)).toBeGreaterThan(10_004);
    expect(horizonOf(`"a\nb"${" ".repeat(9000)}c\n`)).toBeGreaterThan(9005);
  });
});

describe("limits", () => {
  const longest = "x".repeat(MAX_CELL_LENGTH);

  test("a row may have as many columns as the limit, and no more", () => {
    expect(scannerOf(",".repeat(MAX_COLUMNS - 1), true).scan(0, 0)).toBe("row");
    expect(scannerOf(",".repeat(MAX_COLUMNS), true).scan(0, 0)).toBe("columns");
  });

  test("a cell or comment may be as long as the limit, and no longer", () => {
    expect(scannerOf(`a,${longest}`, true).scan(0, 0)).toBe("row");
    expect(scannerOf(`a,${longest}x`, true).scan(0, 0)).toBe("cell-length");
    expect(scannerOf(`a\n${longest}`, true).scanLine(2)).toBe("row");
    expect(scannerOf(`${longest}x`, true).scanLine(0)).toBe("cell-length");
  });

  test.each([
    ["plain", '"a\nb"'],
    ["with a doubled quote", '"a""\nb"'],
  ])("a quoted cell is measured from its own start, however far into the text: %s", (_, cell) => {
    const scanner = scannerOf(`${longest}\n${longest}\n${cell},c\n"d\ne\n`, true);
    expect(scanner.scan(2 * longest.length + 2, 2)).toBe("row");
    expect([scanner.count, scanner.innerBreaks, scanner.rowFlags & ~ESCAPED]).toEqual([2, 1, QUOTED]);
    scanner.scan(scanner.next, 1);
    expect(scanner.rowFlags & (UNCLOSED_QUOTE | OVERLONG)).toBe(UNCLOSED_QUOTE);
  });

  test("a row may be as long as the limit", () => {
    const text = `${longest},${longest.slice(1)}`;
    expect([text.length, scannerOf(text, true).scan(0, 0)]).toEqual([MAX_ROW_LENGTH, "row"]);
  });

  test("a row is refused past its limit, before its end has come", () => {
    const third = "x".repeat(MAX_ROW_LENGTH / 3);
    const text = [third, third, third, third].join(",");
    expect(scannerOf(text, true).scan(0, 0)).toBe("row-length");
    expect(scannerOf(text, false).scan(0, 0)).toBe("row-length");
    expect(scannerOf(text, false).scan(2 * third.length + 2, 0)).toBe("more");
  });

  test("a quote that stays open past the limit for a cell is unclosed, and the next rows read normally", () => {
    const scanner = scannerOf(`"a\nb\n${longest}",${"c\n".repeat(5000)}`, false);
    expect(scanner.scan(0, 1)).toBe("row");
    expect([scanner.cellText(0), scanner.flagsOf(0) & (UNCLOSED_QUOTE | OVERLONG)]).toEqual([
      "a",
      UNCLOSED_QUOTE | OVERLONG,
    ]);
  });

  test("an endless quoted cell is refused without recovery", () => {
    expect(scannerOf(`"${longest}${"x".repeat(9000)}`, false, { recovery: false }).scan(0, 0)).toBe("cell-length");
    expect(scannerOf(`"${longest}`, false).scan(0, 0)).toBe("more");
  });
});
