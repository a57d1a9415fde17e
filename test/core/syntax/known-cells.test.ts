import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { listItems } from "../../../src/core/checking/column-check";
import { Dictionary } from "../../../src/core/rules/dictionary";
import { tokenize } from "../../../src/core/rules/tokens";
import { KnownCells } from "../../../src/core/syntax/known-cells";
import { Scanner } from "../../../src/core/syntax/scanner";
import { ABSENT, CellMap } from "../../../src/core/text/cell-map";
import { ListTrie, MAX_NODES } from "../../../src/core/text/list-trie";
import { loadStretch } from "../../../src/core/text/stretch";
import { parseDocument } from "../../../src/library";
import { fuzz } from "../../support/fuzz";
import { made, surveyOf } from "../suspects/columns";

const { flavor } = parseDocument('a,b\n1,"x, ""y"""\n');
const listOf = (delimiters, escape?) => ({ delimiters, escape, dictionary: undefined, missings: new Map() });

/** Adds and looks up cells of the second column, with other neighbours each time. */
function cacheOf(column = {}) {
  const known = new KnownCells([{ ...column, index: 1 }], flavor, ".");
  const scanner = new Scanner(flavor);
  const scan = (before, cell, after) => {
    scanner.load(`${before},"${cell.replaceAll('"', '""')}",${after}`, true);
    scanner.scan(0, 3);
    return scanner;
  };
  return {
    add: (cell) => known.add(scan("x", cell, "é"), 0),
    has: (cell) => known.findUnknown(scan("ab", cell, "a")) === 0,
  };
}

test("exactly the cells that passed are remembered, in any script", () => {
  const unit = fc.constantFrom(...'aaaabbbb"š😀\0абвгдежзиклмнопрстуфхцчшщ綿麻絹革');
  const texts = fc.array(fc.string({ unit, minLength: 2 }), { maxLength: 40, size: "max" });
  fuzz(
    fc.tuple(texts, texts),
    ([added, others]) => {
      const { add, has } = cacheOf();
      for (const cell of added) add(cell);
      const changed = added.flatMap((cell) => [...cell].map((_, at, all) => all.with(at, "x").join("")));
      const asked = [...added, ...others, ...changed, ...added.map((cell) => cell.slice(0, -1))];
      expect(asked.map(has)).toEqual(asked.map((cell) => added.includes(cell)));
    },
    50,
  );
});

describe.each([
  ["by a trie", false],
  ["after other tries have taken its room", true],
])("a list is known from the items of others, %s", (_, isCrowded) => {
  function cacheFor(list) {
    const { add, has } = cacheOf({ list: listItems(list, []) });
    let others = isCrowded ? MAX_NODES : 0;
    return {
      add,
      has(cell) {
        for (; others > 0; others--) new ListTrie(";".charCodeAt(0));
        return has(cell);
      },
    };
  }

  test.each([
    [[";", ","], ["Red; Gold", "Blue; Grey"], "Blue; Gold", true],
    [[";", ","], ["Red;Gold;Grey"], "Red;Gold;Gold;Gold;Grey", true],
    [[";", ","], ["a; b"], " b;a;  b", true],
    [[" > "], ["a > b", "c > d"], "a > d", true],
    [[" > "], ["a > b"], "a >b", false],
    [[";", ","], ["Red;Gold", "Gold,Red"], "Red;Gold,Red", false],
    [[";"], [";Red", "Red;"], ";", false],
    [[";"], ["a;b"], "a;", false],
    [[";"], ["a;b"], "ab", false],
    [[";", ","], ["a;b,c;d"], "d;b,c;a", false],
    [[",", ";"], ["x,y", "c,a;b;d"], "c,x", false],
    [["、"], ["赤、青", "金、黒"], "金、赤", true],
    [["、"], ["赤、青"], "赤。青", false],
    [["||", "|"], ["a|b"], "b|a", false],
    [[";"], ["ab;abc"], "abc;a", false],
    [[";"], ["a;綿", "é;綿"], "綿;é;a", true],
    [[";"], ["a;b", "a;綿"], "麻;a", false],
    [[" "], ["a b"], "b  a", false],
  ])("under %j, %j makes %j known: %s", (delimiters, cells, cell, expected) => {
    const { add, has } = cacheFor(listOf(delimiters));
    for (const known of cells) add(known);
    expect(has(cell)).toBe(expected);
  });

  test("which are told apart by their whole text, however long", () => {
    const { add, has } = cacheFor(listOf([";"]));
    const [kept, tooLong] = ["a".repeat(400), "a".repeat(401)];
    for (const cell of ["a;b", kept, tooLong, "d".repeat(400)]) add(cell);
    const cells = [kept, `${kept};${"d".repeat(400)}`, tooLong, `${tooLong}x${kept}`, kept.slice(1)];
    expect(cells.map(has)).toEqual([true, true, false, false, false]);
  });

  test("of its own column alone", () => {
    const [colors, sizes] = [cacheFor(listOf([";"])), cacheFor(listOf([";"]))];
    colors.add("Red;Gold");
    sizes.add("S;M");
    expect([colors.has("Gold;Red"), colors.has("M;S"), sizes.has("S;Red")]).toEqual([true, false, false]);
  });

  test("however many they are", () => {
    const { add, has } = cacheFor(listOf([";"]));
    for (let nth = 0; nth < MAX_NODES; nth++) add(`a;${nth}`);
    expect([`0;${MAX_NODES - 1}`, `0;${MAX_NODES}`].map(has)).toEqual([true, false]);
  });

  test("only if the full reading would find it faultless", () => {
    const unit = fc.constantFrom("a", "a", "b", "b", "a,b", "x", ";", ";", ",", "|", "||", " ", "\\");
    const cells = fc.array(fc.string({ unit, maxLength: 5 }), { minLength: 150 });
    const delimiters = fc.shuffledSubarray([";", ",", "|", "||", ", ", " "], { maxLength: 3 });
    const values = ["a", "b", "a,b", "a\\", "a|", "|b", "a b"];
    const dictionary = new Dictionary(values.map((value) => ({ id: value, value })));
    fuzz(
      fc.tuple(cells, delimiters, fc.constantFrom(undefined, "\\")),
      ([cells, delimiters, escape]) => {
        const list = { ...listOf(delimiters, escape), dictionary };
        const isFaultless = (cell) =>
          tokenize(cell, list).length > 0 && tokenize(cell, list).every(({ param }) => param);
        const { add, has } = cacheFor(list);
        for (const cell of cells.filter(isFaultless)) add(cell);
        const joined = cells.flatMap((cell, nth) =>
          delimiters.map((delimiter) => cell + delimiter + cells.at(nth - 1)),
        );
        expect([...cells, ...joined].filter((cell) => has(cell) && !isFaultless(cell))).toEqual([]);
      },
      60,
    );
  });
});

describe("no suspect is taken for a cell that is known to pass", () => {
  const COLUMNS = {
    prose: made(60, (nth) => `${"word ".repeat(nth % 7)}line ${"z".repeat(nth)}`),
    numbers: [...made(60, (nth) => String(nth * 7)), "N/A", ...made(6, () => "")],
    codes: made(60, (nth) => `AB-${1000 + nth}`),
    tags: [...made(60, (nth) => ["Green", "Yellow; Green", "Purple"][nth % 3]), "Yelow"],
  };
  const pieces = [
    "Green",
    "Yelow",
    "Purple",
    "AB-",
    "N/A",
    "#REF!",
    "Err:502",
    "E+12",
    "Ã©",
    "â€™",
    "Bottоm",
    "word",
    "&reg",
    "&",
  ];
  const unit = fc.constantFrom(...pieces, ...'0011199..--;;  "é’綿\t\0\u00A0\u00AD\u200B\uFFFD');

  test.each(Object.entries(COLUMNS))("among %s", (_, values) => {
    const columnTest = surveyOf(values).tests[0];
    const passes = (cell) => columnTest.passes(cell, 0, cell.length);
    const { add, has } = cacheOf(columnTest.checkedColumn);
    const cells = [...values, ...fc.sample(fc.string({ unit, maxLength: 5 }), { seed: 1, numRuns: 4000 })];
    const known = cells.filter((cell) => has(cell) || (passes(cell) && add(cell)));
    expect(known.filter((cell) => !passes(cell))).toEqual([]);
    expect(cells.filter(passes).filter(has).length).toBeGreaterThan(cells.length / 4);
  });

  test("whatever character it holds, alone or twice", () => {
    const columnTest = surveyOf(COLUMNS.prose).tests[0];
    const { has } = cacheOf(columnTest.checkedColumn);
    const cells = made(0x10000, (code) => `ab${String.fromCharCode(code).repeat(1 + (code > 0x2fff))}cd`);
    const known = cells.filter(has);
    expect(known.filter((cell) => !columnTest.passes(cell, 0, cell.length))).toEqual([]);
    expect(known).toEqual(expect.arrayContaining(["abécd", "ab’cd", "ab綿綿cd"]));
  });
});

describe("the cost is bounded", () => {
  test("a column's cells are looked up while that is of use, and not after", () => {
    const isFirstKnown = (repeats) => {
      const { add, has } = cacheOf();
      add("first");
      for (let nth = 0; nth < 5000; nth++) {
        for (let again = 0; again < repeats; again++) has("first");
        if (!has(`n${nth}`)) add(`n${nth}`);
      }
      return has("first");
    };
    expect([isFirstKnown(1), isFirstKnown(0)]).toEqual([true, false]);
  });

  test("a full map forgets its old keys, and takes new ones", () => {
    const map = new CellMap();
    const find = (nth, value?) => (loadStretch(String(nth).padEnd(400, "x"), 0, 400), map.find(0, 0, 400, value));
    for (let nth = 0; nth < 12000; nth++) find(nth, nth);
    expect([find(0), find(11999)]).toEqual([ABSENT, 11999]);
  });
});
