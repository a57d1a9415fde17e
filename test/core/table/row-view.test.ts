import { describe, expect, test } from "vitest";
import { columnViews, isOpenable, rowView } from "../../../src/core/table/row-view";
import { documentOf } from "../../support/documents";

const COLOR = {
  name: "color",
  title: "Colors",
  type: "param",
  required: true,
  params: ["Black", "Gold", "Grey"],
  missings: { Golden: { replace: "Gold" }, Orange: { ignore: true } },
};

function cellOf(text: string, field?: object, options?: object) {
  const rules = { flavor: { header: true, delimiter: "\t" }, fields: field ? [{ name: "a", ...field }] : [] };
  return rowView(documentOf(`a\tb\n${text}\tx\n`, rules).row(2), options).cells[0];
}

test("tags have a state, the dictionary's label and their span", () => {
  const view = rowView(documentOf("sku,color\nA1,black; Golden; Orange; Gery; Black\n", { fields: [COLOR] }).row(2));
  expect(view).toMatchObject({ kind: "data", row: 2, valid: false, skip: false });
  expect(view.cells[0]).toEqual({ column: 1, text: "A1" });
  expect(view.cells[1].tags).toEqual([
    { state: "found", text: "black", label: "Black", start: 0, end: 5 },
    { state: "replaced", text: "Golden", label: "Gold", start: 7, end: 13 },
    { state: "ignored", text: "Orange", label: "Orange", start: 15, end: 21 },
    { state: "not-found", text: "Gery", label: "Gery", start: 23, end: 27 },
    { state: "ignored", text: "Black", label: "Black", start: 29, end: 34 },
  ]);
  expect(view.cells[1].problems.map(({ severity }) => severity)).toEqual(["info", "error"]);
});

test("a skipped row has no tags, and a row's own problem is on no cell", () => {
  const document = documentOf("sku,color\nA1,Gery\nA2,Gold,extra\n", { fields: [COLOR], skipRows: [2] });
  expect(rowView(document.row(2))).toMatchObject({ skip: true, cells: [{ text: "A1" }, { text: "Gery" }] });
  expect(rowView(document.row(2)).cells[1].tags).toBeUndefined();
  const long = rowView(document.row(3));
  expect(long.cells.map(({ text }) => text)).toEqual(["A2", "Gold", "extra"]);
  expect(long.problems[0].message).toMatch(/^Row 3 has 3 cells/);
});

describe("labels", () => {
  test.each([
    ["link", " https://shop.example/p?x=1 ", { label: "Link", link: "https://shop.example/p?x=1" }],
    ["image", "http://shop.example/a/mug.png?w=1/2#top", { label: "mug.png", link: expect.any(String) }],
    ["link", "", {}],
    ["link", "javascript:alert(1)", {}],
    ["image", "mug.png", {}],
    ["text", "x".repeat(50), {}],
    ["text", "😀".repeat(50), {}],
    ["text", "😀".repeat(51), { label: `${"😀".repeat(50)} ...` }],
    [undefined, "x".repeat(60), {}],
  ])("%s: %s", (display, text, expected) => {
    expect(cellOf(text, { display })).toEqual({ column: 1, text, ...expected });
  });

  test("an unchecked column is shortened only on request", () => {
    expect(cellOf("abcdef", undefined, { textLength: 3 }).label).toBeUndefined();
    expect(cellOf("abcdef", undefined, { textLength: 3, cropSkipped: true }).label).toBe("abc ...");
  });

  test("only web and mail addresses open", () => {
    const addresses = ["HTTP://a.example", "mailto:a@b.example", "file:///etc", "command:x", "https://", "http://a\nb"];
    expect(addresses.map(isOpenable)).toEqual([true, true, false, false, false, false]);
  });
});

test("a long cell is clipped between characters, with the tags and problems of that part", () => {
  expect(cellOf("ab😀c", undefined, { clipAt: 3 })).toEqual({ column: 1, text: "ab", clipped: true });
  const { tags, problems } = cellOf("x;y;z;w", { type: "param", params: ["a"] }, { clipAt: 3 });
  expect([tags.length, problems.length]).toEqual([2, 2]);
});

test("columns have their header, field and problems", () => {
  const document = documentOf("sku,color,sku\nA1,Gold,B1\n", { flavor: { header: true }, fields: [COLOR] });
  expect(columnViews(document.layout, 4, document.row(1))).toEqual([
    { column: 1, header: "sku", field: null },
    {
      column: 2,
      header: "color",
      field: { name: "color", title: "Colors", type: "param", required: true, delimiters: [";", ","] },
    },
    { column: 3, header: "sku", field: null, problems: [expect.objectContaining({ severity: "warning" })] },
    { column: 4, header: null, field: null },
  ]);
});
