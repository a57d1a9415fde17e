import { describe, expect, test } from "vitest";
import { RowStream } from "../../../src/core/checking/row-stream";
import { exportRows, reformatRows } from "../../../src/core/export/export-rows";
import { NAMED_FLAVORS } from "../../../src/core/syntax/named-flavors";
import { rulesOf } from "../../support/documents";

async function* inPieces(text) {
  for (let at = 0; at < text.length; at += 5000) yield text.slice(at, at + 5000);
}

const open = (text, rules = {}) => RowStream.open(inPieces(text), { rules: rulesOf(rules), suspects: false });

async function collect(generator) {
  const chunks = [];
  for await (const chunk of generator) chunks.push(chunk);
  return chunks;
}

const headed = { flavor: { header: 1 } };
const headless = { flavor: { header: false } };
const convert = async (text, options, rules = headed) =>
  (await collect(exportRows(await open(text, rules), options))).join("");
const toJson = async (text, options = {}, rules = headed) =>
  JSON.parse(await convert(text, { format: "json", ...options }, rules));

describe("JSON", () => {
  test("has one object of strings on a line", async () => {
    const text = 'id,2020,note\n007,1.50,"say ""hi""\n\\"\n2,,😀\n';
    const lines = [String.raw`{"id":"007","2020":"1.50","note":"say \"hi\"\n\\"}`, '{"id":"2","2020":"","note":"😀"}'];
    expect(await convert(text, { format: "json" })).toBe(`[\n  ${lines.join(",\n  ")}\n]\n`);
    expect(await convert(text, { format: "jsonl" })).toBe(`${lines.join("\n")}\n`);
  });

  test("has lists where there is no header", async () => {
    expect(await toJson("1,2\n3\n", {}, headless)).toEqual([["1", "2"], ["3"]]);
  });

  test.each(["", "a,b\n"])("of %j is an empty list", async (text) => {
    expect(await convert(text, { format: "json" })).toBe("[]\n");
  });

  test("loses nothing to duplicate, empty or special headers, or to a long row", async () => {
    const [row] = await toJson("a,a,a_2,,__proto__,column_7\n1,2,3,4,5,6,7\n");
    const keys = ["a", "a_3", "a_2", "column_4", "__proto__", "column_7", "column_7_2"];
    expect(Object.entries(row)).toEqual(keys.map((key, index) => [key, String(index + 1)]));
  });

  test("fills a short row", async () => {
    expect(await toJson("a,b\n1\n")).toEqual([{ a: "1", b: "" }]);
  });
});

describe("CSV formats", () => {
  const text = 'a;=b\n-5;=1+1\n"x,y";" z"\n';

  test.each([
    ["csv", 'a,=b\n-5,=1+1\n"x,y", z\n'],
    ["tsv", "a\t=b\n-5\t=1+1\nx,y\t z\n"],
    ["excel", 'a,"\'=b"\r\n-5,"\'=1+1"\r\n"x,y", z\r\n'],
    ["ExcelTab", 'a\t"\'=b"\r\n-5\t"\'=1+1"\r\nx,y\t z\r\n'],
    ["unix", '"a","=b"\n-5,"=1+1"\n"x,y"," z"\n'],
    ["unix-tab", '"a"\t"=b"\n-5\t"=1+1"\n"x,y"\t" z"\n'],
  ])("%s", async (format, expected) => expect(await convert(text, { format })).toBe(expected));

  test("take changes to the flavor, a byte order mark, and formulas as they are", async () => {
    const options = { format: "excel", flavor: { delimiter: "|" }, bom: true, escapeFormulas: false };
    expect(await convert(text, options)).toBe("\uFEFFa|=b\r\n-5|=1+1\r\nx,y| z\r\n");
  });

  test("add no header to a file without one", async () => {
    expect(await convert("1;2\n", { format: "csv" }, headless)).toBe("1,2\n");
  });

  test("an unknown format is refused", async () => {
    await expect(convert(text, { format: "xml" })).rejects.toThrow(/^Unknown format "xml". Choose one of json, jsonl/);
  });
});

describe("Markdown", () => {
  test.each([
    ["a|b", "a\\|b"],
    ["a\\|b", "a\\\\\\|b"],
    ["one\r\ntwo\nthree\rfour", "one<br>two<br>three<br>four"],
    ["<img src=x>", "&lt;img src=x&gt;"],
    ["[a](b) *c* _d_ `e` ~f~ $g$", "\\[a\\](b) \\*c\\* \\_d\\_ \\`e\\` \\~f\\~ \\$g\\$"],
    ["snake_case R&D &amp;", "snake_case R&D &amp;amp;"],
    ["\u001b[1m\t", "&lt;U+001B&gt;\\[1m&#9;"],
  ])("keeps %j as text", async (value, escaped) => {
    const markdown = await convert(`a,b\n"${value}",1\n`, { format: "markdown" });
    expect(markdown).toBe(`| a | b |\n| --- | --- |\n| ${escaped} | 1 |\n`);
  });

  test("names the columns of a file without a header, and keeps a long row's cells", async () => {
    expect(await convert("1;2\n3;4\n5;6;7\n8\n", { format: "markdown" }, headless)).toBe(
      "| Column 1 | Column 2 |\n| --- | --- |\n| 1 | 2 |\n| 3 | 4 |\n| 5 | 6;7 |\n| 8 |  |\n",
    );
  });

  test("of an empty file is empty", async () => {
    expect(await convert("", { format: "markdown" })).toBe("");
  });
});

describe("choices", () => {
  const text = "Feed\nArticle no.,2,Color\nA1,x,red / Golden/Orange/RED\n\nA2,y,Gren\nTotal,,\n";
  const params = [
    { id: 1, value: "Red" },
    { id: 4, value: "Gold" },
  ];
  const rules = {
    flavor: { header: 2 },
    skipRows: [{ firstCell: "Total" }],
    fields: [
      { name: "sku", headers: ["Article no."] },
      { name: "color", type: "param", delimiters: [";", "/"], params, missings: { Golden: 4, Orange: -1 } },
    ],
  };
  const toCsv = (options) => convert(text, { format: "csv", ...options }, rules);

  test.each([
    ["all", "A1\nA2\n"],
    ["valid", "A1\n"],
    ["invalid", "A2\n"],
  ])("%s rows, never titles, blank or skipped ones", async (rows, expected) => {
    expect(await toCsv({ rows, columns: ["sku"] })).toBe(`Article no.\n${expected}`);
  });

  test("columns by field, header or number; a header wins over a position", async () => {
    expect(await toCsv({ rows: "invalid", columns: ["3", "article no", "2", 1] })).toBe(
      "Color,Article no.,2,Article no.\nGren,A2,y,A2\n",
    );
  });

  test("an unknown column is refused", async () => {
    await expect(toCsv({ columns: ["size"] })).rejects.toThrow(
      'There is no column "size". The file has 3 columns: "Article no.", "2", "Color".',
    );
    await expect(convert("1,2\n", { format: "csv", columns: [3] }, headless)).rejects.toThrow(
      'There is no column "3". The file has 2 columns.',
    );
  });

  test.each([
    ["text", "red / Golden/Orange/RED"],
    ["values", "Red;Gold"],
    ["ids", "1;4"],
  ])("params as %s", async (params, expected) => {
    expect(await toCsv({ params, columns: ["color"] })).toBe(`Color\n${expected}\nGren\n`);
  });
});

test("a long file comes in chunks of a bounded size", async () => {
  const text = `a,b\n${"some,text\n".repeat(30_000)}`;
  const chunks = await collect(exportRows(await open(text), { format: "csv" }));
  expect(chunks.join("")).toBe(text);
  expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(70_000);
});

describe("reformatting", () => {
  const reformat = async (text, target, rules) =>
    (await collect(reformatRows(await open(text, rules), target))).join("");

  test("keeps every kind of row, the byte order mark and the sep= line", async () => {
    const text = '\uFEFFsep=;\r\n# a; "note\r\nTitle\r\na;b\r\n1;=x,y\r\n\r\n;\r\n"";""\r\n2;z';
    expect(await reformat(text, NAMED_FLAVORS.unix, { flavor: { header: 3 } })).toBe(
      '\uFEFFsep=,\n# a; "note\n"Title"\n"a","b"\n1,"=x,y"\n\n,\n"",""\n2,"z"\n',
    );
  });

  test("changes only what is asked", async () => {
    expect(await reformat('"a";"b"\r\n"1";"2"\r\n', { delimiter: "\t" })).toBe('"a"\t"b"\r\n"1"\t"2"\r\n');
  });

  test("refuses to turn a guess into fact", async () => {
    await expect(reformat('a,b\n1,"x\n2,y\n', { delimiter: ";" })).rejects.toThrow("Row 2 has an unclosed quote");
  });
});
