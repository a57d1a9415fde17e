import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ColumnGuesser, guessColumn } from "../../../src/core/columns/guess-column";
import { valueIn } from "../../../src/core/columns/value-type";
import { columnOf } from "../../../src/core/layout/columns";
import { documentOf } from "../../support/documents";
import { fuzz } from "../../support/fuzz";

const guess = (cells, options = {}) => guessColumn(cells, { decimal: ".", ...options });
const valuesOf = (cells, options) => cells.map((cell) => valueIn(guess(cells, options), cell));
const day = (text) => Date.parse(`${text}T00:00:00Z`);

test.each([
  ["integer", ["1", " 25 ", "", "NA", "n/a"]],
  ["integer", ["$950", "$1,200", "(5)"]],
  ["integer", ["20240131", "20240201"]],
  ["number", ["1", "2.5", "3", "4", "five"]],
  ["number", ["1,5", "5,1", "2,25"]],
  ["date", ["2024-01-31", "5 March 2024", "-"]],
  ["date", ["31.12.24", "01.01.25", "02.01.25", "03.01.25"]],
  ["boolean", ["Yes", "no", "yes"]],
  ["list", ["Red; Blue", "Blue", "Green; Red"]],
  ["list", ["S/M", "M/L", "L/S"]],
  ["list", ["36,38", "38,40", "36,38,40", "40", "36,40"]],
  ["text", []],
  ["text", ["NA", "-"]],
  ["text", ["1", "2", "three"]],
  ["text", ["12 Elm", "5 Oak", "12A"]],
  ["text", ["5 kg", "200 g", "3 lb"]],
  ["text", ["1.2.10", "1.2.11", "1.3.10", "1.3.11"]],
  ["text", ["Oslo, Norway", "Bergen, Norway", "Oslo, Norway"]],
  ["text", ["Men", "Men/Tops", "Men/Tops"]],
])("%s: %j", (kind, cells) => expect(guess(cells).type.kind).toBe(kind));

test("a guess says that it is one, and what it rests on", () => {
  expect(guess(["1", "2", "3", "4", "x", "", "NA"], { index: 3, wholeFile: true })).toMatchObject({
    index: 3,
    source: "guessed",
    nullValues: ["NA"],
    evidence: { filled: 5, matching: 4, blanks: 1, wholeFile: true },
  });
});

test("callers differ only in the share that they ask for", () => {
  const kinds = [0.5, 1].map((minShare) => guess(["1", "2", "x"], { minShare }).type.kind);
  expect(kinds).toEqual(["integer", "text"]);
});

test("among words, NA is a value", () => expect(guess(["NA", "DE", "FR"]).nullValues).toEqual([]));

describe("numbers", () => {
  test.each([
    [["$950", "$1,200", "-$3"], ".", [950, 1200, -3], "$12,345"],
    [["1.200,50 €", "3,00 €"], ",", [1200.5, 3], "12.345,00 €"],
    [["12 kg", "1.5 kg", "19 KG"], ".", [12, 1.5, 19], "12345 kg"],
    [["19.99 DR", "5.00", "6.00"], ".", [-19.99, 5, 6], "12345.00"],
    [["1,5", "2,25", "1,250"], ".", [1.5, 2.25, 1.25], "12345,0"],
    [["1,5", "2", "1,250"], ".", [1.5, 2, 1250], "12,345"],
  ])("%j are read and written in their own notation", (cells, decimal, values, written) => {
    expect(valuesOf(cells, { decimal })).toEqual(values);
    expect(guess(cells, { decimal }).type.format(12345)).toBe(written);
  });

  test("one with another unit is not compared with the rest", () => {
    expect(valuesOf(["1 kg", "2 kg", "3 kg", "4 kg", "500 g"])).toEqual([1, 2, 3, 4, undefined]);
  });
});

describe("dates", () => {
  test.each([
    [["01/02/2024", "03/04/2024"], false],
    [["01/02/2024", "13/04/2024"], true],
    [["04/13/2024", "01/02/2024"], true],
    [["13/04/2024", "04/13/2024"], false],
    [["13/04/24", "14/04/24"], false],
    [["2024-01-02"], true],
    [["1 Feb 2024"], true],
  ])("%j prove their order: %s", (cells, isProven) => {
    expect(guess(cells).evidence.dates.isOrderProven).toBe(isProven);
  });

  test("one cell settles the order of all, in any format", () => {
    const cells = ["01/02/2024", "03/02/2024", "2/1/2024 10:00", "13/01/2024"];
    const time = day("2024-01-02") + 10 * 3_600_000;
    expect(valuesOf(cells)).toEqual([day("2024-02-01"), day("2024-02-03"), time, day("2024-01-13")]);
  });

  test("digits alone are dates only under a header that says so", () => {
    expect(valuesOf(["20240131"], { header: "shipDate" })).toEqual([day("2024-01-31")]);
  });
});

test("a type accepts as many cells as the evidence says, and none of its repairs is safe", () => {
  const pools = [
    ["1", "0", "-2.5", "1,200", "$5", "1,5", "3 kg", "4 g", "(7)", "8 DR", "5k", "12A", "NA"],
    ["2024-01-31", "01/02/2024", "13/02/2024", "5 May 2024", "2024-02-30", "n/a"],
    ["yes", "No", "y", "maybe", "-"],
  ];
  const column = fc.constantFrom(...pools).chain((pool) => fc.array(fc.constantFrom(...pool), { maxLength: 12 }));
  fuzz(column, (cells) => {
    const guessed = guess(cells, { minShare: 0.5 });
    if (guessed.type.kind === "text" || guessed.type.kind === "list") return;
    const read = cells.filter((cell) => valueIn(guessed, cell) !== undefined);
    expect(read).toHaveLength(guessed.evidence.matching);
    expect(cells.flatMap((cell) => guessed.type.repairs(cell)).filter(({ safe }) => safe)).toEqual([]);
  });
});

test("the guesser holds no more after many more distinct cells", () => {
  const guesser = new ColumnGuesser({ decimal: "." });
  const size = () => JSON.stringify(guesser, (_, value) => (value instanceof Map ? [...value] : value)).length;
  const letters = (nth) => nth.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
  const feed = (from, to) => {
    for (let nth = from; nth < to; nth++)
      for (const cell of [`${nth}`, `$${nth}`, `${letters(nth)};x`]) guesser.add(cell);
  };
  feed(0, 4000);
  const before = size();
  feed(4000, 12_000);
  expect(guesser.guess({ minShare: 0.5 }).evidence.matching).toBe(24_000);
  expect(size()).toBeLessThan(1.01 * before);
});

test("a column is as its rules declare it, or else guessed", () => {
  const rules = {
    fields: [
      { name: "a", rules: "numeric" },
      { name: "b", required: true },
    ],
  };
  const { layout } = documentOf("a,b,c\n1,2024-01-31,$5\n2,2024-02-01,$6\n", rules);
  const columns = [0, 1, 2].map((index) => columnOf(layout, index));
  expect(columns.map(({ source, type }) => `${source} ${type.kind}`)).toEqual([
    "declared number",
    "guessed date",
    "guessed integer",
  ]);
});
