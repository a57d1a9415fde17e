import { chmodSync, statSync, symlinkSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { expectRefusal, FEED, feedOf, RULES, sandbox } from "./sandbox";

const FIXED = FEED["feed.csv"].replace("Golden", "Gold");

test("takes the safe fixes, reports what is left, and leaves the file alone the second time", () => {
  const { run, read, path, list } = sandbox(FEED);
  const first = run("fix feed.csv");
  expect(read("feed.csv")).toBe(FIXED);
  expect(first.stdout).toMatch(
    /^feed.csv:3:6: error: "Gren".*\nMade 1 fix. 1 error left in 3 rows of feed.csv, by feed.csvrules.json.\n$/s,
  );
  expect(first.status).toBe(1);

  const { ino, mtimeMs } = statSync(path("feed.csv"));
  expect(JSON.parse(run("fix feed.csv --format json").stdout).files).toMatchObject([{ fixed: 0, errors: 1 }]);
  expect(statSync(path("feed.csv"))).toMatchObject({ ino, mtimeMs });
  expect(list()).toEqual(Object.keys(FEED));
});

test("--unsafe takes the guesses too", () => {
  const { run, read } = sandbox(FEED);
  expect(run("fix feed.csv --unsafe").status).toBe(0);
  expect(read("feed.csv")).toBe(FIXED.replace("Gren", "Green"));
});

test("--output leaves the input as it is", () => {
  const { run, read } = sandbox(FEED);
  run("fix feed.csv --output new.csv");
  expect([read("feed.csv"), read("new.csv")]).toEqual([FEED["feed.csv"], FIXED]);
});

test("filters standard input, with the report on standard error", () => {
  const { run, list } = sandbox(FEED);
  const { stdout, stderr, status } = run("fix - --rules feed.csvrules.json", { input: FEED["feed.csv"] });
  expect(stdout).toBe(FIXED);
  expect(stderr).toContain("standard input:3:6: error");
  expect(status).toBe(1);
  expect(list()).toEqual(Object.keys(FEED));
});

test("goes on when nobody reads its report", () => {
  const text = feedOf(1000, (nth) => `A${nth},5,Golden;Gren`);
  const { shell, read } = sandbox({ ...FEED, "feed.csv": text });
  expect(shell("cli fix feed.csv --format json | head -c 1").stderr).toBe("");
  expect(read("feed.csv")).toBe(text.replaceAll("Golden", "Gold"));
});

describe("keeps every other byte, in place and through its diff", () => {
  const odd = (sku) => `sep=;\r\nsku;price;color\r\n"${sku}\nx"; 5 ;"Golden"\n\r\n${sku};6;Green\r${sku};7;Golden`;
  const encoded = (text, encoding) => iconv.encode(text, encoding).toString("latin1");
  test.each([
    ["UTF-8 with a mark", (fix) => encoded(fix(`\uFEFF${odd("Café")}`), "utf-8")],
    ["UTF-16", (fix) => encoded(fix(`\uFEFF${odd("上 Café")}`), "utf-16le")],
    ["Windows-1251", (fix) => encoded(fix(odd("Зелёная шляпа")), "windows-1251")],
    ["Shift-JIS", (fix) => encoded(fix(odd("みどりの帽子です")), "shift_jis")],
    ["a bad byte", (fix) => `${encoded(fix(feedOf(9, () => "Café,5,Golden")), "utf-8")}A\xFF,5,Gold\n`],
    ["a late accent", (fix) => fix(`${feedOf(9000, (nth) => `A${nth},5,${nth % 999 ? "Gold" : "Golden"}`)}Café,5,\n`)],
    ["a fix on every row", (fix) => fix(feedOf(3000))],
  ])("%s", (_, bytesOf) => {
    const before = Buffer.from(bytesOf(String), "latin1");
    const after = bytesOf((text) => text.replaceAll("Golden", "Gold"));
    const { shell, read, list } = sandbox({ "a.csv": before, "bé c.csv": before, "rules.json": RULES });
    const { stderr } = shell(`
      cli fix a.csv --rules rules.json
      cli fix "bé c.csv" --rules rules.json --dry-run 2> /dev/null > fixes.diff
      git apply --whitespace=nowarn fixes.diff`);
    expect(stderr).toBe("");
    expect(read("a.csv", "latin1")).toBe(after);
    expect(read("bé c.csv", "latin1")).toBe(after);
    expect(list()).toEqual(["a.csv", "bé c.csv", "fixes.diff", "rules.json"]);
  });
});

test("--dry-run changes nothing, and ends as the real run would", () => {
  const { run, read } = sandbox(FEED);
  expect(run("fix feed.csv --dry-run")).toMatchObject({
    stdout:
      "--- a/feed.csv\n+++ b/feed.csv\n@@ -1,4 +1,4 @@\n sku,price,color\n A1,5,green\n A2,6,Gren\n-A3,7,Golden\n+A3,7,Gold\n",
    stderr: "Would make 1 fix. 1 error left in 3 rows of feed.csv, by feed.csvrules.json.\n",
    status: 1,
  });
  expect(read("feed.csv")).toBe(FEED["feed.csv"]);
});

test("refuses a character that the encoding cannot hold", () => {
  const color = { name: "color", type: "param", params: ["金"], missings: { Golden: { replace: "金" } } };
  const rules = { flavor: { encoding: "windows-1252" }, fields: [color] };
  const { run, read } = sandbox({ ...FEED, "feed.csvrules.json": rules });
  expectRefusal(run("fix feed.csv"), /feed.csv: .* cannot hold "金"/);
  expectRefusal(run("fix feed.csv --dry-run"), /cannot hold "金"/);
  expect(read("feed.csv")).toBe(FEED["feed.csv"]);
});

describe("many small files, which are replaced at once,", () => {
  const names = Array.from({ length: 70 }, (_, nth) => `${100 + nth}.csv`);
  const feeds = Object.fromEntries(names.map((name) => [name, FEED["feed.csv"]]));

  test("are reported in order, each once it is fixed or has failed", () => {
    const { run, read, path, list } = sandbox({ ...feeds, "rules.json": FEED["feed.csvrules.json"] });
    chmodSync(path("103.csv"), 0o444);
    symlinkSync(path("101.csv"), path("102a.csv"));
    const { stdout, stderr } = run("fix . --rules rules.json --format json");
    const expected = names.map((name) =>
      name === "103.csv" ? { path: "102a.csv", fixed: 0 } : { path: name, fixed: 1 },
    );
    expect(JSON.parse(stdout).files).toMatchObject(expected);
    expect(stderr).toMatch(/103.csv: it is read-only/);
    expect(names.filter((name) => read(name) !== FIXED)).toEqual(["103.csv"]);
    expect(list()).toHaveLength(72);
  });

  test("are read as fixed by the rules of a later one", () => {
    const { run } = sandbox({
      ...FEED,
      "orders.csv": "id,shade\n1,Gold\n",
      "orders.csvrules.json": JSON.stringify({ fields: [{ name: "shade", rules: "exists:feed.csv,color" }] }),
    });
    expect(JSON.parse(run("fix . --format json").stdout).files).toMatchObject([{ fixed: 1 }, { errors: 0 }]);
  });
});
