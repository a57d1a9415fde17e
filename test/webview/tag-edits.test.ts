import { expect, test } from "vitest";
import { applyEdits } from "../../src/core/edits/edit";
import { addition, removal, separatorIn } from "../../webview/grid/tag-edits";

const tagsOf = (text: string) =>
  [...text.matchAll(/\w+/g)].map(({ 0: word, index }) => ({ start: index, end: index + word.length }));

test.each([
  ["Red; Blue;Grey", 0, "Blue;Grey"],
  ["Red; Blue;Grey", 1, "Red; Grey"],
  ["Red; Blue;Grey", 2, "Red; Blue"],
  ["Red", 0, ""],
])("removing from %j tag %i leaves %j", (text, index, expected) => {
  expect(applyEdits(text, [removal(tagsOf(text), index)])).toBe(expected);
});

test.each([
  ["", 0, "Gold"],
  ["Red", 3, "Red / Gold"],
  ["Red / Blue", 1, "Red / Gold / Blue"],
  ["Red / ", 6, "Red / Gold"],
])("adding to %j at %i gives %j", (text, caret, expected) => {
  expect(applyEdits(text, [addition(tagsOf(text), caret, "Gold", " / ")])).toBe(expected);
});

test("a cell's separator is what stands between its first two tags", () => {
  expect(separatorIn("Red , Blue;Grey", tagsOf("Red , Blue;Grey"))).toBe(" , ");
  expect(separatorIn("Red", tagsOf("Red"))).toBeUndefined();
});
