import { describe, expect, test } from "vitest";
import { RulesLoader } from "../../../src/core/rules/load/rules-loader";
import { readRules } from "../../../src/core/rules/read-rules";
import { problemsOf, summaryOf } from "../../support/documents";
import { findRules, memoryHost, messagesOf } from "../../support/memory-host";

const quote = (cell) => `"${cell.replaceAll('"', '""')}"`;
const resourceOf = (field) => ({
  dialect: { delimiter: "," },
  schema: { fields: [{ name: "v", ...field }, { name: "n" }] },
});
const check = (field, ...cells) =>
  problemsOf(["v,n", ...cells.map((cell) => `${quote(cell)},1`), ""].join("\n"), resourceOf(field), {
    suspects: false,
  });

test.each([
  // A field, the code of its problems, cells that pass, and cells that fail.
  [{ type: "string", format: "email" }, "email", ["a@example.com"], ["a@"]],
  [{ format: "uri" }, "uri", ["urn:isbn:1", "mailto:a@example.com"], ["example.com", "a:b c"]],
  [{ type: "string", format: "uuid" }, "uuid", ["123e4567-e89b-12d3-a456-426614174000"], ["1"]],
  [{ type: "string", format: "binary" }, "binary", ["aGk="], ["aGk", "a=Gk"]],
  [{ type: "number" }, "number", ["-1.23", "+100.00", "1E-3", "nan", "-INF", ""], ["1,5", "95%", " "]],
  [{ type: "number", decimalChar: ",", groupChar: " " }, "number", ["1 000,5"], ["1.5"]],
  [{ type: "number", bareNumber: false }, "number", ["95%", "EUR 95", "$.5", "NaN"], ["none", "1-2"]],
  [{ type: "integer" }, "integer", ["007", "-5", "123456789012345678901234567890"], ["1.0", "1e3"]],
  [{ type: "integer", groupChar: "," }, "integer", ["1,000"], ["1.000"]],
  [{ type: "boolean" }, "boolean", ["True", "0"], ["yes"]],
  [{ type: "boolean", trueValues: ["y"], falseValues: ["n"] }, "boolean", ["y", "n"], ["true"]],
  [{ type: "object" }, "object", ['{"a": 1}'], ["[]", "{"]],
  [{ type: "array" }, "array", ["[1]"], ["{}"]],
  [{ type: "list", itemType: "date", delimiter: ";" }, "list", ["2024-01-01;2024-01-02"], ["2024-01-01;x"]],
  [{ type: "date" }, "date", ["2024-02-29"], ["2023-02-29", "2024-1-5"]],
  [{ type: "date", format: "fmt:%d/%m/%y" }, "date", ["5/1/24", "05/01/24"], ["01/13/24"]],
  [
    { type: "date", format: "%a %d %b %Y, %A %B %w %j 100%%" },
    "date",
    ["mon 1 JAN 2024, Monday January 1 001 100%"],
    ["x"],
  ],
  [
    { type: "date", format: "any" },
    "date",
    ["15/01/2024", "Jan 15, 2024", "2024-01", "Jan 2024", "2024"],
    ["soon", "2024-13", "12"],
  ],
  [{ type: "time" }, "time", ["15:00:00", "15:00:00.5Z"], ["15:00", "25:00:00"]],
  [{ type: "time", format: "%I:%M %p %Z" }, "time", ["3:05 pm UTC"], ["13:05 pm UTC"]],
  [{ type: "time", format: "any" }, "time", ["3 pm", "15:00"], ["noon"]],
  [
    { type: "datetime" },
    "datetime",
    ["2024-01-26T15:00:00", "2024-01-26T15:00:00.300-05:00"],
    ["2024-01-26", "2024-01-26 15:00:00"],
  ],
  [{ type: "datetime", format: "%F %T.%f%z" }, "datetime", ["2024-01-26 15:00:00.3+01:00"], ["2024-01-26 15:00:00"]],
  [{ type: "year" }, "year", ["2024"], ["24"]],
  [{ type: "yearmonth" }, "yearmonth", ["2024-12"], ["2024-13"]],
  [{ type: "duration" }, "duration", ["P1Y2M3DT4H5M6.5S", "-PT1S"], ["P", "P1DT", "1D"]],
  [{ type: "geopoint" }, "geopoint", ["90.5, 45.5", "-180,90"], ["45, 91", "1", "1,2,3"]],
  [{ type: "geopoint", format: "array" }, "geopoint", ["[90.5, 45.5]"], ['["1", 2]']],
  [{ type: "geopoint", format: "object" }, "geopoint", ['{"lon": 1, "lat": 2}'], ['{"lon": 1, "lat": 2, "z": 3}']],
  [
    { type: "geojson" },
    "geojson",
    ['{"type": "Point", "coordinates": [1, 2]}', '{"type": "Feature", "geometry": null}'],
    ['{"type": "Point"}', "[]"],
  ],
  [{ type: "geojson", format: "topojson" }, "geojson", ['{"type": "Topology", "objects": {}}'], ["{}"]],
  [
    { type: "any", missingValues: ["", { value: "NA" }], constraints: { required: true } },
    "required",
    [" ", "na"],
    ["", "NA"],
  ],
  [{ constraints: { minLength: 2 } }, "minLength", ["ab", " a"], ["🙂"]],
  [{ type: "array", constraints: { maxLength: 1 } }, "maxLength", ["[[1, 2]]"], ["[1, 2]"]],
  [{ type: "object", constraints: { minLength: 1 } }, "minLength", ['{"a": 1}'], ["{}"]],
  [{ type: "list", constraints: { maxLength: 2 } }, "maxLength", ["a,b"], ["a,b,c"]],
  [
    { type: "number", bareNumber: false, constraints: { minimum: "1" } },
    "minimum",
    ["Rs.5", "INF"],
    ["-$5", "$.5", "NaN"],
  ],
  [
    { type: "number", decimalChar: ",", constraints: { exclusiveMaximum: "1.5" } },
    "exclusiveMaximum",
    ["1,49"],
    ["1,5"],
  ],
  [{ type: "integer", constraints: { exclusiveMinimum: 0 } }, "exclusiveMinimum", ["1"], ["0"]],
  [
    { type: "date", format: "%d.%m.%Y", constraints: { maximum: "2024-01-31" } },
    "maximum",
    ["31.01.2024"],
    ["01.02.2024"],
  ],
  [{ type: "duration", constraints: { maximum: "P1D" } }, "maximum", ["PT24H"], ["PT25H"]],
  [{ constraints: { pattern: "\\w\\d|x" } }, "pattern", ["é1", "x"], ["a12", "xx"]],
  [{ constraints: { enum: ["a", 1] } }, "enum", ["a", "1"], ["A"]],
  [{ type: "number", constraints: { enum: [1, "4E4"] } }, "enum", ["1.0", "40000"], ["2"]],
  [{ type: "boolean", constraints: { enum: [true] } }, "enum", ["1"], ["false"]],
  [{ type: "array", constraints: { enum: [[1, "a b"]] } }, "enum", ['[ 1, "a b" ]'], ['[1, "ab"]']],
  [
    { type: "integer", constraints: { unique: true } },
    "unique",
    ["1", "90071992547409930", "90071992547409931"],
    ["01"],
  ],
  [{ type: "string", categories: ["a,b", { value: "c", label: "C" }] }, "unknown-value", ["a,b", "c"], ["C"]],
  [{ type: "list", constraints: { enum: ["a", "b"] } }, "unknown-value", ["a,b"], ["a,c"]],
  [{ type: "integer", categories: [{ value: 1 }, 2] }, "unknown-value", ["01", "+2"], ["3"]],
  [{ type: "list", itemType: "integer", constraints: { enum: [1, 2] } }, "unknown-value", ["01,2"], ["1,3"]],
  [{ type: "integer", missingValues: ["NA"] }, "integer", ["NA"], [""]],
  [{ missingValues: ["NA"], constraints: { required: true } }, "required", [""], ["NA"]],
  [
    { type: "number", constraints: { unique: true } },
    "unique",
    ["0.10000000000000000001", "0.1", "1e21"],
    ["0.100000000000000000000", "1000000000000000000000"],
  ],
  [
    { type: "number", groupChar: " ", constraints: { maximum: 1 } },
    "maximum",
    ["1.000 000 000 000 000 000"],
    ["1.000 000 000 000 000 001"],
  ],
  [{ type: "object", constraints: { enum: [{ a: 1, b: 2 }] } }, "enum", ['{"b": 2.0, "a": 1}'], ['{"a": 1}']],
  [{ type: "geopoint", constraints: { enum: [[1, 2]] } }, "enum", ["1.0, 2"], ["2, 1"]],
  [{ type: "date", format: "%Y", constraints: { minimum: 2000 } }, "minimum", ["2000"], ["1999"]],
  [{ type: "datetime", format: "%b %-d %R" }, "datetime", ["Jan  5 09:30"], ["Jan5 09:30"]],
  [{ type: "time" }, "time", ["15:00:00.123456789012"], ["15:00:00."]],
])("%j", (field, code, passing, failing) => {
  expect(readRules(resourceOf(field)).faults).toEqual([]);
  const problems = check(field, ...passing, ...failing);
  expect(problems.map(({ row, code }) => [row, code])).toEqual(
    failing.map((_, nth) => [passing.length + nth + 2, code]),
  );
  for (const { message } of problems) expect(message).not.toContain("undefined");
});

test("a cell of the wrong type has one problem, with a fix", () => {
  expect(check({ type: "integer", constraints: { minimum: 5, enum: [5] } }, "1 200")).toMatchObject([
    { message: 'v must be a whole number, not "1 200".', suggestions: ["1200"] },
  ]);
  expect(check({ type: "date", format: "%d.%m.%Y" }, "2024-01-15")).toMatchObject([{ suggestions: ["15.01.2024"] }]);
});

test.each([
  [{ type: "numbr" }, 'The type "numbr" is not supported, so it is not checked. Did you mean "number"?'],
  [{ type: "number", format: "currency" }, 'The format "currency" is not supported'],
  [{ type: "date", format: "%U" }, '"%U" is not supported'],
  [{ type: "date", format: "YYYY" }, 'The format "YYYY" is not a pattern'],
  [{ type: "list", itemType: "list" }, "A list of lists"],
  [{ required: true }, 'no effect outside "constraints"'],
  [{ categories: "fruits" }, "Categories in another resource"],
  [{ constraints: { jsonSchema: {} } }, '"jsonSchema" is not supported'],
  [{ constraints: { minimum: 1 } }, "has no order"],
  [{ type: "year", constraints: { minLength: 1 } }, "has no length"],
  [{ type: "date", constraints: { minimum: "soon" } }, '"soon" is not a date'],
  [{ constraints: { pattern: "[a-z-[aeiou]]" } }, "subtracting one class"],
  [{ constraints: { pattern: "\\i\\c*" } }, "cannot be used"],
])("%j is named in a warning", (field, cause) => {
  expect(readRules(resourceOf(field)).faults).toMatchObject([
    { severity: "warning", message: expect.stringContaining(cause) },
  ]);
});

test.each([
  [undefined, "b,a", ["column-order"]],
  ["exact", "a,c", ["extra-column", "missing-column"]],
  [["equal"], "b,a", []],
  ["subset", "c,b", ["missing-column"]],
  ["superset", "c,b", ["extra-column"]],
  ["partial", "c,b", []],
  ["partial", "c,d", ["missing-column"]],
])("fieldsMatch %j with the headers %s", (fieldsMatch, headers, codes) => {
  const schema = { fieldsMatch, fields: [{ name: "a", type: "integer" }, { name: "b" }] };
  expect(
    problemsOf(`${headers}\n1,2\n`, schema)
      .map(({ code }) => code)
      .sort(),
  ).toEqual(codes);
});

test("a long number in a constraint keeps its digits", () => {
  const { rules } = readRules(
    '{"fields": [{"name": "a", "type": "integer", "constraints": {"enum": [9007199254740993]}}]}',
  );
  expect(problemsOf("a\n9007199254740993\n9007199254740992\n", undefined, { rules })).toMatchObject([{ row: 3 }]);
});

test("two fields of one name each check their column", () => {
  const fields = [
    { name: "a", type: "integer" },
    { name: "a", type: "boolean" },
  ];
  expect(summaryOf("a,a\n5,5\n", { fields })).toEqual(["1:2 duplicate-header", "2:2 boolean"]);
});

test.each([[[["code"], [1]]], [[{ code: 1 }]]])("a foreign key looks into the inline rows %j", async (data) => {
  const foreignKeys = [{ fields: "a", reference: { resource: "codes", fields: "code" } }];
  const schema = { fields: [{ name: "a", type: "integer" }], foreignKeys };
  const resources = [
    { path: "shop/x.csv", schema },
    { name: "codes", data },
  ];
  const { rules } = await findRules({ "/datapackage.json": { resources } });
  expect(problemsOf("a\n01\n2\n", undefined, { rules })).toMatchObject([
    { row: 3, message: 'a must be in "code" of "codes", but "2" is not.' },
  ]);
});

describe("keys", () => {
  const fields = [
    { name: "a", type: "integer" },
    { name: "b", constraints: { required: true } },
  ];

  test("a primary key is unique and never blank", () => {
    const problems = problemsOf("a,b\n1,x\n1,y\n01,x\n,x\n2,\n", { fields, primaryKey: ["a", "b"] });
    expect(problems.map(({ row, message }) => [row, message])).toEqual([
      [4, 'The primary key, a with b, must be unique, but "01" with "x" is already in row 2.'],
      [5, "The primary key, a with b, must not be blank."],
      [6, expect.stringContaining("required")],
    ]);
  });

  test("a unique key passes over blanks", () => {
    expect(problemsOf("a,b\n,x\n,x\n1,x\n1,x\n", { fields, uniqueKeys: [["a", "b"]] })).toMatchObject([
      { row: 5, code: "unique-key" },
    ]);
  });

  test("a key without its column adds nothing to the missing column", () => {
    expect(summaryOf("b\nx\nx\n", { fields, primaryKey: "a", uniqueKeys: [["a"]] })).toEqual(["-:- missing-column"]);
  });

  test.each([
    [{ primaryKey: "c" }, 'error: There is no field named "c".'],
    [
      { foreignKeys: [{ fields: "a", reference: { fields: ["a", "b"] } }] },
      "error: A foreign key must refer to as many",
    ],
    [
      { foreignKeys: [{ fields: "a", reference: { resource: "other", fields: "a" } }] },
      'warning: This foreign key is not checked, since no resource "other"',
    ],
    [
      { foreignKeys: [{ fields: "a", reference: { resource: "", fields: "a" } }] },
      "warning: A foreign key is checked only when",
    ],
  ])("%j has a fault", (keys, message) => {
    expect(messagesOf(readRules({ fields, ...keys }))).toEqual([expect.stringContaining(message)]);
  });
});

describe("a data package", () => {
  const text = "id,boss,city\n1,02,Oslo\n2,,Bergen\n3,9,Olso\n";
  const foreignKeys = [
    { fields: ["boss"], reference: { fields: ["id"] } },
    { fields: "city", reference: { resource: "cities", fields: "name" } },
  ];
  const files = {
    "/datapackage.json": {
      resources: [
        { name: "people", path: "shop/x.csv", schema: "schemas/people.json" },
        {
          name: "cities",
          path: "cities.csv",
          dialect: "dialect.json",
          schema: { fields: [{ name: "zip" }, { name: "name" }] },
        },
        { name: "unused", path: "unused.csv", schema: "https://data.example/schema.json" },
      ],
    },
    "/schemas/people.json": {
      fields: [{ name: "id", type: "integer" }, { name: "boss", type: "integer" }, { name: "city" }],
      foreignKeys,
    },
    "/dialect.json": { header: false, delimiter: "|" },
    "/cities.csv": "0150|Oslo\n5003|Bergen\n",
    "/shop/x.csv": text,
  };
  const load = (csvFile?) =>
    new RulesLoader(memoryHost({ ...files, "/copy/x.csv": text })).load("/datapackage.json", csvFile);

  test("has its foreign keys checked, forward and into other files", async () => {
    const { rules, faults, dependencies } = await findRules(files);
    expect([faults, dependencies.toSorted()]).toEqual([[], Object.keys(files).sort()]);
    expect(problemsOf(text, undefined, { rules })).toMatchObject([
      { row: 4, code: "foreign-key", message: 'boss must be in "id" of this file, but "9" is not.', suggestions: [] },
      { row: 4, code: "foreign-key", column: 3, suggestions: ["Oslo"] },
    ]);
  });

  test("describes a copy with the same name, but no other file", async () => {
    expect((await load("/copy/x.csv")).rules.fields).toHaveLength(3);
    for (const csvFile of ["/y.csv", undefined]) {
      expect(messagesOf(await load(csvFile))).toEqual([
        "error: This data package does not list the file that is being checked.",
      ]);
    }
  });

  test("has no schema fetched", async () => {
    expect(messagesOf(await load("/unused.csv"))).toEqual([expect.stringContaining("rules never use the network")]);
    expect(messagesOf(readRules({ resources: [{ schema: "s.json" }] }))).toEqual([
      expect.stringContaining('"s.json" cannot be read'),
    ]);
  });

  test("cannot look into data that comes from no file", async () => {
    const schema = { ...files["/schemas/people.json"], foreignKeys: foreignKeys.slice(0, 1) };
    const loaded = await new RulesLoader(memoryHost({ "/s.json": schema })).load("/s.json");
    expect(messagesOf(loaded)).toEqual([expect.stringContaining("warning: This foreign key is not checked")]);
  });
});

test("each file of a resource is checked by itself, with or without a header", () => {
  const { rules, faults } = readRules({ path: ["a.csv", "b.csv"], schema: { fields: [] } });
  expect([rules.flavor, faults]).toMatchObject([{}, [{ severity: "warning", path: "path" }]]);
  expect(rules.flavor).not.toHaveProperty("header");
});

test("a resource's url stands for its path, as before version 1", () => {
  const { faults } = readRules({ url: ["a.csv", "b.csv"], schema: { fields: [] } });
  expect(faults).toMatchObject([{ message: expect.stringContaining("checked one by one") }]);
});

describe("a dialect", () => {
  test.each([
    [{ headerRows: [1, 2] }, "fruit\nid,name", ["fruit id", "fruit name"]],
    [{ headerRows: [1, 2], headerJoin: "-" }, "id,fruit\n,name", ["id", "fruit-name"]],
    [{ headerRows: [1, 2] }, "fruit,\nid,name", ["fruit id", "name"]],
    [{ headerRows: [3, 1] }, "id,fruit\nx,y\nid,name", ["id", "fruit name"]],
    [{ header: true, commentRows: [1] }, "Stock\nid,name", ["id", "name"]],
    [{ header: true, commentChar: "#", table: "t" }, "# Stock\nid,name", ["id", "name"]],
    [{ headerRows: [1], commentChar: "#" }, "# Stock\n\nid,name", ["id", "name"]],
    [{ commentChar: "//", commentRows: [2] }, '// a,"b\nStock\n// c"\nid,name', ["id", "name"]],
  ])("with %j finds the names in %j", (dialect, header, [first, second]) => {
    const schema = { fields: [{ name: first, type: "integer" }, { name: second }] };
    const problems = problemsOf(`${header}\n1,a\nx,2\n`, { dialect, schema });
    expect(problems.filter(({ severity }) => severity !== "info")).toMatchObject([{ code: "integer", text: "x" }]);
  });

  test.each([{ header: true }, {}])("with %j and a commentChar takes no row for a title", (header) => {
    const resource = {
      dialect: { ...header, commentChar: "#" },
      schema: { fields: [{ name: "id" }, { name: "name" }] },
    };
    const codesOf = (text) => problemsOf(text, resource).map(({ code }) => code);
    expect(codesOf("# Made today\nid,name\n1,a\n# More\n2,b\n")).toEqual([]);
    expect(codesOf("# Made today\nStock report\n\nid,name\n1,a\n2,b\n")).toContain("missing-column");
  });

  test("becomes the flavor", () => {
    const csv = {
      delimiter: ";",
      quoteChar: "'",
      escapeChar: "\\",
      doubleQuote: false,
      skipInitialSpace: true,
      nullSequence: "\\N",
    };
    const dialect = { headerRows: [2], commentRows: [3], commentChar: "#", csv };
    const { rules, faults } = readRules({ encoding: "cp1252", dialect, schema: { fields: [{ name: "a" }] } });
    expect(faults).toEqual([]);
    expect(rules).toMatchObject({ skipRows: [3], fields: [{ emptyValues: ["\\N"] }] });
    expect(rules.flavor).toEqual({
      header: 2,
      comment: "#",
      delimiter: ";",
      quote: "'",
      escape: "\\",
      doubleQuote: false,
      spaceAfterDelimiter: true,
      encoding: "cp1252",
    });
  });

  test.each([
    { lineTerminator: ";" },
    { escapeChar: "|" },
    { caseSensitiveHeader: true },
    { sheetName: "A" },
    { delimiter: "||" },
  ])("with %j gets a warning", (dialect) =>
    expect(readRules({ dialect }).faults).toMatchObject([
      { severity: "warning", path: `dialect.${Object.keys(dialect)[0]}` },
    ]),
  );
});

test.each([
  [{ fields: [{ name: "a", type: "integer" }] }, true],
  [{ fields: [{ name: "a" }], $schema: "https://datapackage.org/profiles/2.0/tableschema.json" }, true],
  [{ fields: [{ name: "a", display: "wide", constraints: {} }] }, true],
  [{ fields: [{ name: "a" }] }, false],
  [{ fields: [{ name: "a", type: "integer", required: true }] }, false],
  [{ fields: [{ name: "a", type: "integer", rules: "min:1" }] }, false],
])("%j is a Table Schema: %s", (content, expected) => expect(readRules(content).rules.isTableSchema).toBe(expected));
