import { beforeEach, describe, expect, test, vi } from "vitest";
import { MAX_CELL_LENGTH, MAX_COLUMNS } from "../../../src/core/limits";
import { cursorOver, RowCursor } from "../../../src/core/syntax/row-cursor";
import { cut, flavorWith, rowsOf, rowsOfPieces } from "./scanning";

const TOP = { offset: 0, row: 1, line: 1 };
const kindsOf = (text, changes) => rowsOf(text, changes).map(({ kind }) => kind);
const sourceOf = (text) => ({ read: (start, end) => text.slice(start, end) });

describe("kinds of row", () => {
  test("above the header stand titles, comments and blank rows", () => {
    const text = 'Report\n# a "note, b\n ,\t\nsku,name\n#1,Mug\n\n"",\n';
    expect(kindsOf(text, { header: 4 })).toEqual(["title", "comment", "blank", "header", "data", "blank", "data"]);
    expect(rowsOf(text, { header: 4 })[1].cells.map((cell) => cell.text)).toEqual(['# a "note, b']);
  });

  test("a stated comment mark works anywhere, but never takes the header", () => {
    expect(kindsOf("//id,name\n// note\n/1,Mug\n", { header: 1, comment: "//" })).toEqual([
      "header",
      "comment",
      "data",
    ]);
  });

  test("a code fence is a comment only in a fenced file", () => {
    const text = "```csv\nsku\nA1\n```\n";
    expect(kindsOf(text, { header: 2, fenced: true })).toEqual(["comment", "header", "data", "comment"]);
    expect(kindsOf(text, { header: 2 })).toEqual(["title", "header", "data", "data"]);
  });

  test("the header and titles keep their own width", () => {
    const rows = rowsOf('"a,b\n"c,d\n"e,f\n', { header: 2 }, 1);
    expect(rows.map(({ cells }) => cells.length)).toEqual([2, 2, 1]);
  });
});

describe("a cursor that pulls its text", () => {
  test("resumes at any row, and reads rows longer than its window", () => {
    const long = "x".repeat(700_000);
    const text = `a\n"b\nb"\n${"c\n".repeat(30_000)}${long}\nd`;
    const cursor = new RowCursor(flavorWith(), 1, { offset: 2, row: 2, line: 2 }, sourceOf(text));
    cursor.next();
    expect([cursor.row, cursor.line, cursor.rowSource(), cursor.following]).toEqual([
      2,
      2,
      '"b\nb"\n',
      { offset: 8, row: 3, line: 4, above: "table" },
    ]);
    while (cursor.row < 30_003) cursor.next();
    expect(cursor.cellTexts()).toEqual([long]);
    cursor.next();
    expect(cursor.snapshot()).toMatchObject({ number: 30_004, line: 30_005, start: text.length - 1, source: "d" });
    expect([cursor.next(), cursor.lookaheadEnd > text.length]).toEqual([false, true]);
  });

  test("never reads much at once", () => {
    const lengths = [];
    const text = "a,b\n".repeat(100_000);
    const read = (start, end) => (lengths.push(end - start), text.slice(start, end));
    const cursor = new RowCursor(flavorWith(), 2, TOP, { read });
    while (cursor.next());
    expect([cursor.row, Math.max(...lengths) < 65_536]).toEqual([100_000, true]);
  });

  test("has its horizon past all that a broken quote made it read", () => {
    const text = `a\n"b\n${"c\n".repeat(5000)}"d"\n`;
    const cursor = new RowCursor(flavorWith(), 1, { offset: 2, row: 2, line: 2 }, sourceOf(text));
    cursor.next();
    expect([cursor.rowSource(), cursor.lookaheadEnd > 10_005]).toEqual(['"b\n', true]);
  });

  test("reads little for a first row", () => {
    let furthest = 0;
    const text = "a,b\n".repeat(100_000);
    const read = (start, end) => ((furthest = end), text.slice(start, end));
    const cursor = new RowCursor(flavorWith(), 2, TOP, { read });
    cursor.next();
    expect([furthest < 50_000, cursor.lookaheadEnd]).toEqual([true, 5]);
  });
});

describe("a cursor that is given its text", () => {
  test("gives each row as soon as it is whole", () => {
    const cursor = new RowCursor(flavorWith(), 2, TOP);
    const arrives = (piece) => (cursor.append(piece), cursor.next());
    expect(["a,", "b", "\n", "c,d\r", "\n"].map(arrives)).toEqual([false, false, true, false, true]);
  });

  test.each([
    ["between rows", 12_000],
    ["in a short row", 12_001],
    ["far from the end of a long row", 24_010],
    ["far from the start of a long row", 36_000],
  ])("reads long pieces alike when they are cut %s", (_, offset) => {
    const short = "a,b\n".repeat(6000);
    const text = `${short}c,"${"d\n".repeat(7500)}"\n${short}e,f`;
    const places = (rows) => rows.map(({ start, line, source }) => [start, line, source]);
    for (const pieces of [cut(text, [offset]), cut(text, [offset, offset + 18_001])]) {
      expect(places(rowsOfPieces(pieces, {}, 2))).toEqual(places(rowsOf(text, {}, 2)));
    }
  });

  test("reads all of the pieces that came since it was last asked", () => {
    const cursor = new RowCursor(flavorWith(), 1, TOP);
    for (const piece of ["a\n".repeat(3000), "b\n"]) cursor.append(piece);
    while (cursor.next());
    expect(cursor.row).toBe(3001);
  });

  test("waits with a very long row until its text has doubled", () => {
    const cursor = new RowCursor(flavorWith(), 1, TOP);
    const arrives = (piece) => (cursor.append(piece), cursor.next());
    expect(["a".repeat(100_000), "\n", "b".repeat(99_999)].map(arrives)).toEqual([false, false, true]);
  });

  test("does not scan an unfinished row again for each piece", () => {
    const cursor = new RowCursor(flavorWith(), 1, TOP);
    const scan = vi.spyOn(cursor.scanner, "scan");
    for (const piece of ["a".repeat(100_000), ..."b".repeat(50)])
      expect((cursor.append(piece), cursor.next())).toBe(false);
    expect(scan.mock.calls.length).toBeLessThan(5);
  });

  test("reads the doubled quotes of a long cell, wherever they fall", () => {
    const value = 'a"b""'.repeat(40_000);
    expect(rowsOf(`"${value.replaceAll('"', '""')}"\n`)[0].cellText(0) === value).toBe(true);
  });

  test("holds a row back until it can tell what follows", () => {
    const cursor = new RowCursor(flavorWith(), 1, TOP, undefined, { lookahead: 4 });
    const arrives = (piece) => (cursor.append(piece), cursor.next());
    expect(["a\n", "bcd", "e"].map(arrives)).toEqual([false, false, true]);
    expect(cursor.lookaheadEnd).toBe(7);
  });

  test.each([
    ["a\n", true],
    ["a\n\nb", true],
    ["a\n ,\t\r\nb", true],
    ["a\n```", true],
    ["a\n,b", false],
  ])("the first row of %j ends a paragraph: %s", (text, expected) => {
    const cursor = new RowCursor(flavorWith({ fenced: true }), 1, TOP, sourceOf(text), { lookahead: 16 });
    cursor.next();
    expect(cursor.endsParagraph()).toBe(expected);
  });
});

test.each([
  [() => "x".repeat(MAX_CELL_LENGTH + 1), "Row 2, on line 3, holds a cell longer than 32 MB, the limit for a cell."],
  [() => `${"x".repeat(MAX_CELL_LENGTH)},`.repeat(2), "Row 2, on line 3, is longer than 64 MB, the limit for a row."],
  [() => ",".repeat(MAX_COLUMNS), "Row 2, on line 3, has more than 250,000 columns, the limit for a row."],
])("a row past a limit is refused by name (%#)", (makeRow, message) => {
  const cursor = cursorOver(`"a\nb"\n${makeRow()}`, flavorWith());
  cursor.next();
  expect(() => cursor.next()).toThrow(message);
});

describe("a kept row", () => {
  let row;
  beforeEach(() => {
    [, row] = rowsOf('x\nab,"c ""d""\r\ne",f\n');
  });

  test("counts a lone CR in a cell as a line break", () => {
    expect(rowsOf('"a\rb"')[0].positionAt(3)).toEqual({ line: 2, character: 1 });
  });

  test("finds a part of a cell past backslashes and quotes that escape nothing", () => {
    const written = (text, changes) => {
      const [row] = rowsOf(text, changes, 1);
      const cell = row.cellAt(0);
      return row.slice(row.spanOf(cell, { start: cell.text.indexOf("x"), end: cell.text.length }));
    };
    expect(written('"12" wide x"')).toBe("x");
    expect(written('"a\\"\\"b x"', { escape: "\\" })).toBe("x");
    expect(written('"a\\""b x"')).toBe("x");
  });

  test("places offsets by line and character", () => {
    const positions = [2, 5, 15, 18].map((offset) => Object.values(row.positionAt(offset)));
    expect(positions).toEqual([
      [2, 1],
      [2, 4],
      [3, 1],
      [3, 4],
    ]);
  });

  test("finds the cell at an offset", () => {
    expect([0, 2, 4, 5, 17, 18, 99].map((offset) => row.indexAt(offset))).toEqual([0, 0, 0, 1, 1, 2, 2]);
  });

  test("finds where a part of a cell is written, past escaped quotes", () => {
    const written = (start, end) => row.slice(row.spanOf(row.cellAt(1), { start, end }));
    expect([written(0, 2), written(2, 3), written(3, 4), written(2, 5), written(7, 8)]).toEqual([
      "c ",
      '""',
      "d",
      '""d""',
      "e",
    ]);
  });

  test("has nothing past its end", () => {
    expect(row.cellText(3)).toBe("");
    expect(() => row.cellAt(3)).toThrow("Row 2 has no column 4.");
  });
});
