import { describe, expect, test } from "vitest";
import { applyEdits } from "../../../src/core/edits/edit";
import { NotATableError } from "../../../src/core/errors";
import { flavorOf } from "../../../src/core/layout/layout";
import { documentOf, problemsIn, rulesOf } from "../../support/documents";

const faultsOf = (text) =>
  problemsIn(documentOf(text, undefined, { suspects: false }))
    .filter(({ code }) => code !== "blank-row")
    .map(({ code, severity, row }) => [code, severity, row]);

function cellsOf(text, row) {
  return documentOf(text)
    .row(row)
    .row.cells.map((cell) => cell.text);
}

describe("a header that does not line up with its rows", () => {
  test.each([
    ["R's labels", "ctrl,heat\nAbc1,10,22\nDef2,0,4\n", ["", "ctrl", "heat"], "warning", "label,ctrl,heat"],
    [
      "R's row numbers",
      '"name" "age"\n"1" "Al" 5\n"2" "Bo" 6\n',
      ["", "name", "age"],
      "warning",
      '"label" "name" "age"',
    ],
    ["R's one column", '"x"\n"1",5\n"2",6\n', ["", "x"], "warning", '"label","x"'],
    ["commas above semicolons", "sku,name,n\nK;Kettle;14\nT;Toaster;3\n", ["sku", "name", "n"], "error", "sku;name;n"],
    ["semicolons above commas", "a;b;c\nK,Kettle,Oslo\nT,Urn,Rome\n", ["a", "b", "c"], "error", "a,b,c"],
  ])("%s", (_, text, headers, severity, mended) => {
    const document = documentOf(text);
    expect(document.layout.headers).toEqual(headers);
    expect(faultsOf(text)).toEqual([["column-count", severity, 1]]);
    const [fix] = document.row(1).diagnoses[0].fixes();
    expect(fix.safe).toBe(false);
    expect(applyEdits(text, fix.edits)).toBe(text.replace(/.*/, mended));
  });

  test("a damaged first row does not hide the labels", () => {
    const text = "mass,feed\n1,2\n2,27,5\n3,36,7\n4,40,8\n5,41,9\n";
    expect(documentOf(text).layout.headers).toEqual(["", "mass", "feed"]);
    expect(faultsOf(text).map(([, , row]) => row)).toEqual([1, 2]);
  });

  test("no labels are assumed where the first name suits the first column", () => {
    expect(documentOf("sku,name\nA1,Hat,5\nA2,Bag,7\n").layout.headers).toEqual(["sku", "name"]);
  });
});

describe("a header further down", () => {
  const TABLE = "first,last,age\nAna,Reed,31\nBo,Marsh,45\n";

  test.each([
    ["in another order", "Last,First,Age\nHill,Di,52\n", ["non-data-row", "warning", 4]],
    ["after a byte order mark", "\uFEFFfirst,last,age\nDi,Hill,52\n", ["non-data-row", "info", 4]],
    ["with another column", "first,last,age,city\n", ["non-data-row", "error", 4]],
    ["of a second table", "\nteam,lead,size\nRed,Ana,4\n", ["non-data-row", "info", 5]],
  ])("%s", (_, end, fault) => expect(faultsOf(TABLE + end)).toEqual([fault]));

  test("not a row that shares one word with the header", () => {
    expect(faultsOf(`${TABLE}Last,Hill,52\n`)).toEqual([]);
  });
});

describe("marks left by other programs", () => {
  test("a byte order mark before a quoted cell", () => {
    expect(cellsOf('"a","b"\n\uFEFF"x, y","1"\n', 2)).toEqual(["x, y", "1"]);
  });

  test.each(["a,b\n1,2\x1A", 'a,b\n1,"2"\x1A', "a,b\r\n1,2\r\n\x1A"])("Ctrl+Z at the end of %j", (text) => {
    const document = documentOf(text);
    expect(faultsOf(text)).toEqual([]);
    expect(cellsOf(text, 2)).toEqual(["1", "2"]);
    problemsIn(document);
    expect(document.totals.rows).toBe(1);
  });
});

describe("a text that is no table", () => {
  test.each(
    [
      ['[{"sku":"A1","price":5},{"sku":"A2","price":7}]\n', "JSON"],
      ['{\n  "error": "not found",\n  "code": 404\n}\n', "JSON"],
      [`[${'{"sku":"A1","ok":false},\n'.repeat(4000)}`, "JSON"],
      ['{"a":1,"b":2}\n{"a":3,"b":4}\n', "JSON Lines"],
      ["<!DOCTYPE html><style>a{x:1;y:2}\nb{x:1;y:2}</style>", "a web page (HTML)"],
      ["<html>\n<head><title>502, Bad Gateway</title></head>\n</html>\n", "a web page (HTML)"],
      ['<?xml version="1.0"?>\n<a>1,2</a>', "XML"],
      ['HTTP/1.1 200 OK\r\nServer: x\r\n\r\n{"a":1,"b":2}', "an HTTP response with its headers"],
      ['Warning: the token expires soon\n{"a":1,"b":2}\n{"a":3,"b":4}\n', "JSON Lines"],
      ['"a":1,"b":2}\n{"a":3,"b":4}\n', "JSON Lines"],
      ['name: "shop"\nports:\n  - 80\n', "YAML"],
      ['[db]\nhost = "x"\nport = 5\n', "an INI or TOML file"],
      ["<feed>\n<item>1</item>\n</feed>\n", "XML"],
    ].map(([text, format], nth) => [nth + 1, format, text]),
  )("%i is refused as %s", (_, format, text) => {
    expect(() => documentOf(text).layout).toThrow(new NotATableError(format));
    expect(documentOf(text, undefined, { flavor: { delimiter: "," } }).layout.width).toBeGreaterThan(0);
  });

  test.each([
    "[id],[name]\n1,Al\n",
    '{"a":1};5\n{"a":2};6\n',
    "[1]\n[2]\n",
    'payload\n{"a":1}\n{"a":2}\n',
    "[Header]\nName,x\n",
    "Note: buy milk\nTodo: call home\n",
    "{name}\nAl\n",
    "<b>x</b>,1\n<b>y</b>,2\n",
    "<p>x</p>\n<p>y</p>\n",
    "<TICKER>,<DATE>\nA,1\n",
    "<html>,root\n</html>,end\n",
    "<<<<<<< HEAD\na,b\n=======\na,c\n>>>>>>> x\n",
  ])("%j is a table", (text) => expect(flavorOf(text, {}).guesses.otherFormat).toBeUndefined());
});

describe("the decimal mark", () => {
  const numeric = { name: "price", rules: "numeric" };
  const list = { name: "sizes", type: "param" };

  test.each([
    ["points", "a,price\nx,1.5\ny,2\n", ".", "certain"],
    ["commas that no list has", "a;price\nx;1,05\ny;2,5\n", ",", "certain"],
    ["commas that may be lists", "a;b\nx;36,38\ny;40,42\n", ",", "guessed"],
    ["no fractions", "a,b\nx,1\n", ".", "guessed"],
    ["both marks", "a;price\nx;1.5\ny;2.5\nz;0,05\n", ".", "guessed"],
    ["points beside more lists", "ids;price\n2,3;11.90\n2,4;18\n2,5;29\n", ".", "certain"],
    ["prices beside one version", "v;price\n1.2;9,90\n3;14,50\n", ",", "guessed"],
    ["a declared list", 'sizes,n\n"40,38",1\n"44,42",2\n', ".", "guessed", { fields: [list] }],
    ["a declared number", "off;price\n0.00;9,90\n0.00;14,50\n0.00;20\n", ",", "guessed", { fields: [numeric] }],
    ["a statement", "a,b\nx,1.5\n", ",", "stated", { flavor: { decimal: "," } }],
  ])("by %s", (_, text, decimal, decimalCertainty, rules = {}) => {
    expect(documentOf(text, undefined, { rules: rulesOf(rules) }).layout).toMatchObject({ decimal, decimalCertainty });
  });
});
