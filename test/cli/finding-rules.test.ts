import { expect, test } from "vitest";
import { findRules } from "../../src/library";
import { expectRefusal, RULES, sandbox } from "./sandbox";

const LISTED = { ...RULES, recognize: ["sku", "price", "color"] };
const NEXT = "color,price,sku\nGolden,5,A1\nGren,6,A2\n";
const report = ({ stdout }) => JSON.parse(stdout).files[0];

test("standard input finds rules by its columns from the working folder, and loses no row", () => {
  const folder = sandbox({ "feed.csvrules.json": LISTED, "all.csvrules.json": { files: ["*"] } });
  const input = NEXT + "Green,7,A3\n".repeat(30_000);
  expect(report(folder.run("check - --format json", { input }))).toMatchObject({
    rules: "feed.csvrules.json",
    rows: 30_002,
    errors: 1,
  });
  expect(folder.run("fix -", { input }).stdout).toBe(input.replace("Golden", "Gold"));
  expect(folder.list()).toEqual(["all.csvrules.json", "feed.csvrules.json"]);
});

test("the command line and the library recognize headers in another encoding", async () => {
  const rules = { recognize: ["größe", "sku"], fields: [{ name: "größe", rules: "integer" }] };
  const folder = sandbox({ "r.csvrules.json": rules, "in/a.csv": Buffer.from("\uFEFFsku;Größe\nA;x\n", "utf16le") });
  expect(report(folder.run("check in/a.csv --format json"))).toMatchObject({ rules: "r.csvrules.json", errors: 1 });
  expect((await findRules(folder.path("in/a.csv"))).file).toBe(folder.path("r.csvrules.json"));
  expect((await findRules(folder.path("in/none.csv"))).file).toBeUndefined();
  expectRefusal(folder.run("check in/none.csv"), /none\.csv/);
});

test("infer takes several files, and refuses one of another kind by name", () => {
  const folder = sandbox({ "a.csv": "sku,qty\nA,1\nB,2\nC,3\n", "b.csv": "qty;sku\n;A\n", "c.csv": "x,y\n1,2\n" });
  expect(JSON.parse(folder.run("infer a.csv b.csv").stdout).fields).toEqual([
    { name: "sku", required: true, rules: "unique", warn: "alpha_dash", suspects: true },
    { name: "qty", rules: "integer", warn: "min:0", suspects: true },
  ]);
  expectRefusal(folder.run("infer a.csv c.csv -o r.json"), /c\.csv: It has no column in common/);
  expect(folder.list()).toEqual(["a.csv", "b.csv", "c.csv"]);
});
