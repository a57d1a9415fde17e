import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { expectRefusal, FEED, feedOf, RULES, sandbox } from "./sandbox";

const SOUND = "name,size\nhat,3\n";
const WARNED = "name,name\nhat,3\n";
const filesOf = ({ stdout }) => JSON.parse(stdout).files;

describe("the text report", () => {
  test("shows each fault under its line, and repeats as a count", () => {
    const text = "sku,price,color\nA1,5,Gren\nA2,n/a,Gold; Gren\nA3,7,Gren\n";
    const { stdout, status } = sandbox({ ...FEED, "feed.csv": text }).run("check feed.csv");
    expect(stdout.split("\n")).toEqual([
      'feed.csv:2:6: error: "Gren" is not a known color. Did you mean "Green"? [unknown-value]',
      "   2 | A1,5,Gren",
      "     |      ^^^^ color",
      "     = 2 more like it, on lines 3 and 4",
      "",
      'feed.csv:3:4: error: price must be a number, not "n/a". [numeric]',
      "   3 | A2,n/a,Gold; Gren",
      "     |    ^^^ price",
      "",
      "4 errors in 3 rows of feed.csv, by feed.csvrules.json.",
      "",
    ]);
    expect(status).toBe(1);
  });

  test("stays short with a fault on every row, and accounts for each", () => {
    const text = feedOf(5000, (nth) => `A${nth},price ${nth},Gren`);
    const { stdout } = sandbox({ ...FEED, "feed.csv": text }).run("check feed.csv");
    expect(stdout.match(/must be a number/g)).toHaveLength(20);
    expect(stdout).toContain("= 4,999 more like it, on lines 3, 4, 5, 6, 7, …");
    expect(stdout).toContain("feed.csv: error: 4,980 more, on lines 22, 23, 24, 25, 26, … [numeric]");
    expect(stdout).toMatch(/10,000 errors in 5,000 rows of feed.csv, by feed.csvrules.json.\n$/);
  });

  test("points at the right place after wide characters, and within a row of several lines", () => {
    const text = 'sku,price,color\n帽子,5,Gren\n"two\nlines",x,Gold\n';
    const { stdout } = sandbox({ ...FEED, "feed.csv": text }).run("check feed.csv");
    expect(stdout).toContain("   2 | 帽子,5,Gren\n     |        ^^^^ color\n");
    expect(stdout).toContain('   4 | lines",x,Gold\n     |        ^ price\n');
  });

  test("is one line for a sound file, and none with --quiet", () => {
    const { run } = sandbox({ "a.csv": SOUND });
    expect(run("check a.csv")).toMatchObject({
      status: 0,
      stdout: "Well formed; no rules apply. No problems in the structure of 1 row of a.csv.\n",
      stderr: "",
    });
    expect(run("check a.csv --quiet")).toMatchObject({ status: 0, stdout: "" });
  });
});

test("--quiet lists errors only", () => {
  const [file] = filesOf(sandbox(FEED).run("check feed.csv --quiet --format json"));
  expect(file.problems.map(({ code }) => code)).toEqual(["unknown-value"]);
});

test("warnings fail a run only past --max-warnings, counted over all files", () => {
  const { run } = sandbox({ "a.csv": WARNED, "b.csv": WARNED });
  expect(run("check . --max-warnings 2").status).toBe(0);
  expect(run("check . --max-warnings 1")).toMatchObject({ status: 1, stderr: expect.stringContaining("2 warnings") });
});

test("a glob takes a folder's name, and parentheses, as they are written", () => {
  const names = ["x (86)/[old]/a (1).csv", "x (86)/[old]/a 1.csv"];
  const { run, path } = sandbox(Object.fromEntries(names.map((name) => [name, SOUND])));
  const count = (glob) => filesOf(run(["check", "--format", "json", glob])).length;
  expect([path("x (86)/[old]/*.csv"), "* (86)/**/a (?).csv", "**/@(a 1|b).csv"].map(count)).toEqual([2, 1, 1]);
});

test("takes folders and globs, each file once, in order", () => {
  const names = ["b.csv", "a [1].CSV", "sub/c.tsv", "sub/deep/d.csv", "notes.txt", ".git/e.csv", "node_modules/f.csv"];
  const { run, path } = sandbox(Object.fromEntries(names.map((name) => [name, SOUND])));
  symlinkSync("..", path("sub/circle"));
  const found = (...args) => filesOf(run(["check", "--format", "json", ...args])).map((file) => file.path);
  expect(found(".", "./b.csv")).toEqual(["a [1].CSV", "b.csv", "sub/c.tsv", "sub/deep/d.csv"]);
  expect(found("**/*.{csv,txt}", "a [1].CSV")).toEqual(["b.csv", "notes.txt", "sub/deep/d.csv", "a [1].CSV"]);
  expect(found("sub/*")).toEqual(["sub/c.tsv"]);
  expectRefusal(run("check *.psv"), "No file matches *.psv");
});

test("a file that cannot be read does not hide the others", () => {
  const result = sandbox({ ...FEED, "a.csv": "%PDF-1.4" }).run("check a.csv feed.csv z.csv --format json");
  expectRefusal(result, /a.csv is a PDF document.* 1 more file failed: z.csv/);
  expect(filesOf(result)).toMatchObject([{ path: "feed.csv", errors: 1 }]);
});

test("reads standard input with the stated rules and flavor", () => {
  const line = "check - --rules feed.csvrules.json --delimiter tab --no-header --format json";
  const [file] = filesOf(sandbox(FEED).run(line, { input: "A1\t5\tGren\n" }));
  expect(file).toMatchObject({ path: "-", rows: 1, problems: [{ code: "unknown-value", row: 1 }] });
});

test("an error in the rules stops the check, and a warning does not", () => {
  const { run } = sandbox({
    ...FEED,
    "broken.json": { fields: [{ name: "sku", rules: "requierd" }] },
    "odd.json": { ...RULES, fieldsOrder: ["sku", "prize"] },
  });
  expectRefusal(run("check feed.csv --rules broken.json"), /broken.json:1:\d+: .*requierd/);
  expect(run("check feed.csv --rules odd.json").stderr).toMatch(/^csv-drawer: warning: odd.json:1:\d+: .*prize/);
});

test.each([0, 10_000])("a guessed encoding is reported, after %i rows of ASCII too", (rows) => {
  const text = `name,city\n${"Ann,Rome\n".repeat(rows)}Jürgen,Köln\nRenée,Orléans\n`;
  const { run } = sandbox({ "a.csv": Buffer.from(text, "latin1") });
  const encodingProblems = (line) => filesOf(run(line))[0].problems.filter(({ code }) => code === "encoding");
  expect(encodingProblems("check a.csv --format json")).toMatchObject([{ severity: "info", row: null }]);
  expect(encodingProblems("check a.csv --format json --encoding windows-1252")).toEqual([]);
  expect(run("sniff a.csv").stdout).toContain("windows-1252 (a guess)");
});

describe("for CI", () => {
  const name = "my feeds/a,b:1%.csv";
  const files = { [name]: "sku,price,color\nA1,100% {0} [a](b),Golden\n", "rules.json": RULES };
  const report = (format) => sandbox(files).run(["check", name, "--rules", "rules.json", "--format", format]).stdout;

  test("GitHub annotations", () => {
    expect(report("github").split("\n")).toEqual([
      '::error file=my feeds/a%2Cb%3A1%25.csv,line=2,endLine=2,col=4,endColumn=18,title=numeric::price must be a number, not "100%25 {0} [a](b)".',
      expect.stringMatching(/^::notice file=.*title=replaced-value::/),
      "",
    ]);
  });

  test("SARIF", () => {
    const { version, runs } = JSON.parse(report("sarif"));
    expect(version).toBe("2.1.0");
    const artifactLocation = { uri: "my%20feeds/a%2Cb%3A1%25.csv" };
    const region = { startLine: 2, startColumn: 4, endLine: 2, endColumn: 19 };
    const first = {
      ruleId: "numeric",
      level: "error",
      message: { text: String.raw`price must be a number, not "100% {{0}} \[a\](b)".` },
      locations: [{ physicalLocation: { artifactLocation, region } }],
    };
    expect(runs).toMatchObject([
      {
        tool: { driver: { name: "csv-drawer", rules: [{ id: "numeric" }, { id: "replaced-value" }] } },
        columnKind: "utf16CodeUnits",
        invocations: [{ executionSuccessful: true }],
        results: [first, { level: "note" }],
      },
    ]);
  });
});

test("a closed pipe ends the run quietly, with the status so far", () => {
  const { shell } = sandbox({ ...FEED, "feed.csv": feedOf(1000, (nth) => `A${nth},5,Gren`) });
  const script = (line) => `{ cli ${line}; echo "status $?" >&2; } | head -c 1`;
  expect(shell(script("check feed.csv --format json")).stderr).toBe("status 1\n");
  expect(shell(script("parse feed.csv")).stderr).toBe("status 0\n");
});
