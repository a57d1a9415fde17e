import { readFileSync } from "node:fs";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { rulesJsonSchema } from "../../../src/core/rules/file/json-schema";
import { RULES } from "../../../src/core/rules/laravel/rule-string";
import { RulesLoader } from "../../../src/core/rules/load/rules-loader";
import { nodeRulesHost } from "../../../src/io/rules-host";
import { problemsOf } from "../../support/documents";
import { fixturePath } from "../../support/shared";

const feed = fixturePath("rules/version-1/feed.csv");
const rulesFile = fixturePath("rules/version-1/every-key.csvrules.json");
/** Optional keys that came after the first release. */
const laterFile = fixturePath("rules/version-1/later-keys.csvrules.json");

/** Each key that a JSON Schema describes, with its description. */
function describedKeys(schema) {
  if (typeof schema !== "object" || schema === null) return [];
  const own = Object.entries(schema.properties ?? {}).map(([key, { description }]) => [key, description]);
  return [...own, ...Object.values(schema).flatMap(describedKeys)];
}

const keysIn = (value) =>
  value && typeof value === "object" ? [...Object.keys(value), ...Object.values(value).flatMap(keysIn)] : [];

test("a rules file of format version 1 opens whole, and means what it did", async () => {
  const { file, rules, faults } = await new RulesLoader(nodeRulesHost).find(feed);
  expect({ file, faults }).toEqual({ file: rulesFile, faults: [] });
  expect(rules.fields.map(({ display }) => display).filter(Boolean)).toEqual(["text", "link", "image"]);
  expect(rules.fields.slice(0, 2)).toMatchObject([{ title: "SKU", headers: ["Article no."] }, { default: "0" }]);
  const problems = problemsOf(readFileSync(feed, "utf8"), undefined, { rules });
  expect(problems.map(({ row, code, text }) => `${row} ${code} ${text}`)).toEqual([
    "6 replaced-value Golden",
    "6 replaced-value Zebra",
    "6 replaced-value Crimson",
    "6 removed-value n.a.",
    "7 unique A2",
    "7 required ",
    "7 exists XY",
    "7 unknown-value Pink",
    "7 unknown-value S",
    "7 unknown-value Silk",
    "7 unknown-value old",
  ]);
});

test("the keys that came later open whole too", async () => {
  expect((await new RulesLoader(nodeRulesHost).load(laterFile)).faults).toEqual([]);
});

test("the JSON Schema describes exactly the keys of those files", () => {
  const described = describedKeys(rulesJsonSchema());
  const used = [rulesFile, laterFile]
    .flatMap((file) => keysIn(parse(readFileSync(file, "utf8"))))
    .filter((key) => /^[a-z$][a-zA-Z]*$/.test(key));
  expect(new Set(described.map(([key]) => key))).toEqual(new Set(used));
  expect(described.filter(([, description]) => !description)).toEqual([]);
});

test("the JSON Schema offers every rule, and refuses no rule string", () => {
  const { anyOf, markdownDescription } = rulesJsonSchema().properties.fields.items.properties.rules;
  const [names, anyString] = anyOf[0].anyOf;
  expect(names.enum.map((name) => name.replace(":", ""))).toEqual([...RULES.keys()]);
  expect(names.markdownEnumDescriptions[names.enum.indexOf("between:")]).toMatch(/^`between:low,high`/);
  expect(names.enum).toEqual(expect.arrayContaining(["email", "uuid", "decimal:"]));
  expect([anyString, anyOf[1].items]).toEqual([{ type: "string" }, anyOf[0]]);
  expect(markdownDescription).toContain("- `ulid`: ");
});
