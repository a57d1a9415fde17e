import { describe, expect, test } from "vitest";
import { openTable } from "../../support/table";

const COLOR = {
  name: "color",
  type: "param",
  params: [
    { id: 1, value: "Grey" },
    { id: 2, value: "Light Grey" },
    { id: 3, value: "Green" },
  ],
  missings: { Ash: { replace: 1 }, Mixed: { ignore: true } },
};
const TEXT = "sku,color\nA,Gery; Teal\nB,Ash; Teal\nC,Mixed; Teal; Rust\n";
const open = () => openTable(TEXT, { fields: [COLOR] });
const choice = (text: string, kind: string, value?: string) => ({ field: "color", text, decision: { kind, value } });

describe("quick-fixes", () => {
  const fixesAt = (page, column, tag = null) => page.edit("listFixes", { row: 2, column, tag });
  const apply = (page, [group], title) =>
    page.edit(
      "applyFix",
      group.fixes.find((fix) => fix.title === title),
    );

  test("are listed for a tag, a cell or a row", async () => {
    const page = await open();
    expect((await fixesAt(page, 2, 1)).map(({ message }) => message)).toEqual(['"Teal" is not a known color.']);
    expect(
      [await fixesAt(page, 1), await fixesAt(page, 2), await fixesAt(page, null)].map(({ length }) => length),
    ).toEqual([0, 2, 2]);
  });

  test("change the file or the rules, and only the file's change the version", async () => {
    const page = await open();
    const { version } = page.state;
    expect(await apply(page, await fixesAt(page, 2, 1), 'Ignore "Teal"')).toEqual({ version });
    expect(await apply(page, await fixesAt(page, 2, 0), 'Replace with "Grey"')).toEqual({ version: version + 1 });
    expect(page.state).toMatchObject({ version: version + 1, counts: { invalid: 1 } });
  });

  test("are not applied to a text that has changed since they were listed", async () => {
    const page = await open();
    const groups = await fixesAt(page, 2, 0);
    await page.edit("setCell", { row: 2, column: 1, value: "longer" });
    await expect(apply(page, groups, 'Replace with "Grey"')).rejects.toThrow(/^stale/);
  });

  test("Fix All takes the safe ones", async () => {
    const page = await open();
    expect(await page.edit("fixAll")).toEqual({ count: 1, version: page.state.version });
    expect(page.file.text).toBe(TEXT.replace("Ash", "Grey"));
  });
});

describe("missing values", () => {
  test("are listed with the undecided and the commonest first", async () => {
    const [{ field, values, more }] = await (await open()).ask("readMissing");
    expect([field.name, more]).toEqual(["color", 0]);
    expect(values.map(({ text, count, decision }) => [text, count, decision])).toEqual([
      ["Teal", 3, null],
      ["Gery", 1, null],
      ["Rust", 1, null],
      ["Ash", 1, { kind: "replace", value: "Grey" }],
      ["Mixed", 1, { kind: "ignore" }],
    ]);
    expect(values[1]).toMatchObject({ row: 2, column: 2, suggestions: ["Grey"] });
  });

  test("are counted and replaced in both columns of a field", async () => {
    const page = await openTable(
      "a,b\nTeal,Teal\n",
      { fields: [COLOR], fieldsOrder: ["color", "color"] },
      { header: 1 },
    );
    expect((await page.ask("readMissing"))[0].values).toMatchObject([{ count: 2, column: 1 }]);
    await page.edit("replaceMissing", { choices: [choice("Teal", "replace", "Green")] });
    expect(page.file.text).toBe("a,b\nGreen,Green\n");
  });

  const CHOICES = [choice("Gery", "replace", "Grey"), choice("Teal", "remove"), choice("Rust", "add")];

  test("are replaced in the file in one step", async () => {
    const page = await open();
    expect(await page.edit("replaceMissing", { choices: CHOICES })).toEqual({ count: 4, version: page.state.version });
    expect([page.file.text, page.file.undoSteps]).toEqual(["sku,color\nA,Grey\nB,Ash\nC,Mixed; Rust\n", 1]);
    expect(page.state.counts.invalid).toBe(0);
  });

  test("are remembered in the rules", async () => {
    const page = await open();
    await page.ask("rememberMissing", { choices: CHOICES });
    expect(page.file.rules.fields[0].missings).toMatchObject({ Gery: { replace: 1 }, Teal: { remove: true } });
    expect(page.file.text).toBe(TEXT);
    await expect(page.ask("rememberMissing", { choices: [choice("x", "replace", "Pink")] })).rejects.toThrow(
      '"Pink" is not in the dictionary of "color".',
    );
  });

  test("the dictionary gives what starts with a text, holds it, or is near it", async () => {
    const page = await open();
    const search = (text, field = "color") => page.ask("searchDictionary", { field, text });
    expect(await search("GRE")).toEqual(["Grey", "Green", "Light Grey"]);
    expect(await search("Geren")).toEqual(["Green"]);
    expect(await search("", "other")).toEqual([]);
    expect((await page.ask("readTags", { column: 2, text: "ash,Ash" })).map(({ state }) => state)).toEqual([
      "not-found",
      "replaced",
    ]);
    expect(await page.ask("readTags", { column: 1, text: "x" })).toEqual([]);
  });
});

describe("a column's field", () => {
  const FIELDS = [{ name: "sku" }, { name: "price", rules: "numeric" }];
  const fieldsOf = (page) => page.state.columns.map(({ field }) => field?.name ?? null);
  const click = async (page, title) => {
    await page.ask(
      "runNoticeAction",
      page.state.notices.flatMap(({ actions }) => actions).find((action) => action.title === title),
    );
    await page.rows();
  };

  test("is chosen, declared or skipped", async () => {
    const page = await openTable("sku,cost,price\nA,1,2\n", { fields: FIELDS });
    await page.ask("setField", { column: 2, field: { name: "price" } });
    await page.ask("setField", { column: 3, field: "new" });
    await page.ask("setField", { column: 1, field: "skip" });
    await page.rows();
    expect(fieldsOf(page)).toEqual([null, "price", "price_3"]);
  });

  test("moves with its header", async () => {
    const page = await openTable("sku,price\nA,1\n", { fields: FIELDS });
    await page.edit("moveColumns", { first: 2, last: 2, after: 0 });
    await page.edit("duplicateColumns", { columns: [1] });
    expect([fieldsOf(page), page.state.notices]).toEqual([["price", null, "sku"], []]);
  });

  test("can be kept when the header is renamed", async () => {
    const page = await openTable("sku,price\nA,1\n", { fields: FIELDS }, { header: 1 });
    await page.edit("setCell", { row: 1, column: 2, value: "cost" });
    await page.edit("setCell", { row: 1, column: 1, value: "id" });
    expect(page.state.notices[0].message).toBe('The column "id" is no longer checked as "sku".');
    await click(page, "Update the Rules");
    expect([fieldsOf(page), page.state.notices, page.file.rules.fieldsOrder]).toEqual([
      ["sku", "price"],
      [],
      undefined,
    ]);
  });

  test("that is placed by position follows on request, and an undo withdraws the offer", async () => {
    const text = "a,b,c\nx,A,1\n";
    const page = await openTable(text, { fields: FIELDS, fieldsOrder: [null, "sku", "price"] }, { header: 1 });
    await page.edit("insertColumns", { after: 0, count: 1 });
    expect(page.state.notices[0].message).toMatch(/^Columns have moved/);
    const [offer] = page.state.notices[0].actions;
    page.file.reload(text);
    await expect(page.ask("runNoticeAction", offer)).rejects.toThrow(/^stale/);
    await page.edit("deleteColumns", { columns: [1] });
    await page.edit("moveColumns", { first: 2, last: 2, after: 0 });
    await click(page, "Update the Rules");
    expect([fieldsOf(page), page.state.notices]).toEqual([["price", "sku"], []]);
  });

  test("that is absent is a notice with its fixes, and only a few are shown", async () => {
    const fields = ["price", "aaa", "bbb", "ccc", "ddd"].map((name) => ({ name, required: true }));
    const page = await openTable("sku,prise\nA,1\n", { fields });
    expect(page.state.notices.at(-1).message).toBe("The Problems panel lists 2 more problems of the whole file.");
    await click(page, 'Rename the column "prise" to "price"');
    expect(page.file.text).toBe("sku,price\nA,1\n");
  });
});
