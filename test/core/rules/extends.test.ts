import { expect, test } from "vitest";
import { RulesLoader } from "../../../src/core/rules/load/rules-loader";
import { readRules } from "../../../src/core/rules/read-rules";
import { summaryOf } from "../../support/documents";
import { findRules, memoryHost, messagesOf } from "../../support/memory-host";

const OWN = "/shop/x.csvrules.json";
const BASE = "/common/base.csvrules.json";
const heir = (content) => ({ extends: "../common/base.csvrules.json", ...content });
const placesOf = ({ faults }) => faults.map(({ file, path }) => `${file} ${path}`);

test("a field is merged key by key, and null takes a key away", async () => {
  const found = await findRules({
    [BASE]: {
      fields: [
        { name: "sku", required: true, rules: "alpha", headers: ["Article"] },
        { name: "qty", required: true, rules: "integer", default: 0 },
        { name: "ean", rules: "digits:3" },
      ],
    },
    [OWN]: heir({
      fields: [
        { name: "note", rules: "max:2" },
        { name: "sku", rules: "alpha_num", headers: ["No."] },
        { name: "qty", required: false, default: null },
      ],
    }),
  });
  expect(found.faults).toEqual([]);
  expect(found.dependencies).toEqual([OWN, BASE]);
  expect(found.rules.fields).toMatchObject([
    { name: "sku", headers: ["No.", "Article"], inherited: false },
    { name: "qty", default: undefined },
    { name: "ean", inherited: true },
    { name: "note" },
  ]);
  const text = "Article,qty,ean,note\na1,,123,ok\n,x,12,long\n";
  expect(summaryOf(text, undefined, found)).toEqual(["3:1 required", "3:2 integer", "3:3 digits", "3:4 max"]);
});

test("the flavor, skipped rows and decisions add up, but the claim to files is not inherited", async () => {
  const { rules } = await findRules({
    [BASE]: {
      recognize: ["a"],
      flavor: { delimiter: ";", decimal: "," },
      skipRows: [2],
      fields: [{ name: "a", type: "param", params: ["Red"], missings: { x: -1, y: -1 } }],
    },
    [OWN]: heir({ flavor: { decimal: "." }, skipRows: [3], fields: [{ name: "a", missings: { y: 0 } }] }),
  });
  expect(rules).toMatchObject({ recognize: undefined, flavor: { delimiter: ";", decimal: "." }, skipRows: [2, 3] });
  expect(Object.fromEntries(rules.fields[0].list.missings)).toEqual({
    x: { kind: "ignore" },
    y: { kind: "undecided" },
  });
});

test("a field may name the base's by one of its headers", async () => {
  const found = await findRules({
    [BASE]: { fields: [{ name: "Price", headers: ["Variant Price"], rules: "numeric" }] },
    [OWN]: heir({ fields: [{ name: "Variant Price", warn: "max:5" }] }),
  });
  for (const header of ["Price", "Variant Price"])
    expect(summaryOf(`id,${header}\na,x\nb,9\n`, undefined, found)).toEqual(["2:2 numeric", "3:2 max"]);
});

test("a path starts from the file that holds it", async () => {
  const found = await findRules({
    [BASE]: {
      fields: [
        { name: "a", type: "param", params: "d.json" },
        { name: "c", rules: "exists:t.csv" },
      ],
    },
    [OWN]: heir({
      fields: [
        { name: "a", required: true },
        { name: "b", type: "param", params: "d.json" },
      ],
    }),
    "/common/d.json": ["Red"],
    "/common/t.csv": "c\n1\n",
    "/shop/d.json": ["Blue"],
  });
  expect(found.faults).toEqual([]);
  expect(summaryOf("a,b,c\nRed,Blue,1\nBlue,Red,2\n", undefined, found)).toEqual([
    "3:1 unknown-value",
    "3:2 unknown-value",
    "3:3 exists",
  ]);
  expect(found.locate("a", "Red").file).toBe("/common/d.json");
});

test("a fault is reported in the file that has it", async () => {
  const found = await findRules({
    [BASE]: { fields: [{ name: "a", rules: "integr" }] },
    [OWN]: heir({ fields: [{ name: "b" }, { name: "a", warn: "uniqe" }] }),
  });
  expect(placesOf(found)).toEqual([`${BASE} fields[0].rules`, `${OWN} fields[1].warn`]);
});

test.each([
  ["shopfy", 'There is no built-in set or file named shopfy. Did you mean "shopify"?'],
  ["gone.csvrules.json", "Cannot read gone.csvrules.json. There is no such file."],
  ["https://example.com/a.json", "https://example.com/a.json is not read: rules never use the network."],
  ["x.csvrules.json", "Rules cannot extend themselves: x.csvrules.json extends x.csvrules.json."],
  [
    "b.csvrules.json",
    "Rules cannot extend themselves: x.csvrules.json extends b.csvrules.json extends x.csvrules.json.",
  ],
  ["t.json", "t.json is a Table Schema or a data package. Only a rules file can be extended."],
])("extending %s is an error, and the file's own rules still apply", async (name, message) => {
  const found = await findRules({
    [OWN]: { extends: name, fields: [{ name: "a" }] },
    "/shop/b.csvrules.json": { extends: "x.csvrules.json" },
    "/shop/t.json": { fields: [], primaryKey: [] },
  });
  expect(messagesOf(found)).toEqual([`error: ${message}`]);
  expect(found.rules.fields).toHaveLength(1);
});

test("rules given in code can extend a built-in set, but no file", () => {
  expect(readRules({ extends: "shopify" }).faults).toEqual([]);
  expect(messagesOf(readRules({ extends: "a.json" }))).toEqual([
    'error: "a.json" cannot be read, since these rules were not loaded from a file.',
  ]);
});

test("a file wins over the built-in set of its name, but a folder does not", async () => {
  const load = (files) => new RulesLoader(memoryHost(files)).loadNamed("shopify", "/shopify");
  expect(await load({})).toMatchObject({ file: "shopify", isBuiltIn: true });
  expect(await load({ "/shopify": new Error("It is a folder.") })).toMatchObject({ isBuiltIn: true });
  expect(await load({ "/shopify": { fields: [] } })).toMatchObject({ file: "/shopify" });
});
