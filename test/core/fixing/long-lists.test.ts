import { expect, test } from "vitest";
import { fixSafely } from "../../support/documents";

const missings = { old: { remove: true }, rot: { replace: "Red" }, dark: { replace: "Blue, dark" } };
const fields = [{ name: "color", type: "param", delimiters: [";"], params: ["Red", "Blue, dark"], missings }];
const fixed = (cell, flavor = {}) =>
  fixSafely(`sku,color\nA,Red\nB,${cell}\n`, { flavor: { delimiter: ",", header: true, ...flavor }, fields });
const list = (token, count) => Array(count).fill(token).join(";");

test("10,000 tokens are removed from one list", () => {
  expect(fixed(`${list("old", 5000)};Red;${list("old", 5000)}`)).toBe("sku,color\nA,Red\nB,Red\n");
});

test("a long list gains its quotes once", () => {
  expect(fixed(list("dark", 1000))).toBe(`sku,color\nA,Red\nB,"${list("Blue, dark", 1000)}"\n`);
});

test("an escape elsewhere in a list does not hold up its fixes", () => {
  expect(fixed(`"a\\"b;${list("rot", 100)}"`, { escape: "\\" })).toBe(
    `sku,color\nA,Red\nB,"a\\"b;${list("Red", 100)}"\n`,
  );
});
