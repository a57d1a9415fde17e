import { describe, expect, test } from "vitest";
import { block, MemoryFile, openTable, Page } from "../../support/table";

const RULES = {
  fields: [
    { name: "price", rules: "numeric" },
    { name: "color", type: "param", params: ["Black", "Grey"] },
  ],
};
const TEXT = "sku,price,color\nA,10,Black\nB,n/a,grey\nC,9,Black; Grey\nD,,Gery\nE,2.5,\nF,100,Black\n";
const byColumn = (column: number, descending = false) => ({ sort: { column, descending } });
const rowsOf = (first: number, last = first) => ({ first, last });

async function viewOf(view: object, text = TEXT) {
  const page = await openTable(text, RULES);
  await page.setView(view);
  return page;
}

describe("which rows are shown", () => {
  test("all of them at first, with their counts", async () => {
    const page = await openTable(TEXT, RULES);
    expect(page.state).toMatchObject({ positions: 6, counts: { all: 6, invalid: 2, valid: 4 }, headerRow: 1 });
    expect(await page.column()).toEqual([..."ABCDEF"]);
  });

  test.each([
    [{ show: "invalid" }, ["2..2", "B", "4..4", "D", "6..7"]],
    [{ show: "valid" }, ["A", "3..3", "C", "5..5", "E", "F"]],
    [{ hidden: [rowsOf(3, 5)] }, ["A", "3..5", "E", "F"]],
    [{ show: "invalid", expanded: [rowsOf(6, 7)] }, ["2..2", "B", "4..4", "D", "E", "F"]],
    [{ show: "valid", ...byColumn(1, true) }, [..."FECA"]],
  ])("%j", async (view, expected) => {
    expect(await (await viewOf(view)).column()).toEqual(expected);
  });

  test.each([
    [3, { kind: "contains", text: "GREY" }, "BC"],
    [3, { kind: "lacks", text: "black" }, "BDE"],
    [3, { kind: "equals", text: "Black" }, "AF"],
    [3, { kind: "hasTag", text: "Grey" }, "BC"],
    [1, { kind: "hasTag", text: "A" }, ""],
    [2, { kind: "empty" }, "D"],
    [3, { kind: "filled" }, "ABCDF"],
    [2, { kind: "invalid" }, "B"],
    [2, { kind: "between", min: 9, max: 10 }, "AC"],
    [2, { kind: "between", min: null, max: 10, belowMax: true }, "CE"],
    [2, { kind: "between", min: 10, max: null }, "AF"],
  ])("the filter of column %i, %j", async (column, test, expected) => {
    expect(await (await viewOf({ filters: [{ column, test }] }, `${TEXT}\n`)).column()).toEqual([...expected]);
  });

  test("a header further down keeps its place in every view", async () => {
    const page = await viewOf({ show: "invalid" }, `Report\n\n${TEXT}`);
    expect(await page.column()).toEqual(["1..2", "sku", "4..4", "B", "6..6", "D", "8..9"]);
    await page.setView({ filters: [{ column: 1, test: { kind: "equals", text: "D" } }] });
    expect(await page.column()).toEqual(["sku", "D"]);
  });

  test("a view is restored without what no longer fits", async () => {
    const filters = [2, 9].map((column) => ({ column, test: { kind: "filled" } }));
    const page = await new Page(new MemoryFile(TEXT, RULES)).open({ filters, ...byColumn(9) });
    expect(page.state.view).toMatchObject({ filters: [filters[0]], sort: null });
  });

  test("a row is located, or revealed", async () => {
    const page = await viewOf({ show: "invalid" });
    const locate = async (row, reveal = false) => (await page.ask("locate", { row, reveal })).position;
    expect([await locate(1), await locate(5), await locate(7), await locate(99, true)]).toEqual([1, 4, 5, 5]);
    await page.setView({ filters: [{ column: 2, test: { kind: "empty" } }], ...byColumn(1, true) });
    expect(await locate(7, true)).toBe(1);
    expect(await page.column()).toEqual([..."FDB"]);
    await page.setView({ filters: [{ column: 1, test: { kind: "empty" } }] });
    expect(await locate(3)).toBe(0);
  });

  test("the rows of a selection are read as ranges, and a cell whole", async () => {
    const page = await viewOf(byColumn(2));
    expect(await page.edit("readRowRanges", { top: 1, bottom: 4 })).toEqual([rowsOf(2), rowsOf(4), rowsOf(6, 7)]);
    expect(await page.edit("readCell", { position: 2, column: 3 })).toEqual({ row: 4, text: "Black; Grey" });
    await expect(page.edit("readCell", { position: 7, column: 1 })).rejects.toThrow("There is no cell here.");
  });
});

describe("sorting", () => {
  async function sorted(values: string, rules?: object, descending = false) {
    const text = `v\tw\n${values.split("|").join("\tx\n")}\tx\n`;
    const page = await openTable(text, rules, { header: 1, delimiter: "\t" });
    await page.setView(byColumn(1, descending));
    return (await page.column()).join("|");
  }

  test.each([
    ["10|n/a||-2.5|9|1e2", "-2.5|9|10|1e2|n/a|"],
    ["1,5|-0,25|1,25", "-0,25|1,25|1,5"],
    ["$1,200.50|$95.00|-$3.10", "-$3.10|$95.00|$1,200.50"],
    ["900000000000000002|900000000000000001", "900000000000000001|900000000000000002"],
    ["1.0|1|01|0", "0|1.0|1|01"],
    ["item10|Zebra|item2|Éclair|apple", "apple|Éclair|item2|item10|Zebra"],
    ["01/02/2024|02/01/2024|13/01/2024|soon", "02/01/2024|13/01/2024|01/02/2024|soon"],
    ["01/02/2024|02/01/2024|01/13/2024", "01/02/2024|01/13/2024|02/01/2024"],
    ["3 March 2024|2024-02-01|1 April 2023", "1 April 2023|2024-02-01|3 March 2024"],
  ])("%s", async (values, expected) => {
    expect(await sorted(values)).toBe(expected);
  });

  test("downward, faults and empty cells still come last", async () => {
    expect(await sorted("|9|a|b|10", undefined, true)).toBe("10|9|b|a|");
  });

  test("follows a field's date format", async () => {
    const rules = { fields: [{ name: "v", rules: "date_format:d/m/Y" }] };
    expect(await sorted("01/02/2024|02/01/2024", rules)).toBe("02/01/2024|01/02/2024");
  });

  test("is right for many rows", async () => {
    const numbers = Array.from({ length: 700 }, (_, nth) => (nth * 7919) % 211);
    expect(await sorted(numbers.join("|"))).toBe(numbers.toSorted((a, b) => a - b).join("|"));
  });

  test("is written to the file with every row's characters, and other rows in their places", async () => {
    const text = 'Report\nn;v\r\n3;"c\nd"\r\n\r\n 1 ;a\r\n2;"b"\r\nTotal;6';
    const page = await openTable(text, { skipRows: [{ firstCell: "Total" }] }, { header: 2, delimiter: ";" });
    expect(await page.edit("applySort")).toEqual({ version: page.state.version });
    await page.setView({ ...byColumn(1), hidden: [rowsOf(3)] });
    expect(await page.edit("applySort")).toEqual({ version: page.state.version });
    expect(page.file.text).toBe('Report\nn;v\r\n 1 ;a\r\n\r\n2;"b"\r\n3;"c\nd"\r\nTotal;6');
    expect(page.state.view).toMatchObject({ sort: null, hidden: [rowsOf(6)] });
  });

  test("ends without an edit if the file is in order already", async () => {
    const page = await viewOf(byColumn(1));
    expect(await page.edit("applySort")).toEqual({ version: page.state.version });
    expect([page.state.view.sort, page.file.undoSteps]).toEqual([null, 0]);
  });
});

describe("a view holds still", () => {
  test("when a cell is edited", async () => {
    const page = await viewOf({ show: "invalid", ...byColumn(1) });
    await page.edit("paste", { block: block(1, 1, 1), hiddenColumns: [], text: "Z\t5" });
    expect(await page.column()).toEqual(["Z", "D"]);
    expect(page.state.counts.invalid).toBe(1);
  });

  test("and shows new rows where they were put", async () => {
    const page = await viewOf({ show: "invalid", ...byColumn(1, true) });
    await page.edit("insertRows", { after: 1, count: 1 });
    await page.edit("duplicateRows", { top: 1, bottom: 3 });
    expect(await page.column()).toEqual(["D", "", "B", "D", "", "B"]);
    await page.edit("deleteRows", { top: 1, bottom: 2 });
    await page.edit("paste", { block: block(4, 4, 1), hiddenColumns: [], text: "X\nY" });
    expect(await page.column()).toEqual(["B", "D", "", "X", "Y"]);
  });

  test("with hidden rows, which edits pass over", async () => {
    const page = await viewOf({ hidden: [rowsOf(3, 4)] });
    await page.edit("fillDown", { block: block(2, 4, 2) });
    await page.edit("moveRows", { top: 1, bottom: 3, after: 4 });
    expect(await page.column()).toEqual(["2..3", "E", "A", "D", "F"]);
    await page.edit("moveRows", { top: 5, bottom: 5, after: 1 });
    await page.edit("moveRows", { top: 1, bottom: 1, after: 3 });
    await page.edit("deleteRows", { top: 1, bottom: 2 });
    await page.edit("duplicateRows", { top: 1, bottom: 1 });
    await page.edit("insertRows", { after: 0, count: 1 });
    expect(page.state.view.hidden).toEqual([rowsOf(3, 4)]);
    expect(page.file.text).toBe("sku,price,color\n,,\nB,n/a,grey\nC,9,Black; Grey\nE,,\nA,10,Black\nD,,Gery\n");
  });

  test("when rows are typed into the text, which says how they shifted", async () => {
    const page = await viewOf({ hidden: [rowsOf(6)] });
    await page.file.type("A,10,Black\n", "A,10,Black\nN,1,\n");
    expect(await page.column()).toEqual([..."ANBCD", "7..7", "F"]);
    await page.file.type("B,n/a,grey\nC,9,Black; Grey\n", "");
    expect(await page.column()).toEqual([..."AND", "5..5", "F"]);
    await page.file.type("F,100", "F,1000");
    await page.rows();
    expect(page.messages.flatMap(({ shift }) => shift ?? [])).toEqual([
      { after: 2, by: 1 },
      { after: 3, by: -2 },
    ]);
  });

  test("unless the rows have changed in ways that cannot be followed", async () => {
    const page = await viewOf({ filters: [{ column: 3, test: { kind: "equals", text: "Black" } }] });
    const at = TEXT.indexOf("A,");
    await page.file.edit([at, TEXT.length].map((start) => ({ start, end: start, text: "N,1,Black\n" })));
    expect(await page.column()).toEqual([..."NAFN"]);
    page.file.reload(TEXT.replace("D,,Gery", "D,,Black"));
    expect(await page.column()).toEqual([..."ADF"]);
  });

  test("with its filter and sort on their columns", async () => {
    const page = await viewOf({ filters: [{ column: 3, test: { kind: "filled" } }], ...byColumn(2) });
    const columns = () => [page.state.view.filters[0]?.column, page.state.view.sort?.column];
    await page.edit("moveColumns", { first: 3, last: 3, after: 0 });
    expect(columns()).toEqual([1, 3]);
    page.file.reload(TEXT);
    await page.rows();
    expect(columns()).toEqual([3, 2]);
    await page.edit("deleteColumns", { columns: [3] });
    expect([columns(), page.state.positions]).toEqual([[undefined, 2], 6]);
  });
});

describe("the header", () => {
  const titled = () => openTable(`Report\n${TEXT}`, RULES, { header: 2 });

  test("is followed when rows come and go above it", async () => {
    const page = await titled();
    await page.setView({ hidden: [rowsOf(4, 8)] });
    expect(await page.edit("insertRows", { after: 0, count: 2 })).toEqual({ version: page.state.version });
    expect(page.state.headerRow).toBe(4);
    await page.edit("deleteRows", { top: 1, bottom: 4 });
    expect([page.file.text, page.state.headerRow]).toEqual([TEXT, 1]);
    expect(await page.column()).toEqual(["A", "3..7"]);
    await page.file.edit([{ start: 0, end: 0, text: "Report\n" }]);
    expect(await page.column()).toEqual(["Report", "sku", "A", "4..8"]);
  });

  test("is not moved itself, but rows can be moved past it", async () => {
    const page = await titled();
    await expect(page.edit("moveRows", { top: 2, bottom: 3, after: 0 })).rejects.toThrow("header row cannot be moved");
    await page.edit("moveRows", { top: 1, bottom: 1, after: 8 });
    expect([page.file.text, page.state.headerRow]).toEqual([`${TEXT}Report\n`, 1]);
  });

  test("is whatever is typed on top of a file that never had titles", async () => {
    const page = await openTable(TEXT, RULES, { header: 1 });
    await page.file.edit([{ start: 0, end: 0, text: "x,y,z\n" }]);
    expect((await page.column())[0]).toBe("sku");
  });

  test("can be chosen, which puts other rows at the positions", async () => {
    const page = await viewOf({ show: "invalid" });
    const { version } = page.state;
    await page.ask("setHeaderRow", { row: null });
    expect(page.state).toMatchObject({ headerRow: null, version: version + 1 });
  });
});
