// Inference passes over cells that are like earlier ones. It must still see the one that is not.
import { expect, test } from "vitest";
import { inferRules } from "../../../src/core/inference/infer-rules";

const ROWS = 8000;

/** The rules for a column whose usual values come first, or for one where they come after the odd one. */
async function rulesFor(header, usual, odd, isLate) {
  const cells = Array.from({ length: ROWS }, (_, nth) => usual(nth));
  cells.splice(isLate ? ROWS : 3, 0, ...odd);
  const text = `note,${header}\n${cells.map((cell) => `some words to fill the row,${cell}\n`).join("")}`;
  const { fields } = JSON.parse(await inferRules(ReadableStream.from([text]), { flavor: { header: true } }));
  return fields.at(-1);
}

test.each([
  ["a negative number", "price", (nth) => 10 + (nth % 90), "-15"],
  ["a fraction", "stock", (nth) => 100 + (nth % 900), "1.5"],
  ["a leading zero", "stock", (nth) => 1 + (nth % 90), "07"],
  ["a blank", "stock", (nth) => 10 + (nth % 90), ""],
  ["a blank of spaces among texts", "stock", (nth) => `box ${nth} of nails`, "  "],
])("%s counts at the end of a file as at its top", async (_, header, usual, odd) => {
  const late = await rulesFor(header, usual, [odd], true);
  expect(late).toEqual(await rulesFor(header, usual, [odd], false));
  expect(late).not.toEqual(await rulesFor(header, usual, [], true));
});
