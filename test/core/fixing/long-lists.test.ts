import { describe, expect, test } from "vitest";
import { RowStream } from "../../../src/core/checking/row-stream";
import { fixedPieces } from "../../../src/core/fixing/fixed-pieces";
import { readRules } from "../../../src/core/rules/read-rules";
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

describe("a dictionary's value that holds the delimiter is not put in again and again", () => {
  const fixedUnsafely = async (cell, params, missings) => {
    const fields = [{ name: "color", type: "param", delimiters: [" "], params, missings }];
    const { rules } = readRules({ flavor: { delimiter: ",", header: true }, fields });
    const stream = await RowStream.open(ReadableStream.from([`color,sku\n${cell},A\n`]), { rules });
    let text = "";
    for await (const pieces of fixedPieces(stream, true)) text += pieces.map(({ after }) => after).join("");
    return text.slice("color,sku\n".length, -",A\n".length);
  };

  test("as a suggestion", async () => {
    expect(await fixedUnsafely("Light Blue Rde", ["Light Blue", "Red"], {})).toBe("Light Blue Red");
  });

  test("by a decision, beside a guess that never settles", async () => {
    const params = [{ id: 1, value: "Light Blue Rde" }, "Red"];
    const missings = { Light: { replace: 1 }, Blue: { replace: 1 } };
    expect(await fixedUnsafely("Light Blue Rde", params, missings)).toBe("Light Blue Rde");
  });
});
