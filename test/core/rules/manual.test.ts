import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RULES } from "../../../src/core/rules/laravel/rule-string";
import { readRules } from "../../../src/core/rules/read-rules";
import { fixesOf } from "../../support/documents";
import { projectRoot } from "../../support/shared";

const page = (name) => readFileSync(join(projectRoot, "docs", name), "utf8");

test.each([
  ["rules.md", false],
  ["checks.md", false],
  ["table-schema.md", true],
])("the example in %s has no fault", (name, isTableSchema) => {
  const [, example] = /```jsonc?\n(.*?)```/s.exec(page(name));
  expect(readRules(example)).toMatchObject({ faults: [], rules: { isTableSchema, fields: { length: 3 } } });
});

test("every rule is in the manual", () => {
  expect(
    [...RULES.keys()].filter(
      (name) => !new RegExp(`\`${name}[\`:]`).test(page("laravel-rules.md") + page("checks.md")),
    ),
  ).toEqual([]);
});

test("the manual's fixes are the real ones", () => {
  const rows = [...page("laravel-rules.md").matchAll(/^\| `(.+?)` +\| `(.+?)` +\| (.+?) +\| (Yes|Likely|No).*\|$/gm)];
  expect(rows).toHaveLength(13);
  for (const [, cell, rules, values, safe] of rows) {
    const content = { flavor: { delimiter: "\t", decimal: "." }, fields: [{ name: "v", rules }] };
    const fixes = fixesOf(`v\n${cell}\n`, rules.split(":")[0], content).filter(({ kind }) => kind === "edit");
    expect(fixes.map(({ title }) => title.replace(/.*"(.*)"/, "`$1`")).join(" or ")).toBe(values);
    expect(fixes.some((fix) => fix.safe)).toBe(safe === "Yes");
    expect(fixes.some((fix) => fix.preferred)).toBe(safe !== "No");
  }
});
