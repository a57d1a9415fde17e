import { describe, expect, test } from "vitest";
import { applyEdits } from "../../../src/core/edits/edit";
import { planChanges } from "../../../src/core/rules-edits/plan-changes";
import { RulesLoader } from "../../../src/core/rules/load/rules-loader";
import { documentOf, fixesOf, problemsIn, problemsOf } from "../../support/documents";
import { memoryHost } from "../../support/memory-host";

const CSV = "/shop/in/x.csv";
const FEED = "Color,SKU,Price\nRed,A1,free\n";
const FIELDS = [
  { name: "sku", required: true },
  { name: "price", rules: "numeric" },
  { name: "color", type: "param", params: ["Red"] },
];
const LISTED = { fields: FIELDS, recognize: ["sku", "price", "color"] };

const find = (files, text = FEED, csv = CSV, flavor = {}) =>
  new RulesLoader(memoryHost(files)).find(csv, { flavor, read: () => [text] });
const fileFor = async (...args) => (await find(...args)).file;
const documentFor = async (...args) => documentOf(args[1] ?? FEED, undefined, { rules: (await find(...args)).rules });
const offerFor = async (...args) =>
  (await documentFor(...args)).fileDiagnoses.find((d) => d.code === "rules-available");

/** The files after the offer's fix with this title. */
async function adopted(files, title, text = FEED, csvFile = CSV) {
  const fixes = (await offerFor(files, text, csvFile)).fixes();
  expect(fixes.map((fix) => fix.title)).toContain(title);
  const { change, rulesFile } = fixes.find((fix) => fix.title === title);
  const [{ file, edits }] = await planChanges([change], { csvFile, rulesFile }, memoryHost(files));
  return { ...files, [file]: JSON.parse(applyEdits(files[file] ? JSON.stringify(files[file]) : "", edits)) };
}

describe("recognize", () => {
  test("comes after every other way, then the nearest folder wins, then the longest list", async () => {
    const files = {
      "/shop/in/x.csvrules.json": {},
      "/all.csvrules.json": { files: ["**/x.csv"] },
      "/shop/in/x.schema.json": { fields: [] },
      "/datapackage.json": { resources: [{ path: "shop/in/x.csv" }] },
      "/shop/in/z.csvrules.json": { recognize: ["sku", "color"] },
      "/shop/in/a.csvrules.json": { recognize: ["sku"] },
      "/shop/long.csvrules.json": LISTED,
    };
    const others = {
      "/shop/in/more.csvrules.json": { recognize: ["sku", "price", "color", "size"] },
      "/shop/in/empty.csvrules.json": { recognize: [] },
      "/shop/in/broken.csvrules.json": "{ nope",
      "/shop/in/deeper/a.csvrules.json": LISTED,
    };
    for (const file of Object.keys(files)) {
      expect(await fileFor({ ...files, ...others })).toBe(file);
      delete files[file];
    }
    expect(await fileFor(others)).toBeUndefined();
  });

  test.each([
    [
      "a field's other header",
      { recognize: ["sku", "n"], fields: [{ name: "sku", headers: ["Art. no"] }] },
      "n,ART NO\n1,2\n",
    ],
    ["one of an inner list", { recognize: ["sku", ["price", "cost"]] }, "sku,cost\nA,2\n"],
    ["a built-in field's header", { extends: "shopify", recognize: ["URL handle", "n"] }, "Handle,n\ncup,2\n"],
    ["a header below a title", { recognize: ["a", "b"], flavor: { header: 2 } }, "x,y\na,b\n1,2\n"],
    ["a stated delimiter", { recognize: ["a", "b"], flavor: { delimiter: "~" } }, "a~b\n1,5~2,5\n"],
    ["a header like the data", { recognize: ["red", "blue"] }, "red,blue\ngreen,pink\nteal,grey\n"],
    ["a mark and a sep= line", { recognize: ["a", "b"] }, "\uFEFFsep=;\na;b\n1;2\n"],
  ])("matches %s", async (_, rules, text) => {
    expect(await fileFor({ "/r.csvrules.json": rules }, text)).toBe("/r.csvrules.json");
  });

  test("follows extends to another file, but is not inherited", async () => {
    const base = { recognize: ["sku"], fields: [{ name: "cost", headers: ["Price"] }] };
    const files = { "/base/b.csvrules.json": base, "/shop/r.csvrules.json": { extends: "../base/b.csvrules.json" } };
    expect(await fileFor(files)).toBeUndefined();
    files["/shop/r.csvrules.json"].recognize = ["cost"];
    expect(await fileFor(files)).toBe("/shop/r.csvrules.json");
  });

  test("leaves out a file that a glob excludes, or that is said to have no header", async () => {
    const files = { "/shop/r.csvrules.json": { ...LISTED, files: ["!in/*"] } };
    expect([await fileFor(files), await offerFor(files)]).toEqual([undefined, undefined]);
    expect(await fileFor({ "/r.csvrules.json": LISTED }, FEED, CSV, { header: false })).toBeUndefined();
  });

  test("applies neither in a tie, says so, and the fix settles it for that file", async () => {
    const files = { "/shop/a.csvrules.json": LISTED, "/shop/b.csvrules.json": LISTED, "/c.csvrules.json": LISTED };
    const csv = "/shop/in/[new] {a,b} (2)*.csv";
    expect(await fileFor(files)).toBeUndefined();
    expect((await offerFor(files)).message).toMatch(/^a.csvrules.json and b.csvrules.json recognize .* equally well/);
    const after = await adopted(files, "Use b.csvrules.json", FEED, csv);
    expect([await fileFor(after, FEED, csv), await fileFor(after)]).toEqual(["/shop/b.csvrules.json", undefined]);
  });

  test("reads a folder and its rules once for all its files, and no CSV file unless it must", async () => {
    const host = memoryHost({ "/shop/r.csvrules.json": LISTED, "/other/r.csvrules.json": { fields: FIELDS } });
    const listed = [];
    const loader = new RulesLoader({ ...host, list: (folder) => (listed.push(folder), host.list(folder)) });
    for (let nth = 0; nth < 50; nth++) await loader.find(`/shop/${nth}.csv`, { read: () => [FEED] });
    expect(listed).toEqual(["/shop", "/"]);
    expect(host.reads.filter((file) => file === "/shop/r.csvrules.json")).toHaveLength(1);
    await loader.find("/other/x.csv", { read: () => expect.unreachable() });
  });
});

describe("rules-available", () => {
  const beside = { "/shop/in/a.csvrules.json": { fields: FIELDS } };

  test("offers rules beside the file, which once adopted find the next file too", async () => {
    expect(problemsIn(await documentFor(beside))).toMatchObject([
      { code: "rules-available", severity: "info", row: null },
    ]);
    const after = await adopted(beside, "Use a.csvrules.json");
    expect(await fileFor(after, "price,color,sku\n1,Red,B\n", "/shop/in/y.csv")).toBe("/shop/in/a.csvrules.json");
  });

  test("does not offer rules for other columns, or plain rules from further up", async () => {
    expect(await offerFor(beside, "sku,stock,shelf\nA1,2,3\n")).toBeUndefined();
    expect(await offerFor({ "/shop/a.csvrules.json": { fields: FIELDS } })).toBeUndefined();
  });

  test("offers rules when half of the columns are renamed, but not for half of another table", async () => {
    const files = { "/r.csvrules.json": { fields: FIELDS, recognize: ["sku", "price", "color", "size"] } };
    expect(await offerFor(files, "sku,price,Farbe,Format\nA1,2,Red,S\n")).toBeDefined();
    expect(await offerFor(files, "sku,price,buyer,day,shop\nA1,2,Ann,3,4\n")).toBeUndefined();
  });

  test("names a renamed column, and adopting keeps both headers", async () => {
    const [files, text] = [{ "/r.csvrules.json": LISTED }, "sku,Cost,color\nA1,free,Red\n"];
    expect((await offerFor(files, text)).message).toContain('The column "price" may now be "Cost".');
    const after = await adopted(files, 'Use r.csvrules.json, with "Cost" for "price"', text);
    expect(problemsIn(await documentFor(after, text))).toMatchObject([{ code: "numeric", column: 2 }]);
    expect(await fileFor(after)).toBe("/r.csvrules.json");
  });

  test("names a column that is gone, and adopting claims only this file", async () => {
    const [files, text] = [{ "/r.csvrules.json": LISTED }, "sku,color\nA1,Red\n"];
    expect((await offerFor(files, text)).message).toContain('The file has no column "price".');
    const after = await adopted(files, "Use r.csvrules.json", text);
    expect(after["/r.csvrules.json"]).toEqual({ ...LISTED, files: ["shop/in/x.csv"] });
  });

  test("offers a built-in set, which once adopted finds the next file too", async () => {
    const text = "Handle,Title,Variant Price\ncup,Cup,9\n";
    const after = await adopted({}, "Use the built-in rules for Shopify", text);
    expect(after["/shop/in/x.csvrules.json"].extends).toBe("shopify");
    expect(await fileFor(after, text, "/shop/in/y.csv")).toBe("/shop/in/x.csvrules.json");
    expect(await offerFor(after, text)).toBeUndefined();
  });
});

describe("changed-column", () => {
  const said = (text, rules = LISTED) => problemsOf(text, rules).map((p) => `${p.severity} ${p.code}: ${p.message}`);

  test.each([
    ["misspelt", "sku,prise,color,note\nA,1,Red,2\n", "prise"],
    ["longer", "sku,Price (EUR),color,note\nA,1,Red,2\n", "Price (EUR)"],
    ["the only one with such values", "sku,note,color,Betrag\nA,new,Red,2\n", "Betrag"],
  ])("matches a header that is %s, and names the other as new", (_, text, header) => {
    expect(said(text)).toEqual([
      `warning changed-column: The file has no column for "price". Is it "${header}", which no rule checks?`,
      'info changed-column: The column "note" is new to the rules, which do not check it.',
    ]);
    expect(fixesOf(text, "changed-column", LISTED)[0].title).toBe(`Use the column "${header}" for "price"`);
  });

  test("does not match a column whose values speak against it", () => {
    expect(said("sku,note,color\nA,new,Red\n")[0]).toMatch(/"price", which its rules expect/);
  });

  test("leaves a required column to missing-column, with the match", () => {
    expect(said("Artikel,price,color\nA,1,Red\n")).toEqual([
      'error missing-column: The file has no column for "sku", which is required. Is it "Artikel"?',
    ]);
  });

  test("says nothing of other columns under rules that do not list them all", () => {
    expect(said("sku,note,color\nA,1,Red\n", { fields: FIELDS })).toEqual([]);
    expect(said("sku,note,color\nA,1,Red\n", { fields: FIELDS, recognize: ["sku"] })).toEqual([]);
  });
});
