// Users' scripts rely on every name here. Add to them freely; never rename or remove one.
import { expect, test } from "vitest";
import { version } from "../../package.json";
import { expectRefusal, FEED, sandbox } from "./sandbox";

const COMMON =
  "--rules --sheet --output --help --flavor --delimiter --quote --escape --header --no-header --comment --footer --no-footer --decimal --encoding";
const FLAGS = {
  check: "--format --quiet --thorough --max-warnings",
  fix: "--unsafe --dry-run --format --quiet --thorough --max-warnings",
  diff: "--key --no-key --format --max-rows",
  convert: "--to --columns --only --params --to-encoding --to-delimiter --bom --escape-formulas --no-escape-formulas",
  draw: "--only --max-rows",
  infer: "",
  sniff: "--format",
  parse: "",
};

test("the commands", () => {
  const { stdout, status } = sandbox().run("--help");
  expect(stdout.match(/(?<=^ {2})\w+(?= \[options\])/gm)).toEqual(Object.keys(FLAGS));
  expect(status).toBe(0);
});

test.each(Object.entries(FLAGS))("the flags of %s, and its examples", (command, own) => {
  const { stdout } = sandbox().run(`${command} --help`);
  expect(stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm).join(" ")).toBe(`${own} ${COMMON}`.trim());
  expect(stdout).toContain(`\n  csv-drawer ${command} `);
});

test("the version", () => {
  expect(sandbox().run("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test("the JSON of check", () => {
  const { files } = JSON.parse(sandbox(FEED).run("check feed.csv --format json").stdout);
  const unknown = {
    code: "unknown-value",
    severity: "error",
    message: '"Gren" is not a known color. Did you mean "Green"?',
    row: 3,
    column: 3,
    field: "color",
    text: "Gren",
    line: 3,
    character: 6,
    endLine: 3,
    endCharacter: 10,
    suggestions: ["Green"],
  };
  const replaced = expect.objectContaining({ code: "replaced-value", severity: "info" });
  expect(files).toEqual([
    {
      path: "feed.csv",
      rows: 3,
      errors: 1,
      warnings: 0,
      passedOver: 0,
      skipped: 0,
      rules: "feed.csvrules.json",
      problems: [unknown, replaced],
    },
  ]);
});

test("the JSON of sniff", () => {
  const { stdout } = sandbox().run("sniff - --format json", { input: "name;size\r\nhat;3\r\ncap;4\r\n" });
  expect(JSON.parse(stdout)).toEqual({
    delimiter: ";",
    quote: '"',
    escape: null,
    lineEnd: "\r\n",
    header: 1,
    encoding: "utf-8",
    columns: 2,
  });
});

test("the JSON of parse", () => {
  const { stdout, status } = sandbox(FEED).run("parse feed.csv");
  const rows = JSON.parse(stdout);
  expect(rows.map(({ kind, valid }) => `${kind} ${valid}`)).toEqual([
    "header true",
    "data true",
    "data false",
    "data true",
  ]);
  const token = { valid: true, skip: false, replace: false, id: 1, value: "Green", text: "green" };
  expect(rows[1]).toEqual({
    row: 2,
    kind: "data",
    valid: true,
    skip: false,
    fields: [
      { text: "A1", name: "sku", type: "text", valid: true, value: "A1" },
      { text: "5", name: "price", type: "text", valid: true, value: "5" },
      { text: "green", name: "color", type: "param", valid: true, value: [token] },
    ],
  });
  expect(status).toBe(0);
});

test.each([
  [[], "Name a command: check, fix"],
  ["chek feed.csv", "Did you mean check?"],
  ["check", "Missing required argument"],
  ["check feed.csv --frmat json", 'Did you mean --format? See "csv-drawer check --help".'],
  ["check feed.csv --format xml", "Allowed choices are text, json, sarif, github"],
  ["check feed.csv --max-warnings few", "a whole number"],
  ["check feed.csv --header 0", "a row number from 1"],
  ["check feed.csv other.csv --delimiter ;;", /: The delimiter must be one character.*";;"\.\n/],
  ["check feed.csv other.csv --encoding klingon", /: [^:]*"klingon"(?!.*failed)/],
  ["sniff feed.csv other.csv", "Too many arguments"],
  ["parse absent.csv", "Cannot read absent.csv: there is no such file"],
  ["parse .", "it is a folder"],
  ["check feed.csv --rules absent.json", "absent.json"],
  ["convert feed.csv --to xml", 'Unknown format "xml"'],
  ["convert feed.csv --to json --bom", "for CSV output"],
  ["convert feed.csv --to csv --columns weight", 'no column "weight"'],
  ["fix feed.csv other.csv --output x.csv", "takes one file"],
])("%s could not run", (line, cause) => {
  const result = sandbox(FEED).run(line);
  expectRefusal(result, cause);
  expect(result.stdout).toBe("");
});
