import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { inferRules, RulesInference } from "../../../src/core/inference/infer-rules";
import { UniquenessTracker } from "../../../src/core/inference/uniqueness";
import { readRules } from "../../../src/core/rules/read-rules";
import { CATALOGUES, dialectFiles, readCatalogue } from "../../support/corpus";
import { fixSafely, problemsOf, summaryOf } from "../../support/documents";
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
  const found = fields.find(({ name }) => name === header);
  if (!found) return undefined;
  // Only a list of values ends the search for suspects.
  const { suspects, ...field } = found;
  expect(suspects).toBe(field.params || /(^|\|)in:(?!0,1)/.test([field.warn].flat().join("|")) ? undefined : true);
  return field;
}

/** The errors and warnings that the inferred rules add, other than at a suspect or in a row that had an error anyway. */
async function addedErrors(text) {
  const rules = await infer(text);
  expect(readRules(rules).faults).toEqual([]);
  const before = problemsOf(text);
  const isOfRules = ({ severity, code }) =>
    severity === "error" || (severity === "warning" && !before.some((one) => one.code === code));
  const isExcused = ({ row, column }) =>
    before.some(
      (one) =>
        one.row === row &&
        (one.severity === "error" || (one.code === "suspect-value" && one.column === (column ?? one.column))),
    );
  return problemsOf(text, rules).filter((problem) => isOfRules(problem) && !isExcused(problem));
}

describe("a column", () => {
  test.each([
    ["stock", ["5", "12", "5", "0"], { rules: "integer" }],
    ["size", ["5", "12"], { rules: "integer" }],
    ["size", ["5"], { rules: "numeric", warn: "integer" }],
    ["price", ["5", "12", "5"], { rules: "numeric", warn: "min:0" }],
    ["price", ["5", "-12"], { rules: "numeric" }],
    ["ratio", ["0.5", "1", "-2e3"], { rules: "numeric" }],
    ["is_new", ["0", "1", "1"], { rules: "integer", warn: "boolean" }],
    ["sale", ["0", "1", "1"], { rules: "integer", warn: "in:0,1" }],
    ["level", ["0", "1", "1"], { rules: "integer" }],
    ["zip", ["11234", "55555"], { warn: "digits:5" }],
    ["added", ["2024-01-31", "2024-02-01"], { rules: "date_format:Y-m-d" }],
    ["added", ["01/02/2024", "25/02/2024"], { rules: "date_format:d/m/Y" }],
    ["added", ["01/02/2024", "03/02/2024"], { warn: expect.stringMatching(/^date_format:/) }],
    ["added", ["10/11/2024 10:30", "1/25/2024 9:05"], { rules: "date_format:n/j/Y G:i" }],
    ["added", ["May 10, 2024", "June 5, 2024"], { rules: "date_format:F j, Y" }],
    ["date", ["20240131", "20240201"], { rules: "date_format:Ymd" }],
    ["batch", ["20240131", "20240201"], { rules: "integer" }],
    ["contact", ["a@example.com", "b@example.com"], { rules: "email" }],
  ])("%s of %j is %j", async (name, values, rules) => {
    expect(await fieldOf(name, cycle(30, ...values))).toEqual({ name, required: true, ...rules });
  });

  test.each([
    ["SKU", made(3, (nth) => `A-${nth}`), { required: true, rules: "unique", warn: "alpha_dash" }],
    ["email", made(30, (nth) => `a${nth}@example.com`), { required: true, rules: "email", warn: "unique" }],
    ["stock", made(30, String), { required: true, rules: "integer" }],
    ["id", ["1", " ", "2", "3", "2"], { rules: "integer" }],
  ])("%s is as much of a key as its header and values show", async (name, cells, rules) => {
    expect(await fieldOf(name, cells)).toEqual({ name, ...rules });
  });

  test("keeps its type in spite of NA, early or late", async () => {
    const field = { name: "reading", rules: "numeric", emptyValues: ["NA"] };
    expect(await fieldOf("reading", cycle(30, "NA", "1.5", "2", "3", "4"))).toEqual(field);
    expect(await fieldOf("reading", [...cycle(3000, "1.5", "2"), "NA"])).toEqual(field);
  });

  test("past the top of the file keeps a suspect out of its rules, and takes a sound new value in", async () => {
    const rows = made(6000, (nth) => `${nth % 50},${nth % 2 ? "Black; Green" : "Green"},${"x".repeat(400)}`);
    const { fields } = await infer(`qty,colors,note\n${rows.join("\n")}\n#REF!,Green; Blakc,x\n1.5,Teal,x\n`);
    expect(fields.slice(0, 2)).toMatchObject([{ rules: "numeric" }, { params: ["Black", "Green", "Teal"] }]);
    expect(fields[0].emptyValues).toBeUndefined();
  });

  test("loses a rule to a value far down", async () => {
    expect((await fieldOf("size", [...cycle(3000, "1", "2"), "2.5"])).rules).toBe("numeric");
  });

  test.each([
    ["sorted", [...cycle(20, "North"), ...cycle(20, "South")], "in:North,South"],
    ["constant", cycle(30, "true"), "in:false,true"],
    ["short", cycle(6, "Red", "Blue, dark"), 'required|in:"Blue, dark",Red'],
    ["with a rare value", [...cycle(40, "Red", "Blue"), "Pink"], "in:Blue,Pink,Red"],
    ["of full names", cycle(40, "Li Wei", "Ana Ruiz", "Tom Beck", "Eva Lind"), "in:Ana Ruiz,Eva Lind,Li Wei,Tom Beck"],
  ])("that is %s only warns of a new value", async (_, cells, warn) => {
    const { params, ...field } = await fieldOf("kind", cells);
    expect([params, field.warn]).toEqual([undefined, warn]);
  });

  test("of tags that may still grow has a dictionary that warns", async () => {
    const field = await fieldOf("tags", [...cycle(20, "Red; Blue", "Blue"), "Red; Pink"]);
    expect(field).toMatchObject({ params: ["Blue", "Pink", "Red"], unknown: "warning" });
  });

  test("of links or images is displayed as such", async () => {
    expect(await fieldOf("page", ["https://a.example/1"])).toMatchObject({ rules: "url", display: "link" });
    expect(await fieldOf("photo", ["/m/a.jpg", "b.PNG?v=2"])).toMatchObject({ display: "image" });
  });

  test.each([
    [["Red", "Blue", "red"], { params: ["Blue", "Red"] }],
    [["true", "false"], { params: ["false", "true"] }],
    [["Red; Blue", "Blue", "Green"], { delimiters: [";"], params: ["Blue", "Green", "Red"] }],
    [["Red|Blue", "Blue, Red"], { delimiters: [",", "|"], params: ["Blue", "Red"] }],
    [["S/M", "M/10", "9"], { delimiters: ["/"], params: ["9", "10", "M", "S"] }],
    [["Oslo, Norway", "Bergen, Norway"], { delimiters: [], params: ["Bergen, Norway", "Oslo, Norway"] }],
    [["Men", "Men/Tops", "Kids/Tops"], { params: ["Kids/Tops", "Men", "Men/Tops"] }],
    [["Pots\\, Pans, Knives", "Knives"], { delimiters: [","], escape: "\\", params: ["Knives", "Pots, Pans"] }],
  ])("of %j has a dictionary", async (values, list) => {
    expect(await fieldOf("tags", cycle(30, ...values))).toEqual({
      name: "tags",
      type: "param",
      required: true,
      ...list,
    });
  });

  test.each([
    ["name", made(30, (nth) => `Product ${nth}`)],
    ["note", cycle(30, "This one is made by hand.", "That one is made by machine.")],
    ["note", cycle(30, "short", "long ".repeat(3000))],
    ["note", [...cycle(30, "1"), "1".repeat(70_000)]],
    ["Handle", cycle(30, "shirt", "hat")],
    ["customer", cycle(40, "Ann", "Bob")],
    ["city", [...cycle(30, "Paris", "Berlin"), "Graz", "Lyon", "Cork", "Brno", "Turin"]],
    ["fee", made(30, (nth) => `$${nth}.50`)],
    ["shipped", cycle(30, "2025-03-02", "2025-03-09T10:15")],
  ])("%s gets no dictionary: case %#", async (name, cells) => {
    expect(await fieldOf(name, cells)).toEqual({ name, required: true, warn: "intact" });
  });

  test("keeps a misspelt tag between slashes out of its dictionary, and the sound one beside it in", async () => {
    const cells = [...cycle(60, "Black/Green", "Green/Red", "Red/Black"), "Teal/Gren"];
    expect(await fieldOf("colors", cells)).toMatchObject({
      delimiters: ["/"],
      params: ["Black", "Green", "Red", "Teal"],
    });
  });

  test("does not ban a value for the NUL after it, which rules do not see", async () => {
    expect(await fieldOf("title", ["Plan\0", "Plan", "Notes"])).toEqual({ name: "title", warn: "required|intact" });
  });

  test("that is empty gets no field", async () => expect(await fieldOf("note", ["", ""])).toBeUndefined());
});

test("the rules catch the suspects, and nothing else", async () => {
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
    ...["4:1 alpha_dash", "5:2 intact", "6:3 numeric", "7:4 date_format", "8:5 unknown-value"],
  ]);
});

test("a column with a type keeps the suspects that it had without rules", async () => {
  const text = (last) => `id,weight\n${made(200, (nth) => `${nth},${20 + (nth % 9)}.5`).join("\n")}\n200,${last}\n`;
  const [rules, next] = [await infer(text("21.5")), text("2150000.5")];
  expect(summaryOf(next, undefined, { thorough: true })).toEqual(["202:2 suspect-value"]);
  expect(summaryOf(next, rules, { thorough: true })).toEqual(["202:2 suspect-value"]);
});

describe("a file", () => {
  test("is printed with a short field on each line", async () => {
    expect(await inferRules(piecesOf("id,price\n1,2.5\n2,\n3,4\n"))).toBe(`{
  "fields": [
    { "name": "id", "required": true, "rules": "integer|unique", "suspects": true },
    { "name": "price", "rules": "numeric", "warn": "min:0", "suspects": true }
  ],
  "recognize": ["id", "price"]
}
`);
  });

  test("without a header says so, but does not state a decimal mark that is a guess", async () => {
    expect(await infer("1,5;2\n2,5;2\n3,25;4\n")).toEqual({
      flavor: { header: false },
      fields: [
        { name: "column 1", rules: "numeric", warn: "required", suspects: true },
        { name: "column 2", rules: "numeric", warn: "required|integer", suspects: true },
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
      { name: "size 3", headers: ["size"], rules: "numeric", warn: "required|integer", suspects: true },
      { name: "size 2", warn: "required|intact", suspects: true },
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
      { name: "added", rules: "date_format:Y-m-d", warn: "required", suspects: true },
      { name: "qty", rules: "integer", warn: "min:0", suspects: true },
    ]);
  });

  test("is read to its end, far past the survey", async () => {
    const filler = "x".repeat(400);
    const rows = made(6000, (nth) => `${nth},${nth},Red; Blue; Tint${nth % 70}; Red,${filler}`);
    const { fields } = await infer(`id,qty,colors,note\n${rows.join("\n")}\n0,,Teal; Bleu,x\n`);
    expect(fields.slice(0, 2)).toEqual([
      { name: "id", rules: "integer", warn: "required", suspects: true },
      { name: "qty", rules: "integer", warn: "min:0", suspects: true },
    ]);
    expect(fields[2].params.filter((param) => !param.startsWith("Tint"))).toEqual(["Blue", "Red", "Teal"]);
  });

  test("that is empty has no fields", async () => expect((await infer("")).fields).toEqual([]));
});

test("several files are matched by header, and their rules fit each", async () => {
  const first = `sku,price,color,note\n${made(16, (nth) => `A${nth},${nth}.5,${nth % 2 ? "Red" : "Blue"},n ${nth}`).join("\n")}`;
  const second = `Color;Price;SKU\n${made(16, (nth) => `${nth % 2 ? "Red" : "Blue"};${nth},25;A${nth}`).join("\n")}`;
  const inference = new RulesInference();
  for (const text of [first, "", second]) await inference.add(piecesOf(text));
  const rules = JSON.parse(inference.conclude());
  expect(rules).toEqual({
    fields: [
      { name: "sku", required: true, rules: "unique", warn: "alpha_dash", suspects: true },
      { name: "price", required: true, rules: "numeric", warn: "min:0", suspects: true },
      { name: "color", type: "param", required: true, params: ["Blue", "Red"] },
      { name: "note", warn: "required|intact", suspects: true },
    ],
    recognize: ["sku", "price", "color"],
  });
  expect([summaryOf(first, rules), summaryOf(second, rules)]).toEqual([[], []]);
});

test("a safe fix keeps a code's leading zero, and takes no side between day and month", async () => {
  const rows = made(12, (nth) => `${nth},${90210 + nth},0${1 + (nth % 9)}/02/2024`);
  const next = "id,zip,added\n1,01234,2024-03-04\n";
  expect(fixSafely(next, await infer(`id,zip,added\n${rows.join("\n")}`))).toBe(next);
});

test("uniqueness is not claimed once the memory for it is spent", () => {
  const differ = (left) => {
    const distinctness = new UniquenessTracker({ left });
    for (let nth = 0; nth < 1000; nth++) distinctness.add(`id${nth}`, 0, `id${nth}`.length);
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
