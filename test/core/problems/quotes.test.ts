import { expect, test } from "vitest";
import { fixesOf, fixSafely, resultsOf } from "../../support/documents";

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
