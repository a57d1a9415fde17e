import { expect, test } from "vitest";
import { expectRefusal, FEED, sandbox } from "./sandbox";

test.each([
  ["--to jsonl --only invalid", '{"sku":"A2","price":"6","color":"Gren"}\n'],
  ["--to csv --only valid --params ids --columns color,1", "color,sku\n1,A1\n4,A3\n"],
  ["--to csv --only valid --params values --to-delimiter semicolon", "sku;price;color\nA1;5;Green\nA3;7;Gold\n"],
])("convert %s", (flags, stdout) => {
  expect(sandbox(FEED).run(`convert feed.csv ${flags}`)).toMatchObject({ stdout, stderr: "", status: 0 });
});

test("a column's header may hold a comma", () => {
  const input = 'sku,"Price, net",Price\nA1,5,6\n';
  const { stdout } = sandbox().run(["convert", "-", "--to", "tsv", "--columns", "Price, net, sku,Price"], { input });
  expect(stdout).toBe("Price, net\tsku\tPrice\n5\tA1\t6\n");
});

test.each([
  ["excel", `"'=1+1",-5\r\n`],
  ["excel --no-escape-formulas", "=1+1,-5\r\n"],
  ["csv", "=1+1,-5\n"],
])("formulas in --to %s", (flags, expected) => {
  expect(sandbox().run(`convert - --no-header --to ${flags}`, { input: "=1+1,-5\n" }).stdout).toBe(expected);
});

test("writes another encoding, or refuses", () => {
  const { run, read, list } = sandbox({ "a.csv": "name,size\nCafé,3\n" });
  run("convert a.csv --to csv --to-encoding utf-16le --bom --output b.csv");
  expect(read("b.csv", "utf16le")).toBe("\uFEFFname,size\nCafé,3\n");
  expectRefusal(run("convert a.csv --to csv --to-encoding windows-1251 --output c.csv"), 'cannot hold "é"');
  expect(list()).toEqual(["a.csv", "b.csv"]);
});

test("says when the encoding is a guess, or bytes are not of it", () => {
  const { run } = sandbox({ "a.csv": Buffer.from("name,city\nJürgen,Köln\n", "latin1") });
  expect(run("convert a.csv --to csv")).toMatchObject({
    stdout: "name,city\nJürgen,Köln\n",
    stderr: expect.stringContaining("windows-1252, which is a guess"),
  });
  expect(run("convert a.csv --to json --encoding utf-8").stderr).toContain("bytes that are not valid");
});

test("draw makes one page, and exits with 0 whatever the data", () => {
  const { stdout, status } = sandbox(FEED).run("draw feed.csv --only invalid");
  expect(stdout).toMatch(/^<!doctype html>.*feed\.csv.*A2.*data-state="not-found"/is);
  expect(stdout).not.toContain(">A1<");
  expect(status).toBe(0);
});

test("infer can be redirected into the very rules that the file would use", () => {
  const { shell, read } = sandbox({ "a.csv": "name;size\nhat;3\ncap;4\n" });
  expect(shell("cli infer a.csv -d ';' > a.csvrules.json && cli check a.csv")).toMatchObject({ status: 0, stderr: "" });
  expect(JSON.parse(read("a.csvrules.json"))).toMatchObject({
    flavor: { delimiter: ";" },
    fields: [{ name: "name" }, { name: "size" }],
  });
});
