import assert from "node:assert/strict";
import { diagnosticsOf, eventually, execute, expectProblems, folderWith, quickFix, replace } from "./editor";
import { test } from "./runner";

const COLORS = ["Black", "Green", "Red"];
const WEEK_1 = `sku,price,color\n${Array.from({ length: 30 }, (_, nth) => `K${nth},${nth}.50,${COLORS[nth % 3]}\n`).join("")}`;
const RULES = { fields: [{ name: "sku" }, { name: "price", rules: "numeric" }] };
const LISTED = JSON.stringify({ ...RULES, recognize: ["sku", "price"] });

test("created rules find the next delivery by its columns, and Fix All applies last week's decision", async () => {
  const folder = folderWith({ "week1.csv": WEEK_1 });
  const first = await folder.open("week1.csv");
  await execute("csvDrawer.createRules", first.uri);
  await replace(first, "Green", "Gren");
  await quickFix(first, "Gren", 'Always replace "Gren" with "Green"');
  folder.write("in/delivery (2).csv", "color,sku,price\nGren,K1,4.50\nRed,K2,free\n");

  const next = await folder.open("in/delivery (2).csv");
  await expectProblems(next, ["2 replaced-value Gren", "3 numeric free"]);
  await execute("csvDrawer.fixAll", next.uri, { quiet: true });
  assert.equal(next.getText(), "color,sku,price\nGreen,K1,4.50\nRed,K2,free\n");
});

test("rules come and go as a header is edited, and a renamed column is matched with one fix", async () => {
  const folder = folderWith({
    "r.csvrules.json": LISTED.replace('"price"]', '"price","n"]'),
    "x.csv": "sku,price,n\nA,free,1\n",
  });
  const document = await folder.open("x.csv");
  await expectProblems(document, ["2 numeric free"]);
  await replace(document, "price", "cost");
  await expectProblems(document, ["1 rules-available sku,cost,n"]);
  await replace(document, "cost", "Price");
  await expectProblems(document, ["2 numeric free"]);
  await replace(document, "Price", "cost");
  await quickFix(document, "cost", 'Use r.csvrules.json, with "cost" for "price"');
  await expectProblems(document, ["2 numeric free"]);
});

test("rules beside a file are offered and adopted, and a tie that an edit of the rules makes is reported", async () => {
  const files = { "a.csvrules.json": JSON.stringify(RULES), "b.csvrules.json": '{ "recognize": ["sku", "qty"] }' };
  const folder = folderWith({ ...files, "x.csv": "sku,price\nA,free\n" });
  const document = await folder.open("x.csv");
  await expectProblems(document, ["1 rules-available sku,price"]);
  await quickFix(document, "sku", "Use a.csvrules.json");
  await expectProblems(document, ["2 numeric free"]);
  await replace(await folder.open("b.csvrules.json"), "qty", "price");
  await eventually(() => assert.match(diagnosticsOf(document)[0]?.message ?? "", /equally well/));
});

test("a shop's file is offered its built-in set, and is checked once that is adopted", async () => {
  const folder = folderWith({ "x.csv": "Handle,Title,Variant Price\ncup,Cup,free\n" });
  const document = await folder.open("x.csv");
  await quickFix(document, "Handle", "Use the built-in rules for Shopify");
  assert.equal(JSON.parse(folder.read("x.csvrules.json")).extends, "shopify");
  await eventually(() => assert.equal(diagnosticsOf(document)[0]?.range.start.line, 1));
});
