import { describe, expect, test } from "vitest";
import { STRAY_QUOTE, UNCLOSED_QUOTE } from "../../../src/core/syntax/cell-flags";
import { rowsOf } from "./scanning";

/** Rows between slashes and cells between bars. `<` starts an unclosed cell, and `*` one with a stray quote. */
function reading(text, width, changes = {}) {
  const mark = (flags) => (flags & UNCLOSED_QUOTE ? "<" : flags & STRAY_QUOTE ? "*" : "");
  const show = ({ cells }) => cells.map(({ text, flags }) => mark(flags) + text).join("|");
  return rowsOf(text, changes, width).map(show).join(" / ");
}

describe("an unclosed quote ends where its row gets the right width", () => {
  test.each([
    ['a,"b,c\nd,e,f\n', 3, "a|<b|c / d|e|f"],
    ['a,"b, tall,c\nd,e,f\n', 3, "a|<b, tall|c / d|e|f"],
    ['a,b,"c, d\r\ne,f,g', 3, "a|b|<c, d / e|f|g"],
    ['"a,b,c\rd,e,f', 3, "<a|b|c / d|e|f"],
    ['a,"b\nd,e,f\n', 3, "a|<b / d|e|f"],
    ['a,"b,c', 3, "a|<b|c"],
    ['a,b,c,"d,e', 3, "a|b|c|<d,e"],
    ['"', 1, "<"],
    ['"a,b\nc\n', 1, "<a,b / c"],
    ['a,"b,c,d\ne,f', 0, "a|<b|c|d / e|f"],
    ['a,"b,c\n\nd,"""e""x",f\n', 3, 'a|<b|c /  / d|"e"x|f'],
    ['a,"b,c\nd,"e",f\n', 3, "a|<b|c / d|e|f"],
    ['a,"b,c\n"d",e,f\n', 3, "a|<b|c / d|e|f"],
    ['a,"b,c\nd,12" wide,f\n', 3, 'a|<b|c / d|*12" wide|f'],
    ['a,"b,c\nd,"e,e",f\ng,h,i\n', 3, "a|<b|c / d|e,e|f / g|h|i"],
    ['"a","b,"c"\n"d","e","f"\n', 3, "a|<b|c / d|e|f"],
    ['"a, tall,"b","c"\n', 3, "<a, tall|b|c"],
    ['"a, tall,b,"c,c",d\n', 4, "<a, tall|b|c,c|d"],
    ['"a,b,"c"\n', 3, "<a|b|c"],
    ['"a,"b"\n', 0, "<a|b"],
    ['"a, "b", "c"\n', 3, "<a|b|c"],
    ['"a","b","c\n"d","e","f"\n', 3, "a|b|<c / d|e|f"],
    ['a,"b,c\nd,12" by 3",f\n', 3, 'a|<b|c / d|*12" by 3"|f'],
    ['a,"b,c\r\nd,12" by 3",f\r\n', 3, 'a|<b|c / d|*12" by 3"|f'],
    ['a,"b,c\n,12" by 3",f\n', 3, 'a|<b|c / |*12" by 3"|f'],
  ])("%j", (text, width, expected) => expect(reading(text, width)).toBe(expected));
});

describe("an unclosed cell spans the lines after it that are no rows", () => {
  test.each([
    ['a,"b\nmore,c\nd,e,f\n', 3, "a|<b\nmore|c / d|e|f"],
    ['a,"b\r\nmore\r\nstill,c\r\nd,e,f\r\n', 3, "a|<b\r\nmore\r\nstill|c / d|e|f"],
    ['a,b,"c\nmore\n\nd,e,f\n', 3, "a|b|<c\nmore /  / d|e|f"],
    ['a,"b,c\n,\nd,e,f', 3, "a|<b|c / | / d|e|f"],
    ['a,b,"c\nx', 3, "a|b|<c\nx"],
    ['a,b,"c\nmore', 3, "a|b|<c\nmore"],
    ['a,"b, b\nmore,c\n"d",e,f\n', 3, "a|<b, b\nmore|c / d|e|f"],
    ['a,"b\nmore,c\nd,"e,e",f\n', 3, "a|<b\nmore|c / d|e,e|f"],
    ['a,"b\nmore,c\n"d",e\n', 3, "a|<b\nmore|c / d|e"],
    ['a,"b\nmore,c,d\ne,f,g,h\n', 4, "a|<b\nmore|c|d / e|f|g|h"],
    ['a,"b\nmore\nd,e,f\n', 3, "a|<b / more / d|e|f"],
    ['a,"b\nmore\n"d",e\n', 3, "a|<b / more / d|e"],
    ['a,"b\nmore\n', 2, "a|<b\nmore"],
    ['a,"b\nmore,and,more,c\nd,e,f\n', 3, "a|<b\nmore,and,more|c / d|e|f"],
  ])("%j", (text, width, expected) => expect(reading(text, width)).toBe(expected));

  test.each([
    ['a,"b,c,d\ne,f,g\n', "a|<b|c|d / e|f|g"],
    ['a,"b,c,d\ne,f,g,h,i\n', "a|<b|c|d / e|f|g|h|i"],
    ['a,b,c,"d\ne,f\n', "a|b|c|<d\ne,f"],
    ['a,b,c,"d\ne,f,g,h,i,j\n', "a|b|c|<d\ne,f,g,h,i,j"],
  ])("but not one that is a row but for a cell: %j", (text, expected) => expect(reading(text, 4)).toBe(expected));

  test("but not further than recovery looks", () => {
    const [first] = rowsOf(`a,"b\n${"line\n".repeat(1000)}c,d\n`, {}, 2);
    expect(first.source).toBe('a,"b\n');
  });
});

describe("quotes inside a cell stay in it", () => {
  test.each([
    ['a,"say "hi" twice",c\nd,e,f', 3, 'a|*say "hi" twice|c / d|e|f'],
    ['a,"12" wide, oak",c', 3, 'a|*12" wide, oak|c'],
    ['a,b,"say "hi" twice"', 3, 'a|b|*say "hi" twice'],
    ['a,b,"12" wide"\r\n', 0, 'a|b|*12" wide'],
    ['a,"Oslo" edition,c\nd,e,f', 3, 'a|*"Oslo" edition|c / d|e|f'],
    ['a,"Oslo" edition,"c"\n', 3, 'a|*"Oslo" edition|c'],
    ['a,"Oslo" edition,"c"\n', 0, 'a|*"Oslo" edition|c'],
    ['a,"Oslo" edition\nb,c"\n', 2, 'a|*"Oslo" edition / b|*c"'],
    ['"Oslo, N" edition,b', 2, '*"Oslo, N" edition|b'],
    ['"Oslo" edition,12",c', 3, '*"Oslo" edition|*12"|c'],
    ['a,"first\n12" wide",c\nd,e,f', 3, 'a|*first\n12" wide|c / d|e|f'],
    ['"first\n12" wide"\nd', 1, '*first\n12" wide / d'],
    ['a,""Oslo",c', 3, 'a|*"Oslo|c'],
    ['a,""Oslo', 2, 'a|*""Oslo'],
    ['a,"x" y,c', 3, 'a|*"x" y|c'],
  ])("%j", (text, width, expected) => expect(reading(text, width)).toBe(expected));

  test("a space is no padding where it is the delimiter", () => {
    expect(reading('"a "b" c\n', 3, { delimiter: " " })).toBe("<a|b|c");
  });
});
