import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RulesLoader } from "../../../src/core/rules/load/rules-loader";
import { nodeRulesHost } from "../../../src/io/rules-host";
import { summaryOf } from "../../support/documents";
import { projectRoot } from "../../support/shared";

test.each([
  ["woocommerce", "apron-linen,,Color,Navy", "apron-linen,,Color,Red", "4:20 in_array"],
  ["woocommerce", "https://classes.example/knife-skills", "", "8:18 required"],
  ["shopify", "11,deny", "11,denny", "3:12 in"],
  ["shopify", "North Mill", "Nort Mill", "7:4 unknown-value"],
])("the %s example passes, but not with %j as %j", async (shop, sound, broken, problem) => {
  const file = join(projectRoot, "examples", shop, "products.csv");
  const { rules, faults } = await new RulesLoader(nodeRulesHost).find(file);
  const text = readFileSync(file, "utf8");
  expect(faults).toEqual([]);
  expect(summaryOf(text, undefined, { rules })).toEqual([]);
  expect(summaryOf(text.replace(sound, broken), undefined, { rules })).toEqual([problem]);
});
