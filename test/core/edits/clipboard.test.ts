import { describe, expect, test } from "vitest";
import { readPasted } from "../../../src/core/edits/clipboard";
import { block, edited, finish, openTable } from "../../support/table";

const readClipboard = (text: string) => readPasted({ text });

test.each([
  [
    'Jug\tRed; Blue\r\n"Tray\nlarge"\tGreen\r\n',
    [
      ["Jug", "Red; Blue"],
      ["Tray\nlarge", "Green"],
    ],
  ],
  ["a,b;c\rd,e;f", [["a,b;c"], ["d,e;f"]]],
  ['"a\r\nb"\t"say ""hi"""', [["a\nb", 'say "hi"']]],
  [
    '"Big" mug\t5" nail\nx\ty\n',
    [
      ['"Big" mug', '5" nail'],
      ["x", "y"],
    ],
  ],
  ['"Big" box\t"two\nlines"\r\n', [['"Big" box', "two\nlines"]]],
  ['"q"\t""\t"open\nx', [['"q"', '""', '"open'], ["x"]]],
  ["a\n\nb\n\n", [["a"], [""], ["b"], [""]]],
  ["007\t 1.50 \t", [["007", " 1.50 ", ""]]],
  ["", [[""]]],
])("the clipboard's %j", (text, cells) => {
  expect(finish(readClipboard(text))).toEqual(cells);
});

test.each([999, 1000, 1001, 2000])("a block of %i rows is read whole, with pauses", (count) => {
  const text = Array.from({ length: count }, (_, nth) => `${nth}\t"a\nb"\r\n`).join("");
  expect(finish(readClipboard(text))).toEqual(Array.from({ length: count }, (_, nth) => [String(nth), "a\nb"]));
  expect([...readClipboard(text)]).toHaveLength(Math.floor(count / 1000));
});

test("an HTML table gives the cells, and the text their exact spaces unless it has lost a break", () => {
  const table = [["a b", "two\nlines", "t\tu", "other"]];
  const cells = finish(readPasted({ text: " a  b\ttwo lines\tt u\tx\n", table }));
  expect(cells).toEqual([[" a  b", "two\nlines", "t\tu", "other"]]);
});

describe("copying", () => {
  test("writes what a spreadsheet reads, and pasting it gives the same cells", async () => {
    const page = await openTable('a,b,c\n"x\ny",-,"t\tu"\n"1,5",-,"""q"""\n,,\n,,\n');
    await page.edit("copy", { block: block(1, 2, 1, 3) });
    expect(page.clipboard).toBe('"x\ny"\t"t\tu"\r\n1,5\t"""q"""');
    await page.edit("paste", { block: block(3, 3, 1), hiddenColumns: [2], text: null });
    expect(page.file.text).toBe('a,b,c\n"x\ny",-,"t\tu"\n"1,5",-,"""q"""\n"x\ny",,t\tu\n"1,5",,"""q"""\n');
  });

  test("a column of values with the delimiter in them is pasted back as it was", async () => {
    const page = await openTable('a,b\n"1,5",x\n"2,5",y\nz,z\n', undefined, { header: 1 });
    await page.edit("copy", { block: block(1, 2, 1) });
    await page.edit("paste", { block: block(2, 2, 1), hiddenColumns: [], text: page.clipboard });
    expect(await page.column()).toEqual(["1,5", "1,5", "2,5"]);
  });

  test("keeps an empty last cell, and follows the order of the view", async () => {
    const page = await openTable("a,b\n,3\ny,1\nx,2\n", undefined, { header: 1 });
    await page.setView({ sort: { column: 1, descending: false } });
    await page.edit("copy", { block: block(1, 3, 1) });
    expect(finish(readClipboard(page.clipboard))).toEqual([["x"], ["y"], [""]]);
  });

  test("refuses more than it can hold", async () => {
    const page = await openTable(`a,b\n1,${"x".repeat(2 ** 20)}\n`);
    const columns = new Array(65).fill(2);
    await expect(page.edit("copy", { block: block(1, 1, ...columns) })).rejects.toThrow("the limit for copying");
  });
});

describe("pasting", () => {
  const TEXT = "a,b\n1,2\n3,4\n";
  const pasted = (text, selection, clipboard, flavor = { header: 1 }) =>
    edited(text, "paste", { block: selection, hiddenColumns: [], text: clipboard }, flavor);

  test.each([
    ["one cell fills the selection", block(1, 2, 1, 2), "x", "a,b\nx,x\nx,x\n"],
    ["one row fills the selection", block(1, 2, 1, 2), "x\ty", "a,b\nx,y\nx,y\n"],
    ["a block that does not fit is pasted once", block(1, 2, 1), "x\ty", "a,b\nx,y\n3,4\n"],
    ["a short line leaves the other cells", block(1, 1, 1), "x\ty\nz", "a,b\nx,y\nz,4\n"],
    ["lines in the file's flavor are rows", block(1, 1, 1), 'p,"q\tr"\ns\n', "a,b\np,q\tr\ns,4\n"],
    ["one line is a row in the first column", block(1, 1, 1), "p,q", "a,b\np,q\n3,4\n"],
    ["one line is a value in another", block(1, 1, 2), "p,q", 'a,b\n1,"p,q"\n3,4\n'],
    ["prose is not split", block(1, 1, 1), "Oslo, NO\nRome, IT", 'a,b\n"Oslo, NO",2\n"Rome, IT",4\n'],
    ["a block with tabs is not split", block(1, 1, 1), "1,5\tx", 'a,b\n"1,5",x\n3,4\n'],
    ["rows are added", block(2, 2, 2), "x\ny,z", 'a,b\n1,2\n3,x\n,"y,z"\n'],
    ["columns are added to every row", block(1, 1, 2), "x\ty", "a,b,Column 3\n1,x,y\n3,4,\n"],
  ])("%s", async (_, selection, clipboard, expected) => {
    expect(await pasted(TEXT, selection, clipboard)).toBe(expected);
  });

  test("adds rows and columns at once, in one step, and says where it ended", async () => {
    const page = await openTable("a,b\n1,2");
    const { end } = await page.edit("paste", { block: block(1, 1, 2), hiddenColumns: [], text: "p\tq\nr\ts" });
    expect([page.file.text, page.file.undoSteps]).toEqual(["a,b,Column 3\n1,p,q\n,r,s", 1]);
    expect(end).toEqual({ position: 2, column: 3 });
  });

  test("passes over comments, and stays inside a code fence", async () => {
    expect(await pasted("a,b\n1,2\n# c\n3,4\n", block(1, 1, 1), "x\ny", { header: 1, comment: "#" })).toBe(
      "a,b\nx,2\n# c\ny,4\n",
    );
    expect(await pasted("```csv\na,b\n1,2\n```\n", block(3, 3, 1), "x\ny", {})).toBe("```csv\na,b\nx,2\ny,\n```\n");
  });

  test("fills an empty file", async () => {
    const page = await openTable("");
    await page.edit("paste", { block: block(1, 1, 1), hiddenColumns: [], text: "sku\tprice\nA1\t5\n" });
    expect(page.file.text).toBe("sku,price\nA1,5\n");
    expect(page.state.columns.map(({ header }) => header)).toEqual(["sku", "price"]);
  });
});
