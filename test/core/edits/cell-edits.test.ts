import { describe, expect, test } from "vitest";
import {
  appendCells,
  joinCells,
  removeToken,
  replaceInCell,
  replaceToken,
  rewriteCell,
  setCell,
} from "../../../src/core/edits/cell-edits";
import { applyEdits } from "../../../src/core/edits/edit";
import { tokenize } from "../../../src/core/rules/tokens";
import { rowsOf } from "../syntax/scanning";

const after = (text, changes, edit) => applyEdits(text, edit(rowsOf(text, changes, 3)[0]));
const list = { delimiters: [";", ","], dictionary: undefined, missings: new Map() };

describe("setting a cell", () => {
  test.each([
    ["a,b,c", 1, "x", {}, "a,x,c"],
    ['a, "b" ,c', 1, "x", {}, 'a, "x" ,c'],
    ['a, "b" ,c', 1, 'x"', {}, 'a, "x""" ,c'],
    ['a,"b""",c', 1, "", {}, 'a,"",c'],
    ["a,b,c", 1, "x,y", {}, 'a,"x,y",c'],
    ["a,b,c", 1, '12" wide', {}, 'a,"12"" wide",c'],
    ["a,b,c", 1, "it's", { quote: "'" }, "a,it's,c"],
    ["a,b,c", 1, 'x"', { quote: "" }, 'a,x",c'],
    ["a, b, c", 1, "x,y", { spaceAfterDelimiter: true }, 'a, "x,y", c'],
    ["a", 0, "", {}, '""'],
    ["a,b", 0, "", {}, ",b"],
    ["a,b", 1, "", {}, "a,"],
    ["a,b", 0, "#", { comment: "#" }, '"#",b'],
    ["a,b", 1, "#", { comment: "#" }, "a,#"],
    ['a,b"b,c', 1, "x", {}, "a,x,c"],
    ['a,"b,c', 1, "x", {}, 'a,"x",c'],
    ['a,"b"b",c', 1, "x", {}, 'a,"x",c'],
    ['a,"b"b,c', 1, "x", { recovery: false }, 'a,"x",c'],
    ['a, "b" ,c', 1, "x\\", { escape: "\\" }, "a, x\\ ,c"],
    ['a,"b",c', 1, 'x"', { escape: "\\", doubleQuote: false }, 'a,"x\\"",c'],
    ["a\n", 2, "x,y", {}, 'a,,"x,y"\n'],
    ["a\n", 2, "", {}, "a\n"],
    ["a\n", 2, "x", { spaceAfterDelimiter: true }, "a, , x\n"],
    ["a\n", 2, "#", { comment: "#" }, "a,,#\n"],
    ["a\n", 2, "x", { spaceAfterDelimiter: true, delimiter: " " }, 'a "" x\n'],
    ['"a"\n', 2, "x", { quoteStyle: "all" }, '"a","","x"\n'],
  ])("%j at %i to %j under %j", (text, index, value, changes, expected) => {
    expect(after(text, changes, (row) => setCell(row, index, value))).toBe(expected);
  });

  test("to what it holds changes nothing, however it is written", () => {
    const [row] = rowsOf('a"a,"b"');
    expect([...setCell(row, 0, 'a"a'), ...setCell(row, 1, "b")]).toEqual([]);
  });

  test("is refused if the flavor cannot write the value", () => {
    expect(() => setCell(rowsOf("a,b", { quote: "" })[0], 0, "x,y")).toThrow("cannot be written in this flavor");
  });
});

test("padding goes after the last cell", () => {
  expect(after("a,b\r\n", {}, (row) => appendCells(row, 4))).toBe("a,b,,\r\n");
});

test("rewriting a cell mends its quotes, and only its own", () => {
  expect(after('a",b",c"', {}, (row) => rewriteCell(row, 1, 'b"'))).toBe('a","b""",c"');
});

test.each([
  ["a,b, c,d", 1, 2, 'a,"b, c",d'],
  ['a,b"', 0, 1, '"a,b"""'],
])("joining cells of %j", (text, first, last, expected) => {
  expect(after(text, {}, (row) => joinCells(row, first, last))).toBe(expected);
});

test("a part of a cell that the row lacks is the whole cell", () => {
  expect(after("a", {}, (row) => replaceInCell(row, 2, { start: 0, end: 0 }, "x"))).toBe("a,,x");
});

test("new cells go before a trailing delimiter", () => {
  const [row] = rowsOf("a,b,c,", { trailingDelimiter: true });
  expect(applyEdits("a,b,c,", appendCells(row, 4, "d"))).toBe("a,b,c,d,");
});

test("where nothing quotes, a quote is written as any other character", () => {
  expect(after("a,b", { quote: "" }, (row) => setCell(row, 1, '12"'))).toBe('a,12"');
});

describe("a token", () => {
  const tokenOf = (row, nth, rules = list) => tokenize(row.cellText(1), rules)[nth];

  test("is replaced alone, also past escaped quotes", () => {
    const [row] = rowsOf('a,"12"" red;  Gren ;Blue"');
    expect(replaceToken(row, 1, tokenOf(row, 1), "Green", list)).toEqual([{ start: 14, end: 18, text: "Green" }]);
  });

  test("is replaced alone in a bare cell, and under an escape that the cell does not use", () => {
    for (const [text, start] of [
      ["a,Red; Gren", 7],
      ['a,"Red; Gren"', 8],
    ]) {
      const [row] = rowsOf(text, { escape: "\\" });
      expect(replaceToken(row, 1, tokenOf(row, 1), "Green", list)).toEqual([{ start, end: start + 4, text: "Green" }]);
    }
  });

  test("brings quotes, and the list's escape, when its new text needs them", () => {
    const escaping = { ...list, escape: "\\" };
    const edit = (row) => replaceToken(row, 1, tokenOf(row, 1, escaping), "Pots, Pans", escaping);
    expect(after("a,Gifts; Pots; Toys", {}, edit)).toBe('a,"Gifts; Pots\\, Pans; Toys"');
  });

  test.each([
    [0, "a, Green ;Blue "],
    [1, "a, Red; Blue "],
    [2, "a, Red; Green "],
  ])("number %i is removed with one delimiter", (nth, expected) => {
    expect(after("a, Red; Green ;Blue ", {}, (row) => removeToken(row, 1, tokenOf(row, nth), list))).toBe(expected);
  });

  test("that stands alone leaves its cell empty", () => {
    expect(after("a,Red,c", {}, (row) => removeToken(row, 1, tokenOf(row, 0), list))).toBe("a,,c");
  });
});
