import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../../src/core/edits/edit";
import { planChanges } from "../../../src/core/rules-edits/plan-changes";
import { printRulesFile } from "../../../src/core/rules-edits/print-json";
import { placeFields } from "../../../src/core/rules/placement";
import { readRules } from "../../../src/core/rules/read-rules";
import { fuzzAsync } from "../../support/fuzz";
import { findRules, memoryHost } from "../../support/memory-host";

const OWN = "/shop/x.csvrules.json";

async function changed(files, changes, rulesFile = OWN in files ? OWN : undefined) {
  const planned = await planChanges(changes, { csvFile: "/shop/x.csv", rulesFile }, memoryHost(files));
  for (const { file, isNew } of planned) expect(isNew).toBe(!(file in files));
  return Object.fromEntries(planned.map(({ file, edits }) => [file, applyEdits(files[file] ?? "", edits)]));
}

const rulesAfter = async (text, ...changes) => (await changed({ [OWN]: text }, changes))[OWN];
const decide = (text, kind, id?) => ({ kind: "decide", field: "c", text, decision: { kind, id } });
const addParam = (value) => ({ kind: "add-param", field: "c", value });
const addAlias = (id, alias) => ({ kind: "add-alias", field: "c", id, alias });
const rename = (id, value) => ({ kind: "rename-param", field: "c", id, value });
const removeParam = (id) => ({ kind: "remove-param", field: "c", id });
const removeAlias = (id, alias) => ({ kind: "remove-alias", field: "c", id, alias });
const setField = (keys, field = "c") => ({ kind: "set-field", field, keys });
const skipTotal = { kind: "skip-row", row: { firstCell: "Total" } };
const color = (rest) => `{ "fields": [{ "name": "c", "type": "param", ${rest} }] }`;

describe("layout and comments are kept", () => {
  test.each([
    [color('"params": []'), color('"params": [], "missings": { "x": { "ignore": true } }')],
    [color('"missings": {}'), color('"missings": { "x": { "ignore": true } }')],
    [color('"missings": { /* none */ }'), color('"missings": { /* none */ "x": { "ignore": true } }')],
    [color('"missings": { "x": 0, "y": 4 }'), color('"missings": { "x": { "ignore": true }, "y": 4 }')],
    [
      color('"missings": {\r\n\t"y": 4 // why\r\n}'),
      color('"missings": {\r\n\t"y": 4, // why\r\n\t"x": { "ignore": true }\r\n}'),
    ],
    [
      color('"missings": {\n  "y": 4, // a, b\n}'),
      color('"missings": {\n  "y": 4, // a, b\n  "x": { "ignore": true },\n}'),
    ],
    [color('"missings": { // later\n}'), color('"missings": { // later\n  "x": { "ignore": true }\n}')],
  ])("%j", async (before, after) => expect(await rulesAfter(before, decide("x", "ignore"))).toBe(after));

  test.each([
    ['{ "x": 1, "y": 2 }', '{ "y": 2 }'],
    ['{"x": 1, "y": 2}', '{"y": 2}'],
    ['{ "y": 2, "x": 1 }', '{ "y": 2 }'],
    ['{\n  "y": 2, // stays\n  "x": 1\n}', '{\n  "y": 2 // stays\n}'],
    ['{ // stays\n  "x": 1, "y": 2 }', '{ // stays\n   "y": 2 }'],
  ])("when a decision leaves %j", async (before, after) => {
    expect(await rulesAfter(color(`"missings": ${before}`), decide("x", "undecided"))).toBe(
      color(`"missings": ${after}`),
    );
  });
});

test("a rules file is made where there is none, but not for nothing", async () => {
  const flavor = { kind: "set-flavor", flavor: { delimiter: ";", header: 2, lineEnd: "\n" } };
  expect(await changed({}, [flavor, skipTotal, skipTotal])).toEqual({
    [OWN]: '{\n  "flavor": { "delimiter": ";", "header": 2 },\n  "skipRows": [\n    { "firstCell": "Total" }\n  ]\n}\n',
  });
  expect(await changed({}, [{ kind: "set-flavor", flavor: {} }])).toEqual({});
  expect(await rulesAfter("// Mine.", { kind: "skip-row", row: 2 })).toBe('// Mine.\n{\n  "skipRows": [2]\n}\n');
});

test.each([
  [OWN, '{ "fields": [ }', skipTotal, "x.csvrules.json was not changed. Not valid JSON"],
  [OWN, "[]", skipTotal, "Its content must be an object."],
  [OWN, '{ "skipRows": 2 }', skipTotal, '"skipRows" must be a list.'],
  [OWN, "{}", decide("x", "remove"), 'It has no field named "c".'],
  [OWN, color('"params": 1'), addParam("x"), "The dictionary must be a list."],
  [OWN, color('"params": []'), addAlias(9, "x"), 'no longer has an entry with the id "9"'],
  [OWN, color('"params": "gone.json"'), addParam("x"), "Cannot read gone.json."],
  ["/shop/x.schema.json", '{ "fields": [] }', skipTotal, "It is a Table Schema"],
  ["/datapackage.json", '{ "resources": [] }', skipTotal, "It is a Table Schema"],
])("%s with %s is refused", async (file, text, change, cause) => {
  await expect(changed({ [file]: text }, [change], file)).rejects.toThrow(cause);
});

describe("a dictionary changes in its own form", () => {
  const after = async (name, text, ...changes) =>
    (await changed({ [OWN]: color(`"params": "${name}"`), [`/shop/${name}`]: text }, changes))[`/shop/${name}`];

  test.each([
    ['["Red"]', [addParam("Teal"), addParam("teal"), addParam("RED")], '["Red", "Teal"]'],
    [
      '["Red"]',
      [addAlias("Red", "Rot"), addAlias("Red", "rot")],
      '[{ "id": "Red", "value": "Red", "alias": ["Rot"] }]',
    ],
    ["[]\n", [addParam("Teal")], '[\n  "Teal"\n]\n'],
    [
      '[\n  { "id": 7, "value": "Red" },\n  { "id": 2, "value": "Gold", "alias": ["Or"] } // last\n]',
      [addAlias(7, "Rot"), addAlias(2, "Oro"), addParam("Teal"), addParam("Sand")],
      '[\n  { "id": 7, "value": "Red", "alias": ["Rot"] },\n  { "id": 2, "value": "Gold", "alias": ["Or", "Oro"] }, // last\n  { "id": 8, "value": "Teal" },\n  { "id": 9, "value": "Sand" }\n]',
    ],
    [
      JSON.stringify([{ id: "1", value: "Red" }], null, 4),
      [addParam("Teal")],
      JSON.stringify(
        [
          { id: "1", value: "Red" },
          { id: "2", value: "Teal" },
        ],
        null,
        4,
      ),
    ],
    [
      '[{ "id": "r", "value": "Red" }]',
      [addParam("r")],
      '[{ "id": "r", "value": "Red" }, { "id": "r-2", "value": "r" }]',
    ],
    ['["Red"]', [addAlias("Red", "red")], undefined],
    ['["Red", "Gold", "Teal"]', [removeParam("Gold"), removeParam("Teal")], '["Red"]'],
    ['["Red", "Gold", "Teal"]', [removeParam("Red"), removeParam("Gold")], '["Teal"]'],
    ['[\n  "Red", // warm\n  "Teal"\n]', [removeParam("Teal")], '[\n  "Red" // warm\n]'],
    ['["Red"]', [rename("Red", "Rot"), addParam("Red"), addParam("x"), removeParam("x")], '["Rot", "Red"]'],
    [
      '[{ "id": 1, "value": "Red", "hex": "#f00", "alias": ["Rot", "Rouge"] }]',
      [rename(1, "Rouge"), removeAlias(1, "Rot"), addAlias(1, "Red")],
      '[{ "id": 1, "value": "Rouge", "hex": "#f00", "alias": ["Red"] }]',
    ],
    ['[{ "value": "Red", "alias": ["Rot"] }]', [removeAlias("Red", "Rot")], '[{ "value": "Red" }]'],
  ])("in JSON: %j", async (text, changes, expected) => expect(await after("c.json", text, ...changes)).toBe(expected));

  test.each([
    ["id,value\r\n1,Red\r\n", [addParam("Teal, dark")], 'id,value\r\n1,Red\r\n2,"Teal, dark"\r\n'],
    ["value,hex,id\nRed,#f00,1", [addParam("Teal")], "value,hex,id\nRed,#f00,1\nTeal,,2"],
    ["id,value,alias\n1,Red,Rot\n", [addAlias(1, "Rouge")], "id,value,alias\n1,Red,Rot; Rouge\n"],
    [
      "id;value\n1;Red\n2;Gold\n",
      [addAlias(2, "Or"), addAlias(2, "Oro"), addParam("Teal")],
      "id;value;alias\n1;Red;\n2;Gold;Or|Oro\n3;Teal;\n",
    ],
    ["Red\nGold\n", [addAlias("Red", "Rot")], "value,alias\nRed,Rot\nGold,\n"],
    ["1,Red\n2,Gold\n", [addAlias(1, "Rot")], "1,Red,Rot\n2,Gold,\n"],
    ["", [addParam("Teal")], "Teal\n"],
    ["id,value\n1,Red\n2,Gold\n3,Teal", [removeParam(3), removeParam(2), addParam("Sand")], "id,value\n1,Red\n4,Sand"],
    ['value,hex\r\n"Red",#f00\r\n', [rename("Red", "Rot")], 'value,hex\r\n"Rot",#f00\r\n'],
    [
      "value,alias,alias2\nRed,a|b|c,d\n",
      [removeAlias("Red", "b"), removeAlias("Red", "d")],
      "value,alias,alias2\nRed,a|c,\n",
    ],
    ["id,value\n1,Red\n", [addParam("Teal"), addAlias(2, "Cyan")], "id,value,alias\n1,Red,\n2,Teal,Cyan\n"],
  ])("in CSV: %j", async (text, changes, expected) => expect(await after("c.csv", text, ...changes)).toBe(expected));

  test("but not by an alias that would be read as two", async () => {
    await expect(after("c.csv", "id,value\n1,Red\n", addAlias(1, "a|b"))).rejects.toThrow("cannot be an alias");
  });

  test("nor by a spelling that another entry has, or one that would be read as a header", async () => {
    const taken = '"gold" is already in the dictionary, as "Gold".';
    await expect(after("c.json", '["Red", "Gold"]', addAlias("Red", "gold"))).rejects.toThrow(taken);
    await expect(after("c.json", '["Red", "Gold"]', rename("Red", "gold"))).rejects.toThrow(taken);
    await expect(after("c.csv", "Red\nGold\n", rename("Red", "Name"))).rejects.toThrow("read differently");
  });

  test("and decisions follow a renamed entry, and go with a removed one, in every field that uses it", async () => {
    const fields = (missings) => ["c", "d"].map((name) => ({ name, type: "param", params: "c.csv", missings }));
    const before = { fields: fields({ Rd: "Red", Gld: { replace: "Gold" }, x: -1 }) };
    const files = { [OWN]: JSON.stringify(before), "/shop/c.csv": "Red\nGold\nTeal\n" };
    const texts = await changed(files, [rename("Red", "Rot"), removeParam("Gold")]);
    expect(JSON.parse(texts[OWN])).toEqual({ fields: fields({ Rd: { replace: "Rot" }, x: -1 }) });
  });

  test("and an old decision no longer overrules it", async () => {
    const text = color('"params": ["Red"], "missings": { "y": -1, "Teal": -1 }');
    expect(await rulesAfter(text, addParam("Teal"))).toBe(color('"params": ["Red", "Teal"], "missings": { "y": -1 }'));
  });
});

test("a field's keys change where they stand", async () => {
  const field = (keys) => `{ "fields": [{\n  "name": "c", // ours\n${keys}\n}] }`;
  const before = field('  "rules": [\n    "alpha", // no digits\n    "max:5" // the shop\n  ],\n  "required": true');
  expect(await rulesAfter(before, setField({ rules: ["alpha", "max:7"], required: undefined, warn: "unique" }))).toBe(
    field('  "rules": [\n    "alpha", // no digits\n    "max:7" // the shop\n  ],\n  "warn": "unique"'),
  );
});

describe("an inherited field", () => {
  const inherited = { name: "c", headers: ["Colour"], required: true, default: "Red", type: "param" };
  async function ownFields(keys, own, ...changes) {
    const files = {
      [OWN]: JSON.stringify({ extends: "../base/b.csvrules.json", fields: own }),
      "/base/b.csvrules.json": JSON.stringify({ fields: [{ ...inherited, ...keys }] }),
      "/base/c.csv": "Red\n",
    };
    const { [OWN]: text = files[OWN], ...others } = await changed(files, changes);
    expect((await findRules({ ...files, [OWN]: text, ...others })).faults).toEqual([]);
    return [JSON.parse(text).fields, others];
  }

  test("gets its changes in the file's own entry, which says only what differs", async () => {
    expect(await ownFields({}, [], setField({ rules: "unique", default: undefined, required: true }))).toEqual([
      [{ name: "c", rules: "unique", default: null }],
      {},
    ]);
    const own = [{ name: "Colour", required: false }];
    expect(await ownFields({}, own, setField({ required: true }, "Colour"))).toEqual([[{ name: "Colour" }], {}]);
  });

  test("has its dictionary copied before it changes, and its decisions overruled", async () => {
    const keys = { params: ["Red"], missings: { x: -1, y: -1 } };
    expect(await ownFields(keys, [], addParam("Teal"), decide("x", "undecided"))).toEqual([
      [{ name: "c", missings: { x: 0 }, params: ["Red", "Teal"] }],
      {},
    ]);
  });

  test("finds a dictionary's file beside the rules that name it", async () => {
    expect(await ownFields({ params: "c.csv" }, [], addParam("Teal"))).toEqual([[], { "/base/c.csv": "Red\nTeal\n" }]);
  });

  test("of a built-in set is changed for this file alone, and keeps the set's checks", async () => {
    const before = '{ "extends": "shopify" }';
    const { fields } = (await findRules({ [OWN]: before })).rules;
    const after = await rulesAfter(before, ...fields.map(({ name }) => setField({ warn: "max:77" }, name)));
    const { rules, faults } = await findRules({ [OWN]: after });
    expect(faults).toEqual([]);
    expect(JSON.parse(after).fields).toEqual(fields.map(({ name }) => ({ name, warn: "max:77" })));
    expect(rules.fields.map(({ checks }) => checks?.length)).toEqual(fields.map(({ checks }) => checks?.length));
  });

  test("gains a header without repeating those that it has", async () => {
    const change = { kind: "assign-column", index: 0, field: "c", headers: ["Hue"], order: [null] };
    expect(await ownFields({}, [], change)).toEqual([[{ name: "c", headers: ["Hue"] }], {}]);
  });
});

describe("a column's field", () => {
  async function assign(content, headers, index, field) {
    const orderUnder = (rules) => placeFields(readRules(rules).rules, headers).map((placed) => placed?.name ?? null);
    const change = {
      kind: "assign-column",
      index,
      field,
      headers: headers ?? [],
      order: orderUnder({ trim: true, ...content }),
    };
    const text = await rulesAfter(JSON.stringify(content), change);
    if (text) expect(orderUnder(text)[index] ?? null).toBe(field);
    return text && JSON.parse(text);
  }
  const [sku, ean] = [{ name: "sku" }, { name: "ean" }];

  test("is written as a header, which survives a reordered feed", async () => {
    expect(await assign({}, ["Art.", "b"], 0, "sku")).toEqual({
      fields: [{ ...sku, suspects: true, headers: ["Art."] }],
    });
    expect(await assign({ fields: [sku, ean] }, ["sku", "ean"], 1, "sku")).toEqual({
      fields: [{ ...sku, headers: ["ean"] }, ean],
    });
    const fields = [
      { ...sku, headers: ["Old", "A"] },
      { ...ean, headers: ["b", "GTIN"] },
    ];
    expect(await assign({ fields }, ["A", "B"], 1, "sku")).toEqual({
      fields: [
        { ...sku, headers: ["Old", "B"] },
        { ...ean, headers: ["GTIN"] },
      ],
    });
    expect(await assign({ fields: [{ ...sku, headers: ["A"] }] }, ["A"], 0, null)).toEqual({
      fields: [{ ...sku, headers: [] }],
    });
    expect(await assign({ fields: [sku] }, ["sku", "b"], 0, "sku")).toBeUndefined();
  });

  test.each([
    [{}, undefined, 2, "sku", [null, "ean", "sku"]],
    [{}, ["x", "x", "ean", "y"], 1, "sku", [null, "sku", "ean"]],
    [{}, ["sku", "ean"], 1, null, ["sku", null]],
    [{ fieldsOrder: ["sku", "gone"] }, ["a", "b", "c"], 2, "sku", [null, "gone", "sku"]],
  ])("is written by position only when it must be (%#)", async (content, headers, index, field, fieldsOrder) => {
    expect(await assign({ fields: [sku, ean], ...content }, headers, index, field)).toEqual({
      fields: [sku, ean],
      fieldsOrder,
    });
  });
});

test("any changes take effect, and every comment stays", async () => {
  const gaps = fc.array(fc.constantFrom("", " ", "\n  ", "\r\n\t", " /* a, b */ ", " // a, b\n"), {
    minLength: 45,
    maxLength: 45,
  });
  const tokens =
    '{ "fields" : [ { "name" : "c" , "type" : "param" , "params" : [ { "id" : 1 , "value" : "Red" } , ] , "missings" : { "a":-1 , "b":1 } } ] }'.split(
      " ",
    );
  const texts = fc.oneof(fc.constantFrom("a", "b", "__proto__"), fc.stringMatching(/^[c-f"\\]{1,3}$/));
  const makers = [
    (text) => decide(text, "remove"),
    (text) => decide(text, "undecided"),
    addParam,
    (text) => addAlias(1, text),
  ];
  await fuzzAsync(
    fc.tuple(gaps, fc.uniqueArray(fc.tuple(texts, fc.nat(3)), { selector: ([text]) => text, maxLength: 4 })),
    async ([spaces, picks]) => {
      const before = tokens.map((token, nth) => token + spaces[nth]).join("");
      const after = (await rulesAfter(before, ...picks.map(([text, nth]) => makers[nth](text)))) ?? before;
      const { rules, faults } = await findRules({ [OWN]: after });
      expect(faults).toEqual([]);
      const { missings, dictionary } = rules.fields[0].list;
      for (const [text, nth] of picks) {
        expect([missings.get(text)?.kind, dictionary.find(text)?.value]).toEqual([
          nth === 0 ? "remove" : undefined,
          [undefined, undefined, text, "Red"][nth],
        ]);
      }
      expect(after.split("a, b").length).toBe(before.split("a, b").length);
    },
  );
});

test("any entries can be removed from a dictionary, and every comment stays", async () => {
  const gap = fc.constantFrom("", " ", "\n  ", "\r\n\t", " /* a, b */ ", " // a, b\n");
  const entries = fc.array(fc.tuple(gap, gap, fc.boolean()), { minLength: 1, maxLength: 5 });
  await fuzzAsync(fc.tuple(entries, fc.constantFrom("", ",")), async ([picks, lastComma]) => {
    const items = picks.map(([before, after], nth) => `${before}"v${nth}"${after}`);
    const before = color(`"params": [${items.join(",")}${lastComma}]`);
    const named = (wanted) => picks.flatMap(([, , goes], nth) => (goes === wanted ? `v${nth}` : []));
    const after = (await rulesAfter(before, ...named(true).map(removeParam))) ?? before;
    const { rules, faults } = await findRules({ [OWN]: after });
    expect(faults).toEqual([]);
    expect(rules.fields[0].list.dictionary.params.map(({ value }) => value)).toEqual(named(false));
    expect(after.split("a, b").length).toBe(before.split("a, b").length);
  });
});

test("a new rules file has a line for each short field, and fills its lines with a long list", () => {
  const params = Array.from({ length: 30 }, (_, nth) => `Color ${nth}`);
  const content = {
    flavor: {},
    fields: [
      { name: "sku", required: true, title: undefined },
      { name: "c", type: "param", params },
    ],
  };
  const lines = printRulesFile(content).split("\n");
  expect(lines.slice(0, 5)).toEqual([
    "{",
    '  "flavor": {},',
    '  "fields": [',
    '    { "name": "sku", "required": true },',
    "    {",
  ]);
  expect([lines.length, Math.max(...lines.map((line) => line.length)) <= 120]).toEqual([17, true]);
  expect(JSON.parse(lines.join("\n"))).toEqual(content);
  expect(printRulesFile({})).toBe("{}\n");
});
