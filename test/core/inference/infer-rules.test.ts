import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { inferRules } from "../../../src/core/inference/infer-rules";
import { UniquenessTracker } from "../../../src/core/inference/uniqueness";
import { readRules } from "../../../src/core/rules/read-rules";
import { CATALOGUES, dialectFiles, readCatalogue } from "../../support/corpus";
import { problemsOf, summaryOf } from "../../support/documents";
import { fuzz } from "../../support/fuzz";
import { hasShared } from "../../support/shared";

async function* piecesOf(text) {
  for (let at = 0; at < text.length; at += 50_000) yield text.slice(at, at + 50_000);
}

const infer = async (text, options) => JSON.parse(await inferRules(piecesOf(text), options));
const made = (count, make) => Array.from({ length: count }, (_, nth) => make(nth));
const cycle = (count, ...values) => made(count, (nth) => values[nth % values.length]);
const tableOf = (header, cells) => Papa.unparse([["n", header], ...cells.map((cell, nth) => [nth, cell])]);

async function fieldOf(header, cells) {
  const { fields } = await infer(tableOf(header, cells), { flavor: { header: true, delimiter: "," } });
  return fields.find(({ name }) => name === header);
}

/** The errors that the inferred rules add, other than at a suspect or in a row that had an error anyway. */
async function addedErrors(text) {
  const rules = await infer(text);
  expect(readRules(rules).faults).toEqual([]);
  const before = problemsOf(text);
  const isExcused = ({ row, column }) =>
    before.some(
      (one) =>
        one.row === row &&
        (one.severity === "error" || (one.code === "suspect-value" && one.column === (column ?? one.column))),
    );
  return problemsOf(text, rules).filter((problem) => problem.severity === "error" && !isExcused(problem));
}

describe("a column", () => {
  test.each([
    ["stock", ["5", "12", "5", "0"], "integer"],
    ["price", ["5", "12", "5"], "numeric"],
    ["ratio", ["0.5", "1", "-2e3"], "numeric"],
    ["sale", ["0", "1", "1"], "boolean"],
    ["qty", ["0", "1", "1"], "integer"],
    ["zip", ["01234", "55555", "01234"], "digits:5"],
    ["added", ["2024-01-31", "2024-02-01"], "date_format:Y-m-d"],
    ["added", ["01/02/2024", "25/02/2024"], "date_format:d/m/Y"],
    ["added", ["10/11/2024 10:30", "1/25/2024 9:05"], "date_format:n/j/Y G:i"],
    ["added", ["May 10, 2024", "June 5, 2024"], "date_format:F j, Y"],
    ["date", ["20240131", "20240201"], "date_format:Ymd"],
    ["batch", ["20240131", "20240201"], "integer"],
    ["contact", ["a@example.com", "b@example.com"], "email"],
    ["SKU", ["A-1", "A-2", "B-1"], "alpha_dash|unique"],
    ["order_id", ["1", "2", "3"], "integer|unique"],
    ["token", made(20, (nth) => `t.${nth}`), "unique"],
    ["stock", made(30, String), "integer"],
  ])("%s of %j is %s", async (name, cells, rules) => {
    expect(await fieldOf(name, cells)).toEqual({ name, required: true, rules });
  });

  test("is not required if a cell is blank, nor unique if a value repeats", async () => {
    expect(await fieldOf("id", ["1", " ", "2", "3", "2"])).toEqual({ name: "id", rules: "integer" });
  });

  test("of links or images is displayed as such", async () => {
    expect(await fieldOf("page", ["https://a.example/1"])).toMatchObject({ rules: "url", display: "link" });
    expect(await fieldOf("photo", ["/m/a.jpg", "b.PNG?v=2"])).toMatchObject({ display: "image" });
  });

  test.each([
    [["Red", "Blue", "red"], { params: ["Blue", "Red"] }],
    [["true"], { params: ["false", "true"] }],
    [["Red; Blue", "Blue", "Green"], { delimiters: [";"], params: ["Blue", "Green", "Red"] }],
    [["Red|Blue", "Blue, Red"], { delimiters: [",", "|"], params: ["Blue", "Red"] }],
    [["S/M", "M/10", "9"], { delimiters: ["/"], params: ["9", "10", "M", "S"] }],
    [["Oslo, Norway", "Bergen, Norway"], { delimiters: [], params: ["Bergen, Norway", "Oslo, Norway"] }],
    [["Men", "Men/Tops", "Kids/Tops"], { params: ["Kids/Tops", "Men", "Men/Tops"] }],
    [["Pots\\, Pans, Knives", "Knives"], { delimiters: [","], escape: "\\", params: ["Knives", "Pots, Pans"] }],
  ])("of %j has a dictionary", async (values, list) => {
    expect(await fieldOf("tags", cycle(18, ...values))).toEqual({
      name: "tags",
      type: "param",
      required: true,
      ...list,
    });
  });

  test.each([
    ["name", made(20, (nth) => `Product ${nth}`)],
    ["note", cycle(20, "This one is made by hand.", "That one is made by machine.")],
    ["note", cycle(20, "short", "long ".repeat(3000))],
    ["note", ["1", "1".repeat(70_000)]],
    ["Handle", cycle(20, "shirt", "hat")],
    ["reading", cycle(30, "1.5", "2", "3", "4", "NA")],
    ["qty", [...made(25, (nth) => String(3 * nth)), "NA"]],
    ["fee", made(25, (nth) => `$${nth}.50`)],
    ["shipped", cycle(20, "2025-03-02", "2025-03-09T10:15")],
  ])("%s gets no dictionary: case %#", async (name, cells) => {
    expect(await fieldOf(name, cells)).toEqual({ name, required: true });
  });

  test("keeps a misspelt tag between slashes out of its dictionary, and the sound one beside it in", async () => {
    const cells = [...cycle(60, "Black/Green", "Green/Red", "Red/Black"), "Teal/Gren"];
    expect(await fieldOf("colors", cells)).toMatchObject({
      delimiters: ["/"],
      params: ["Black", "Green", "Red", "Teal"],
    });
  });

  test("does not ban a value for the NUL after it, which rules do not see", async () => {
    expect(await fieldOf("title", ["Plan\0", "Plan", "Notes"])).toEqual({ name: "title", required: true });
  });

  test("that is empty gets no field", async () => expect(await fieldOf("note", ["", ""])).toBeUndefined());
});

test("suspects become errors, and nothing else does", async () => {
  const rows = made(30, (nth) => [
    `A${nth}`,
    `Cup no. ${nth}`,
    `${nth}.5`,
    `2024-01-${10 + (nth % 9)}`,
    "Black; Green",
  ]);
  rows[1][4] = "Green";
  rows[2][0] = "1.2E+11";
  rows[3][1] = 'CafÃ© | "big", red';
  rows[4][2] = "$5";
  rows[5][3] = "01/25/2024";
  rows[6][4] = "Gren; Teal";
  const text = Papa.unparse([["sku", "name", "price", "added", "colors"], ...rows]);
  expect(summaryOf(text, await infer(text))).toEqual([
    ...["4:1 alpha_dash", "4:1 not_in", "5:2 not_in", "6:3 numeric", "7:4 date_format", "8:5 unknown-value"],
  ]);
});

describe("a file", () => {
  test("is printed with a short field on each line", async () => {
    expect(await inferRules(piecesOf("id,price\n1,2.5\n2,\n3,4\n"))).toBe(`{
  "fields": [
    { "name": "id", "required": true, "rules": "integer|unique" },
    { "name": "price", "rules": "numeric" }
  ]
}
`);
  });

  test("without a header, with decimal commas, says so", async () => {
    expect(await infer("1,5;2\n2,5;2\n3,25;4\n")).toEqual({
      flavor: { header: false, decimal: "," },
      fields: [
        { name: "column 1", required: true, rules: "numeric" },
        { name: "column 2", required: true, rules: "integer" },
      ],
    });
  });

  test("keeps the flavor that the user stated", async () => {
    expect((await infer("a:b\n1:2\n", { flavor: { delimiter: ":" } })).flavor).toEqual({ delimiter: ":" });
  });

  test("whose flavor is doubtful has it stated", async () => {
    const text = `a.b\n${"Red\nTotal\na\n".repeat(4)}  .;"B| ";1,,\n${"Red\nTotal\na\n".repeat(4)}`;
    expect(await addedErrors(text)).toEqual([]);
  });

  test("with repeated and empty headers has each field on its own column", async () => {
    const { fields } = await infer("size,,size,size 2\n,1,5,a\n,2,6,b\n", { flavor: { header: true } });
    expect(fields).toEqual([
      { name: "size", headers: ["size"] },
      { name: "size 3", headers: ["size"], required: true, rules: "integer" },
      { name: "size 2", required: true },
    ]);
  });

  test("with a row of totals skips it", async () => {
    const text = "id,qty\n1,5\n2,6\n3,7\nTotal,18\n";
    const rules = await infer(text);
    expect(rules).toMatchObject({ skipRows: [{ firstCell: "Total" }], fields: [{ rules: "integer|unique" }, {}] });
    expect(summaryOf(text, rules)).toEqual([]);
  });

  test("keeps its types in spite of a row with a stray delimiter", async () => {
    const { fields } = await infer("name,added,qty\na,2024-01-01,1\nb,2024-01-02,2\nc,d,2024-01-03,3\ne,2024-01-04\n");
    expect(fields.slice(1)).toEqual([
      { name: "added", required: true, rules: "date_format:Y-m-d" },
      { name: "qty", rules: "integer" },
    ]);
  });

  test("is read to its end, far past the survey", async () => {
    const filler = "x".repeat(400);
    const rows = made(6000, (nth) => `${nth},${nth},Red; Blue; Tint${nth % 70}; Red,${filler}`);
    const { fields } = await infer(`id,qty,colors,note\n${rows.join("\n")}\n0,,Teal; Bleu,x\n`);
    expect(fields.slice(0, 2)).toEqual([
      { name: "id", required: true, rules: "integer" },
      { name: "qty", rules: "integer" },
    ]);
    expect(fields[2].params.filter((param) => !param.startsWith("Tint"))).toEqual(["Blue", "Red", "Teal"]);
  });

  test("that is empty has no fields", async () => expect((await infer("")).fields).toEqual([]));
});

test("uniqueness is not claimed once the memory for it is spent", () => {
  const differ = (left) => {
    const distinctness = new UniquenessTracker({ left });
    for (let nth = 0; nth < 1000; nth++) distinctness.add(`id${nth}`);
    return distinctness.allDiffer();
  };
  expect([differ(2000), differ(500)]).toEqual([true, false]);
});

test("any file passes its inferred rules, suspects aside", async () => {
  const odd = fc.string({ unit: fc.constantFrom(...'aB1 ,;|/\\"\n\t.\u00A0\u2003\u200Bё'), maxLength: 5 });
  const pools = [
    ["1", "0", "25", "007", "", " 3 "],
    ["1,5", "2.5", "3", "NA"],
    ["2024-01-31", "2024-12-01", "1/2/2024", "Mar 5, 2024"],
    ["Red", "Red; Blue", "Blue,Red", "Pots\\, Pans", "red", ";", "Total"],
    ["https://a.example/a.png", "a@example.com", "#REF!"],
  ];
  const header = fc.oneof(fc.constantFrom("id", "ID", "id 2", "", "price", "date", "#", "a.b", "column 1"), odd);
  const values = fc.tuple(
    fc.constantFrom(...pools).chain((pool) => fc.shuffledSubarray(pool, { minLength: 1 })),
    fc.array(odd, { maxLength: 1 }),
  );
  const file = fc.record({
    columns: fc.array(
      fc.tuple(
        header,
        values.map((both) => both.flat()),
      ),
      { minLength: 1, maxLength: 4 },
    ),
    count: fc.nat(30),
    delimiter: fc.constantFrom(",", ";", "\t"),
    hasHeader: fc.boolean(),
    others: fc.array(fc.tuple(fc.nat(30), fc.array(odd, { maxLength: 5 })), { maxLength: 2 }),
  });
  const texts = [];
  fuzz(
    file,
    ({ columns, count, delimiter, hasHeader, others }) => {
      const rows = made(count, (nth) => columns.map(([, cells]) => cells[nth % cells.length]));
      for (const [at, row] of others) rows.splice(at, 0, row);
      texts.push(Papa.unparse([...(hasHeader ? [columns.map(([name]) => name)] : []), ...rows], { delimiter }));
    },
    120,
  );
  for (const text of texts) expect(await addedErrors(text), JSON.stringify(text)).toEqual([]);
});

describe.skipIf(!hasShared)("real files pass their inferred rules, suspects aside", () => {
  test.each(CATALOGUES)("%s", async (name) => {
    const text = readCatalogue(name);
    expect(await addedErrors(text)).toEqual([]);
  });

  test("the small files of the dialect corpus", async () => {
    const files = dialectFiles().filter(({ text }) => text.length < 4000);
    for (const { name, text } of files) expect.soft((await addedErrors(text)).slice(0, 2), name).toEqual([]);
  });
});
