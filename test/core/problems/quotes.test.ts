import { describe, expect, test } from "vitest";
import { fixSafely, fixesOf, problemsOf, resultsOf, summaryOf } from "../../support/documents";

const STATED = { flavor: { delimiter: ",", quote: '"', escape: null, header: true } };
const feed = (cell) => `sku,name,price\nA1,Mug,8\nA2,${cell},5\nA3,Jug,9\n`;

test.each(['4"x6"', 'say "hi" twice', '<a href="x">', '"the "big" one"'])(
  "the quotes in %s are plainly text",
  (cell) => {
    expect(fixesOf(feed(cell), "stray-quote", STATED)[0].safe).toBe(true);
  },
);

test.each([
  'Bowl"',
  '"a";"b"',
  '"a" "b"',
  'a""b',
  '="007"',
  '\uFEFF"Bowl"',
  '"say \\"hi\\" twice"',
  '"the "big" one\nand on"',
])("those in %j may be broken quoting, and stay", (cell) => {
  expect(fixSafely(feed(cell), STATED)).toBe(feed(cell));
});

test.each([
  ['="007"', "007"],
  ['"say \\"hi\\" twice"', '"say ""hi"" twice"'],
])("%j is first offered as what was meant", (cell, meant) => {
  expect(Object.values(resultsOf(feed(cell), "stray-quote", STATED))[0]).toBe(feed(meant));
});

const HEADER = "sku,name,price\n";
const CLEAN = "A1,Mug,8.00\nA2,Plate,6.50\n";
const WITH_HEADER = { flavor: { delimiter: ",", header: true } };
const priceFeed = (row) => `${HEADER}${CLEAN}${row}\nA4,Jug,9.00\n`;
const typed = {
  ...WITH_HEADER,
  fields: [
    { name: "name", required: true },
    { name: "price", rules: "numeric" },
  ],
};

describe("a broken quote is one problem", () => {
  test("when it is never closed", () => {
    const text = priceFeed('A3,"Bowl, deep,5.00');
    expect(problemsOf(text, typed)).toMatchObject([
      {
        code: "unclosed-quote",
        severity: "error",
        row: 4,
        column: 2,
        character: 4,
        endCharacter: 15,
        text: "Bowl, deep",
      },
    ]);
    expect(resultsOf(text, "unclosed-quote")).toEqual({
      "Close the quote": priceFeed('A3,"Bowl, deep",5.00'),
      "Remove the quote": priceFeed("A3,Bowl, deep,5.00"),
    });
    expect(fixSafely(text)).toBe(text);
    expect(summaryOf(priceFeed('A3,"Bowl'), typed)).toEqual(["4:2 unclosed-quote"]);
  });

  test.each([
    ['A3,12" bowl,5', 6, 'A3,"12"" bowl",5'],
    ['A3,"a ""b"" 12" bowl",5', 15, 'A3,"a ""b"" 12"" bowl",5'],
    ['A3,"Oslo" bowl,5', 4, 'A3,"""Oslo"" bowl",5'],
  ])("when it is astray in %j", (row, character, mended) => {
    const expected = {
      code: "stray-quote",
      severity: "warning",
      row: 4,
      column: 2,
      character,
      endCharacter: character + 1,
    };
    expect(problemsOf(priceFeed(row), WITH_HEADER)).toMatchObject([expected]);
    expect(fixSafely(priceFeed(row), WITH_HEADER)).toBe(priceFeed(mended));
  });

  test("also without recovery, and in the header", () => {
    expect(problemsOf('a,b\n"x"y,z\n', WITH_HEADER, { flavor: { recovery: false } })).toMatchObject([{ character: 3 }]);
    expect(summaryOf('a,"b,c\n1,2,3\n', WITH_HEADER)).toEqual(["1:2 unclosed-quote"]);
  });
});

test.each([
  'HTTP/1.1 200 OK\nServer: x\n\n{"id":1,"name":"a"}\n',
  'Warning, slow\n{"id":1,"name":"a"}\n{"id":2,"name":"b"}\n',
  'shop:\n  name: "shop"\n  motto: say "hi" twice\n',
  '[db]\nhost = "x"\nuser="y"\n',
])("no quote is mended unasked in what is no table: %j", (text) => {
  expect(fixSafely(text, undefined, STATED)).toBe(text);
});
