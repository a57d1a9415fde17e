import { describe, expect, test } from "vitest";
import { expandReplacement } from "../../../src/core/table/queries/replacement";
import { block, edited, openTable } from "../../support/table";

const HEADER = { header: 1 };
const TEXT = "a,b,c\nw,4,p\nx,3,q\ny,2,r\nz,1,s\n";
const SORT = { sort: { column: 2, descending: false } };

describe("several ranges", () => {
  const APART = { ...block(4, 4, 1), more: [block(1, 2, 2), block(2, 2, 1)] };

  test("are copied as one block in the order of the view, without the cells between them", async () => {
    const page = await openTable(TEXT, undefined, HEADER);
    await page.setView(SORT);
    expect(await page.edit("copy", { block: APART })).toEqual({ cells: 4 });
    expect(page.clipboard).toBe("\t1\r\ny\t2\r\nw\t");
  });

  test.each([
    ["deleteRows", APART, "a,b,c\ny,2,r\n"],
    ["duplicateRows", APART, `${TEXT}w,4,p\nx,3,q\nz,1,s\n`],
    ["paste", { block: APART, hiddenColumns: [], text: "-" }, "a,b,c\nw,-,p\n-,-,q\ny,2,r\n-,1,s\n"],
    [
      "fillRight",
      { block: { ...block(1, 1, 1, 3), more: [block(4, 4, 2, 3)] } },
      "a,b,c\nw,4,w\nx,3,q\ny,2,r\nz,1,1\n",
    ],
    ["fillDown", { block: { ...block(1, 2, 1), more: [block(4, 5, 3)] } }, "a,b,c\nw,4,p\nw,3,q\ny,2,r\nz,1,s\n,,s\n"],
  ])("%s", async (method, params, expected) => {
    expect(await edited(TEXT, method, params, HEADER)).toBe(expected);
  });
});

test.each([
  ["n\n0.1\n0.2\n-0.3\n", { count: "3", sum: "0", mean: "0", min: "-0.3", max: "0.2" }],
  ["n;m\n1.200,50;a\n2,25;b\nNA;c\n", { count: "2", sum: "1.202,75", mean: "601,375", min: "2,25", max: "1.200,5" }],
  ["d\n2024-03-01\n2023-12-31\n2024-01-05\n", { count: "3", min: "2023-12-31", max: "2024-03-01" }],
  ["t,u\nx,1\n,2\ny,3\n", { count: "2" }],
])("the figures of %j", async (text, figures) => {
  const page = await openTable(text, undefined, HEADER);
  expect(await page.ask("readFigures", { block: block(1, 3, 1) })).toEqual(figures);
});

test("a tick list counts within the other filters, and keeps a row that has any ticked tag", async () => {
  const rules = { fields: [{ name: "tags", type: "param", params: ["Red", "Blue"] }] };
  const page = await openTable("n,tags\n1,red;Blue\n2,Red\n3,\n4,Blue\n", rules);
  const filters = [
    { column: 1, test: { kind: "noneOf", values: ["4"] } },
    { column: 2, test: { kind: "noneOf", values: ["Red"] } },
  ];
  await page.setView({ filters });
  expect(await page.column()).toEqual(["1", "3"]);
  const { values } = await page.ask("readValues", { column: 2, search: "" });
  expect(values.map(({ text, count }) => `${text} ${count}`)).toEqual(["Red 2", "Blue 1", " 1"]);
});

test.each([
  ["totals", "k,n\nb,2\na,1\nTotal,3\n", "k,n\nb,2\na,1\nTotal,3\n"],
  ["a subtotal", "k,n\na,1\nSubtotal,1\nb,2\n", "k,n\nb,2\nSubtotal,1\na,1\n"],
  ["totals above a later row", "k,m,n\na,x,1\nTotal,,1\nb,y,2\n", "k,m,n\nb,y,2\nTotal,,1\na,x,1\n"],
  ["units", "k,n\n,kg\na,1\nb,2\nc,3\n", "k,n\n,kg\nc,3\nb,2\na,1\n"],
  ["a repeated header", "k,n\na,1\nk,n\nb,2\n", "k,n\nb,2\nk,n\na,1\n"],
  ["a second table", "k,n\na,1\nb,2\n\ncity,size\nx,8\ny,9\n", "k,n\nb,2\na,1\n\ncity,size\ny,9\nx,8\n"],
])("Apply Sort leaves %s in place", async (_, text, expected) => {
  const page = await openTable(text, undefined, HEADER);
  await page.setView({ sort: { column: page.state.columns.length, descending: true } });
  await page.edit("applySort");
  expect(page.file.text).toBe(expected);
});

test.each([
  [String.raw`\n\t\\n\d$$`, "\n\t\\n\\d$"],
  ["$0|$&|$2|$12|$3|$", "ab CD|ab CD|CD|ab2|$3|$"],
  [String.raw`\U$1 \l$2 \u\L$2 \Ux $1`, "AB cD Cd x AB"],
])("the replacement %s", (replacement, expected) => {
  expect(expandReplacement(replacement, ["ab CD", "ab", "CD"])).toBe(expected);
});

describe("between a title and a footer", () => {
  const report = (rows: string) => `Stock report\n\nsku,name,count\n${rows}\nSource: warehouse\n`;
  const ROWS = "A1,Mug,12\nA2,Jug,8\nA3,Pan,5\n";
  const pasting = (cells, text: string) => ({ block: cells, hiddenColumns: [], text });

  test.each([
    ["paste", pasting(block(6, 6, 1), "a\t1\nb\t2\nc\t3"), "A1,Mug,12\nA2,Jug,8\na,1,5\nb,2,\nc,3,\n"],
    ["paste", pasting(block(7, 7, 1), "a\t1\nb\t2"), `${ROWS}a,1,\nb,2,\n`],
    ["paste", pasting(block(4, 8, 2), "x"), "A1,x,12\nA2,x,8\nA3,x,5\n"],
    ["fillDown", { block: block(4, 8, 3) }, "A1,Mug,12\nA2,Jug,12\nA3,Pan,12\n"],
    ["fillDown", { block: block(6, 9, 3) }, `${ROWS},,5\n`],
  ])("%s %j leaves the blank row above the footer", async (method, params, rows) => {
    expect(await edited(report(ROWS), method, params)).toBe(report(rows));
  });

  test("the page is told where the header and the footer are shown", async () => {
    const page = await openTable(report(ROWS));
    expect(page.state).toMatchObject({ headerPosition: 3, footerSize: 2 });
    await page.setView({ hidden: [{ first: 1, last: 2 }] });
    expect(page.state).toMatchObject({ headerPosition: 2, footerSize: 2 });
    await page.setView({ ...SORT, filters: [{ column: 1, test: { kind: "equals", text: "A2" } }] });
    expect(page.state).toMatchObject({ headerPosition: 1, footerSize: 0 });
    expect((await openTable(`${TEXT}\n`, undefined, HEADER)).state).toMatchObject({ headerPosition: 0, footerSize: 0 });
  });
});
