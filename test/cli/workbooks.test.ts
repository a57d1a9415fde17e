import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { hasLibreOffice, hasOpenpyxl, rowsXml, withOpenpyxl, workbookOf } from "../support/workbooks";
import { expectRefusal, FEED, RULES, sandbox } from "./sandbox";

const ROWS = [
  ["sku", "price", "color"],
  ["A\n1", 5.5, "Green"],
  ["A2", 6, "Gren"],
  ["A3", 7, "Gren"],
];
const BOOK = workbookOf({ "Price list": ROWS, Notes: [["note"], ["Call Ann"]] });
/** The rules were written for deliveries with semicolons and decimal commas. */
const FILES = { "feed.xlsx": BOOK, "feed.csvrules.json": { ...RULES, flavor: { delimiter: ";", decimal: "," } } };

test("check places a problem by sheet and cell, in every format", () => {
  const { run } = sandbox(FILES);
  const { stdout, status } = run("check feed.xlsx");
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^feed\.xlsx:'Price list'!C3: error: .*\n {3}3 \| A2,6,Gren\n.*\n.*1 more like it, in row 4\n/,
  );
  expect(stdout).toContain(
    '2 errors in 3 rows of feed.xlsx (sheet "Price list"), by feed.csvrules.json; 1 other sheet not checked.',
  );

  const [file] = JSON.parse(run("check feed.xlsx --format json").stdout).files;
  expect(file).toMatchObject({ sheet: "Price list", otherSheets: ["Notes"], rows: 3, errors: 2 });
  expect(file.problems[0]).toMatchObject({ sheet: "Price list", cell: "C3", row: 3, column: 3, line: null });

  const [{ locations }] = JSON.parse(run("check feed.xlsx --format sarif").stdout).runs[0].results;
  expect(locations).toEqual([
    {
      physicalLocation: { artifactLocation: { uri: "feed.xlsx" } },
      logicalLocations: [{ fullyQualifiedName: "'Price list'!C3" }],
    },
  ]);
  expect(run("check feed.xlsx --format github").stdout).toMatch(
    /^::error file=feed\.xlsx,title=unknown-value::'Price list'!C3: /,
  );
});

test("the other commands read a workbook, whatever its name and from standard input too", () => {
  const { run, list } = sandbox({ "book.csv": BOOK });
  const piped = run("convert - --to jsonl --sheet notes", { input: BOOK });
  expect(piped).toMatchObject({ status: 0, stdout: '{"note":"Call Ann"}\n', stderr: "" });
  expect(list()).toEqual(["book.csv"]);
  const parsed = run("parse book.csv");
  expect(JSON.parse(parsed.stdout).map(({ fields }) => fields.map(({ text }) => text))).toEqual(
    ROWS.map((row) => row.map(String)),
  );
  expect(parsed.stderr).toContain('Sheet "Price list" was read, and 1 other sheet was not.');
  expect(JSON.parse(run("sniff - --format json", { input: BOOK }).stdout)).toMatchObject({ header: 1, columns: 3 });
  expect(run("draw book.csv").stdout).toContain("Gren");
  expect(JSON.parse(run("infer book.csv").stdout)).not.toHaveProperty("flavor");
});

test("diff compares a workbook with a CSV file", () => {
  const { run } = sandbox({ "old.csv": 'sku;price;color\n"A\n1";5.5;Green\nA2;9;Gren\nA3;7;Gren\n' });
  const { stdout } = run("diff old.csv - --key sku --format json", { input: BOOK });
  expect(JSON.parse(stdout).changed).toMatchObject([{ row: 3, cells: [{ column: "price", old: "9", new: "6" }] }]);
});

test("what a sheet's text cannot show is a problem, or a note beside the data", () => {
  const data = `${rowsXml([
    ["a", "b"],
    [1, "<c><f>A2</f></c>"],
  ])}<row hidden="1"><c><v>2</v></c></row>`;
  const { run } = sandbox({ "a.xlsx": workbookOf({ S: { data } }) });
  expect(JSON.parse(run("check a.xlsx --format json").stdout).files[0]).toMatchObject({
    warnings: 1,
    problems: [
      { code: "missing-result", sheet: "S", cell: "B2", row: 2, column: 2 },
      { code: "hidden-rows", sheet: "S", cell: null, row: null },
    ],
  });
  expect(run("convert a.xlsx --to json").stderr).toMatch(/B2 has no stored result[^]*Row 3 is hidden/);
  expect(run("draw a.xlsx").stdout).toContain("has no stored result");
});

test("a note below the table keeps its cells, and a cell of many lines is no broken quote", () => {
  const rows = [["id", "name", "qty"], [1, "Hat,4\n2,Cap,5\n3,Bag", 6], [4, "Tie", 7], [], ['Source: "stock", May']];
  const { run } = sandbox({ "a.xlsx": workbookOf({ S: rows }) });
  const last = JSON.parse(run("parse a.xlsx").stdout).at(-1);
  expect([last.kind, last.fields.map(({ text }) => text)]).toEqual(["comment", ['Source: "stock", May', "", ""]]);
  expect(run("check a.xlsx").stdout).not.toContain("swallowed-rows");
});

test("a workbook is never changed, and a refusal leaves no output", () => {
  const { run, read, list } = sandbox({
    ...FILES,
    "cut.xlsx": BOOK.subarray(0, 900),
    "long.csv": `a\n${"x".repeat(40_000)}`,
  });
  const before = list();
  expectRefusal(run("fix feed.xlsx"), "feed.xlsx is an Excel workbook");
  expectRefusal(run("convert feed.xlsx --to csv -o feed.xlsx"), "is the input");
  expectRefusal(
    run("check feed.xlsx --sheet Prices"),
    'feed.xlsx has no sheet "Prices". It has "Price list" and "Notes".',
  );
  expectRefusal(run("convert cut.xlsx --to csv -o out.csv"), "cut.xlsx is a damaged workbook");
  expectRefusal(run("convert long.csv --to xlsx -o out.xlsx"), "at most 32,767");
  expect([read("feed.xlsx", null), list()]).toEqual([BOOK, before]);
});

test("a table with more rows than Excel has is refused", () => {
  const { run } = sandbox({ "a.csv": `a,b\n${"1,\n".repeat(1_048_576)}` });
  expectRefusal(run("convert a.csv --columns b --to xlsx -o a.xlsx"), "a sheet in Excel holds at most 1,048,576");
});

test("a check of CSV loads none of the workbook libraries", () => {
  const spy = 'process.on("exit", () => console.error(Object.keys(require.cache).join()));';
  const { run, path } = sandbox({ ...FEED, "feed.xlsx": BOOK, "spy.cjs": spy });
  const loaded = (name) =>
    run(`check ${name}`, { env: { NODE_OPTIONS: `-r ${path("spy.cjs")}` } }).stderr.match(/fflate|saxen|numfmt/g);
  expect(loaded("feed.csv")).toBeNull();
  expect(loaded("feed.xlsx")).toContain("saxen");
});

const FRAGILE = [
  "007",
  "1234567890123456789",
  "=1+1",
  "1E5",
  "MARCH1",
  "1/2",
  " a ",
  "TRUE",
  "'x",
  "_x000D_",
  "<é😀&>",
  "a\nb",
];
const fragileCsv = (values) =>
  `sku,color\n${values.map((value, nth) => `"${value}",${nth === 1 ? "Gren" : "Gold"}\n`).join("")}`;

test.skipIf(!hasOpenpyxl)("openpyxl reads what is written as the same text, with the faults marked and linked", () => {
  const values = [...FRAGILE, "c\r\nd"];
  const { run, path } = sandbox({ "feed.csv": fragileCsv(values), "feed.csvrules.json": RULES });
  expect(run("convert feed.csv --to xlsx --output out.xlsx").status).toBe(0);
  const script = `
data, problems = openpyxl.load_workbook(sys.argv[1]).worksheets
cells = [cell for row in data.iter_rows(min_row=2) for cell in row]
print(json.dumps({
    "values": [cell.value for cell in data["A"]],
    "types": sorted({cell.data_type + cell.number_format for cell in cells}),
    "marked": [cell.coordinate for cell in cells if cell.fill.fgColor.rgb == "FFFFC7CE"],
    "errors": [[row[0].hyperlink.location, row[6].value] for row in problems.iter_rows() if row[3].value == "error"],
}))`;
  expect(withOpenpyxl(script, path("out.xlsx"))).toEqual({
    values: ["sku", ...values],
    types: ["s@"],
    marked: ["B3"],
    errors: [["Data!B3", "Green"]],
  });
});

test.skipIf(!hasLibreOffice)(
  "LibreOffice shows what is written as the same text, and we read what it saves",
  () => {
    const { run, path } = sandbox({ "feed.csv": fragileCsv(FRAGILE), "feed.csvrules.json": RULES });
    run("convert feed.csv --to xlsx --output out.xlsx");
    const args = [`-env:UserInstallation=file://${path("profile")}`, "--headless", "--convert-to", "xlsx"];
    spawnSync("soffice", [...args, "--outdir", path("saved"), path("out.xlsx")], { timeout: 50_000 });
    expect(JSON.parse(run("convert saved/out.xlsx --to json").stdout).map(({ sku }) => sku)).toEqual(FRAGILE);
  },
  60_000,
);
