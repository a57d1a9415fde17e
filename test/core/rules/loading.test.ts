import { describe, expect, test } from "vitest";
import { MAX_RULES_LENGTH } from "../../../src/core/limits";
import { RulesLoader } from "../../../src/core/rules/load/rules-loader";
import { problemsOf } from "../../support/documents";
import { findRules, memoryHost, messagesOf } from "../../support/memory-host";

const OWN = "/shop/x.csvrules.json";
const withParams = (params) => ({ fields: [{ name: "color", type: "param", params }] });
const paramsIn = ({ rules }) => rules.fields[0].list.dictionary?.params;

describe("the rules for a file", () => {
  test("are the first in the contract's order", async () => {
    const files = {
      [OWN]: {},
      "/shop/b.csvrules.json": { files: ["*.csv"] },
      "/a.csvrules.json": { files: ["shop/*.csv"] },
      "/shop/x.schema.json": { fields: [] },
      "/shop/datapackage.json": { resources: [{ path: "./x.csv" }] },
      "/datapackage.json": {
        resources: [{ path: "https://data.example/x.csv" }, { path: ["shop/w.csv", "shop/x.csv"] }],
      },
    };
    for (const file of Object.keys(files)) {
      expect((await findRules(files)).file).toBe(file);
      delete files[file];
    }
    const none = await findRules(files);
    expect([none.file, none.rules.fields, none.locate("a", 1)]).toEqual([undefined, [], undefined]);
  });

  test.each([
    [["**/*.csv"], true],
    [["./shop (new)/.in/*.{csv,tsv}"], true],
    [["shop*/*/Март.csv"], true],
    [["shop (new)/.in/Март.CSV"], true],
    [["*.csv"], false],
    [["**/*.csv", "!**/Март.*"], false],
    [["!other.csv"], false],
    [["", 7, "*a".repeat(30)], false],
  ])("are those with the globs %j: %s", async (files, matches) => {
    const { file } = await findRules({ "/all.csvrules.json": { files } }, "/shop (new)/.in/Март.CSV");
    expect(file !== undefined).toBe(matches);
  });

  test("are not another kind of schema, nor a file that cannot be read and may be for others", async () => {
    const locked = new Error("Locked.");
    const files = {
      "/shop/x.schema.json": { type: "object" },
      "/a.csvrules.json": locked,
      "/datapackage.json": locked,
    };
    expect((await findRules(files)).file).toBeUndefined();
  });

  test.each([OWN, "/shop/x.schema.json"])("are %s even if it is broken or refused", async (file) => {
    expect(await findRules({ [file]: "{ nope" })).toMatchObject({ file, faults: [{ file, severity: "error" }] });
    expect(messagesOf(await findRules({ [file]: new Error("Locked.") }))).toEqual([
      `error: Cannot read ${file.slice(6)}. Locked.`,
    ]);
  });

  test("are read once for all the files that share them", async () => {
    const host = memoryHost({
      "/all.csvrules.json": { files: ["*.csv"], ...withParams("c.json") },
      "/c.json": ["Red"],
    });
    const loader = new RulesLoader(host);
    const [first, second] = await Promise.all([loader.find("/a.csv"), loader.find("/b.csv")]);
    expect(first).toBe(second);
    expect(host.reads.filter((file) => file === "/c.json")).toHaveLength(1);
    expect(first.dependencies).toEqual(["/all.csvrules.json", "/c.json"]);
  });

  test("may be given, and must then exist", async () => {
    const loader = new RulesLoader(memoryHost({ "/r.json": new TextEncoder().encode('\uFEFF{ "trim": false }') }));
    expect((await loader.load("/r.json")).rules.trim).toBe(false);
    expect(messagesOf(await loader.load("/gone.json"))).toEqual([
      "error: Cannot read gone.json. There is no such file.",
    ]);
  });
});

describe("a dictionary", () => {
  const gold = { id: 4, value: "Gold" };

  test.each([
    ["id,value,alias\n4,Gold,Golden; Or|Oro\n\n", [{ ...gold, alias: ["Golden", "Or", "Oro"] }]],
    ["Name;Hex;ID;Alias 1;Alias 2\r\nGold;#fd0;4;;Or\r\n", [{ ...gold, alias: ["Or"] }]],
    ["id,color\n4,Gold\n5,\n007,Bond\n", [gold, { id: "007", value: "Bond" }]],
    [
      "4,Gold,Or\n5,Red,\n",
      [
        { ...gold, alias: ["Or"] },
        { id: 5, value: "Red" },
      ],
    ],
    [
      "Gold\n38\n",
      [
        { id: "Gold", value: "Gold" },
        { id: "38", value: "38" },
      ],
    ],
    ["code\nDE\n", [{ id: "DE", value: "DE" }]],
    ["", []],
  ])("in CSV: %j", async (text, params) => {
    expect(paramsIn(await findRules({ [OWN]: withParams("../c.csv"), "/c.csv": text }))).toEqual(params);
  });

  test("in JSON may have comments and other keys, and its faults are its own", async () => {
    const text = '// Colors\n[{ "id": 4, "value": "Gold", "hex": "#fd0" },\n { "id": 5 }]';
    const loaded = await findRules({ [OWN]: withParams("c.json"), "/shop/c.json": text });
    expect(paramsIn(loaded)).toEqual([gold]);
    expect(loaded.faults).toMatchObject([{ file: "/shop/c.json", from: { line: 3, character: 2 } }]);
  });

  test.each([
    ["c.json", undefined, "Cannot read c.json. There is no such file."],
    ["c.json", new Error("It lies outside the workspace."), "Cannot read c.json. It lies outside the workspace."],
    [
      "c.json",
      new Uint8Array(MAX_RULES_LENGTH + 1),
      "Cannot read c.json. It is larger than 32 MB, the limit for such a file.",
    ],
    ["c.json", '["Red", "Gr', "Not valid JSON: this string is not closed."],
    ["c.json", "{}", "The content must be a list."],
    ["c.csv", 'id,value\n1,"Red\n2,Blue\n', "A quote on line 2 of c.csv is not closed."],
  ])("that cannot be read is an error, and no token is blamed (%#)", async (name, content, message) => {
    const loaded = await findRules({ [OWN]: withParams(name), [`/shop/${name}`]: content });
    expect(messagesOf(loaded)).toEqual([`error: ${message}`]);
    expect([paramsIn(loaded), loaded.dependencies]).toEqual([undefined, [OWN, `/shop/${name}`]]);
  });

  test.each(["https://data.example/c.json", "//data.example/c.json", "\\\\data.example\\c.json"])(
    "at %s is not asked for",
    async (path) => {
      const host = memoryHost({ [OWN]: withParams(path) });
      expect(messagesOf(await new RulesLoader(host).find("/shop/x.csv"))).toEqual([
        `error: ${path} is not read: rules never use the network.`,
      ]);
      expect(host.reads).toEqual([OWN]);
    },
  );

  test.each([
    [OWN, ["Red", gold], '"Gold"'],
    ["/shop/c.json", "c.json", '"Gold"'],
    ["/shop/c.csv", "c.csv", "Gold"],
  ])("tells where an entry stands in %s", async (file, params, written) => {
    const files = {
      [OWN]: JSON.stringify(withParams(params)),
      "/shop/c.json": JSON.stringify([null, gold]),
      "/shop/c.csv": "sep=;\nid;value\n4;Gold\n",
    };
    const loaded = await findRules(files);
    const place = loaded.locate("color", "4");
    expect([place.file, files[file].slice(place.start, place.end)]).toEqual([file, written]);
    expect([loaded.locate("color", 9), loaded.locate("size", 4)]).toEqual([undefined, undefined]);
  });
});

describe("exists", () => {
  const load = (rules) =>
    findRules({
      [OWN]: { fields: [{ name: "brand", rules }] },
      "/shop/b.csv": "Name;Brand\nAcme Ltd; ACME\nShort\nNorth;NORTH\n",
    });

  test.each(["exists:b.csv", "exists:b.csv,Brand"])("%s looks in the other file, and suggests", async (rule) => {
    const { rules, dependencies } = await load(rule);
    expect(dependencies).toContain("/shop/b.csv");
    expect(problemsOf("brand,n\nACME,1\n,2\nNROTH,3\n", undefined, { rules })).toMatchObject([
      {
        row: 4,
        code: "exists",
        suggestions: ["NORTH"],
        message: expect.stringContaining('of b.csv, but "NROTH" is not.'),
      },
    ]);
  });

  test("tests nothing if the column is not there", async () => {
    const loaded = await load("exists:b.csv,Barnd");
    expect(messagesOf(loaded)).toEqual(['error: b.csv has no column "Barnd". Did you mean "Brand"?']);
    expect(problemsOf("brand,n\nX,1\n", undefined, { rules: loaded.rules })).toEqual([]);
  });
});
