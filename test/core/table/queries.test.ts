import { describe, expect, test } from "vitest";
import { MemoryFile, openTable, Page } from "../../support/table";

const query = (text: string, more = {}) => ({
  ...{ text, matchCase: false, wholeCell: false, regex: false, columns: null },
  ...more,
});
const place = (position: number, column: number) => ({ position, column });

describe("finding", () => {
  const TEXT = 'a,b\nMug,mug rack\nBowl,"5"" MUG"\na.c,abc\n';
  const find = (page, text, from, more = {}) =>
    page.ask("find", { query: query(text), from, backward: false, inclusive: false, ...more });
  const open = () => openTable(TEXT, undefined, { header: 1 });

  test.each([
    [query("mug"), 3],
    [query("mug", { matchCase: true }), 1],
    [query("mug", { wholeCell: true }), 1],
    [query("mug", { columns: [2] }), 2],
    [query('5" m'), 1],
    [query("a.c"), 1],
    [query("a.c", { regex: true, matchCase: true }), 2],
    [query("mug|bowl", { regex: true, wholeCell: true }), 2],
    [query("mug,mug"), 0],
  ])("%j matches %i cells", async (query, total) => {
    expect(await (await open()).ask("countMatches", { query, at: place(3, 3) })).toEqual({ total, index: 0 });
  });

  test("goes from match to match, and wraps round", async () => {
    const page = await open();
    expect(await find(page, "mug", place(1, 1))).toEqual(place(1, 2));
    expect(await find(page, "mug", place(1, 1), { inclusive: true })).toEqual(place(1, 1));
    expect(await find(page, "mug", place(2, 2))).toEqual(place(1, 1));
    expect(await find(page, "mug", place(2, 2), { backward: true })).toEqual(place(1, 2));
    expect(await find(page, "mug", place(1, 1), { backward: true })).toEqual(place(2, 2));
    expect(await find(page, "bowl", place(2, 1))).toEqual(place(2, 1));
    expect(await find(page, "jug", place(1, 1))).toBeNull();
    expect(await page.ask("countMatches", { query: query("mug"), at: place(1, 2) })).toEqual({ total: 3, index: 2 });
  });

  test("follows the order of a long sorted view", async () => {
    const lines = Array.from({ length: 3000 }, (_, nth) => `${nth + 1},${nth % 1000 === 0 ? "hit" : ""}\n`);
    const page = await openTable(`n,v\n${lines.join("")}`);
    await page.setView({ sort: { column: 1, descending: true } });
    expect(await find(page, "hit", place(1, 1))).toEqual(place(1000, 2));
    expect(await find(page, "hit", place(2999, 1), { backward: true })).toEqual(place(2000, 2));
  });

  test("does not wait for the rest of a file that is still being read", async () => {
    const page = await new Page(new MemoryFile(`n,v\n1,hit\n${"2,miss\n".repeat(50_000)}3,last\n`)).open();
    expect(await find(page, "hit", place(1, 1))).toEqual(place(1, 2));
    expect(page.file.document.isIndexed).toBe(false);
    expect(await find(page, "last", place(1, 1))).toEqual(place(50_002, 2));
  });

  test("marks the matches among the rows that are read, and none for a bad pattern", async () => {
    const page = await open();
    const read = (find) => page.ask("readRows", { first: 2, count: 5, columns: [2, 3], find });
    expect((await read(query("^", { regex: true }))).matches).toEqual([place(2, 2), place(3, 2)]);
    expect(await read(query("(", { regex: true }))).toMatchObject({ rows: { length: 2 }, matches: [] });
    await expect(find(page, "", place(1, 1), { query: query("(", { regex: true }) })).rejects.toThrow(
      'failed: The pattern "(" cannot be used',
    );
  });

  test("survives a pattern that would backtrack for ever", async () => {
    const page = await openTable(`a,b\n${"a".repeat(20_000)}!,1\n`, undefined, { header: 1 });
    expect(await find(page, "", place(1, 1), { query: query("(a+)+$", { regex: true }) })).toBeNull();
  });

  test("replaces in one cell, or in all that the view shows", async () => {
    const page = await open();
    const replace = async (query, replacement, at = null) =>
      (await page.edit("replace", { query, replacement, at })).count;
    expect(await replace(query("mug"), "$&, cup", place(1, 2))).toBe(1);
    await page.setView({ hidden: [{ first: 2, last: 2 }] });
    expect(await replace(query("(m)(ug)|^a", { regex: true }), "$2$1")).toBe(3);
    expect(await replace(query("nothing"), "x")).toBe(0);
    expect(page.file.text).toBe('a,b\nMug,"$&, cup rack"\nBowl,"5"" UGM"\n.c,bc\n');
  });

  test("goes from problem to problem, taking a row's own as in column 1", async () => {
    const page = await openTable("a,b,c\n1,x,3\n1,2,3\n1,2\n", { fields: [{ name: "b", rules: "integer" }] });
    const next = (from, backward = false) => page.ask("findProblem", { from, backward });
    expect(await next(place(1, 1))).toEqual(place(1, 2));
    expect(await next(place(1, 2))).toEqual(place(3, 1));
    expect(await next(place(1, 2), true)).toEqual(place(3, 1));
  });
});

describe("a profile", () => {
  async function profileOf(values: (string | number)[], field?: object) {
    const text = `v\tw\n${values.join("\tx\n")}\tx\n\n`;
    const page = await openTable(text, field && { fields: [{ name: "v", ...field }] }, { header: 1, delimiter: "\t" });
    return { page, profile: await page.ask("readProfile", { column: 1 }) };
  }

  test.each([
    ["empty", ["", " "]],
    ["integer", [1, 2, 3, 4, "n/a"]],
    ["number", [1.5, 2]],
    ["boolean", ["yes", "No"]],
    ["date", ["2024-01-05", "3 March 2024"]],
    ["link", ["https://a.example"]],
    ["text", ["mug", 1]],
  ])("knows the type %s", async (type, values) => {
    expect((await profileOf(values)).profile.type).toBe(type);
  });

  test("counts tags once a row", async () => {
    const { profile } = await profileOf(["red; Red", "Blue; red", "", "Teal"], {
      type: "param",
      params: ["Red", "Blue"],
    });
    expect(profile).toMatchObject({ type: "list", rows: 4, empty: 1, invalid: 1, distinct: 3, numbers: null });
    expect(profile.commonest[0]).toEqual({ label: "Red", count: 2, test: { kind: "hasTag", text: "Red" } });
  });

  test.each([
    [[0.1, 0.3, 0.7, 0.3, 1.9], "0.1 – 0.2"],
    [[-7, 0, 55, 100], "-10 – -1"],
    [[3, 4, 5], "3"],
    [[2.5, 2.5], "2.5"],
    [["0,5", "2,25"], "0,5 – 0,6"],
    [[-1e308, 1e308], expect.any(String)],
  ])("each bar of %j filters the rows that it counts", async (values, label) => {
    const { page, profile } = await profileOf(values);
    const { histogram } = profile.numbers;
    expect(histogram[0].label).toEqual(label);
    expect(histogram.length).toBeLessThanOrEqual(20);
    expect(histogram.reduce((sum, { count }) => sum + count, 0)).toBe(values.length);
    for (const { test, count } of [...histogram, ...profile.commonest]) {
      await page.setView({ filters: [{ column: 1, test }] });
      expect(page.state.positions).toBe(count);
    }
  });

  test("stops counting distinct values at some point", async () => {
    const { profile } = await profileOf(Array.from({ length: 50_001 }, (_, nth) => nth));
    expect(profile).toMatchObject({
      distinct: 50_000,
      distinctCapped: true,
      numbers: { min: 0, max: 50_000, mean: 25_000 },
    });
  });
});

test("an export has the view's data rows, in its order, and the chosen columns", async () => {
  const page = await openTable("Report\nsku,n,x\nA,2,-\n\nB,1,-\nC,3,-\n", undefined, { header: 2 });
  page.format = "tsv";
  await page.setView({ sort: { column: 2, descending: false }, hidden: [{ first: 6, last: 6 }] });
  await page.ask("export", { columns: [1, 2] });
  expect(page.exported.join("")).toBe("sku\tn\nB\t1\nA\t2\n");
});

test("a long export comes in pieces, and ends if the file changes", async () => {
  const text = `a,b\n${`1,${"x".repeat(1000)}\n`.repeat(600)}`;
  const page = await openTable(text, undefined, { header: 1 });
  await page.ask("export", { columns: [1, 2] });
  expect([page.exported.length, page.exported.join("")]).toEqual([3, text]);
  page.onPause = () => ((page.onPause = undefined), page.file.type("1,", "2,"));
  await expect(page.ask("export", { columns: [1] })).rejects.toThrow(/^stale/);
});
