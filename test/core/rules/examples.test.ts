import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { RulesLoader } from "../../../src/core/rules/load/rules-loader";
import { tokenize } from "../../../src/core/rules/tokens";
import { nodeRulesHost } from "../../../src/io/rules-host";
import { summaryOf } from "../../support/documents";
import { hasShared, projectRoot, sharedPath } from "../../support/shared";

async function example(shop) {
  const file = join(projectRoot, "examples", shop, "products.csv");
  const { rules, faults } = await new RulesLoader(nodeRulesHost).find(file);
  expect(faults).toEqual([]);
  return { rules, text: readFileSync(file, "utf8") };
}

test.each([
  ["woocommerce", "34.00,,,apron-linen,,Color,Navy", "34 EUR,,,,,Color,Navy", ["4:14 numeric", "4:17 required_if"]],
  ["shopify", "MUG-L,420,11,deny,17.00", "MUG-S,420,11,denny,", ["3:9 unique", "3:12 in", "3:13 required_with"]],
])("the %s example passes, and a broken variant row does not", async (shop, sound, broken, problems) => {
  const { rules, text } = await example(shop);
  expect(summaryOf(text, undefined, { rules })).toEqual([]);
  expect(summaryOf(text.replace(sound, broken), undefined, { rules })).toEqual(problems);
});

test("an escaped comma stays in a WooCommerce category", async () => {
  const { list } = (await example("woocommerce")).rules.fields.find(({ name }) => name === "Categories");
  expect(tokenize("Pots\\, Pans, Sale", list).map(({ text }) => text)).toEqual(["Pots, Pans", "Sale"]);
});

test.skipIf(!hasShared).each([
  ["woocommerce", "sample_products.csv"],
  ["shopify", "apparel.csv"],
  ["shopify", "home-and-garden.csv"],
  ["shopify", "jewelery.csv"],
])("the %s rules pass the real %s", async (shop, name) => {
  const { rules } = await example(shop);
  const text = readFileSync(sharedPath("corpus/catalogues", shop, name), "utf8");
  expect(summaryOf(text, undefined, { rules, suspects: false })).toEqual([]);
});
