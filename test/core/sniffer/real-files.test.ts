import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { decodeFile } from "../../../src/core/encoding/decoder";
import { expectedWidth, readHead } from "../../../src/core/layout/head";
import { flavorOf } from "../../../src/core/layout/layout";
import { cursorOver } from "../../../src/core/syntax/row-cursor";
import { hasShared, readFixture, readJson, sharedPath } from "../../support/shared";

function open(bytes, fileName) {
  const { text } = decodeFile(bytes);
  const flavor = flavorOf(text, { fileName });
  const head = readHead(text, true, flavor);
  return { text, flavor, head, width: expectedWidth(head, 0) };
}

describe("users' cases", () => {
  test.each(readFixture("user-cases.json").filter(({ kind }) => kind === "read"))("$id: $about", (one) => {
    const bytes = one.base64 ? Buffer.from(one.base64, "base64") : Buffer.from(one.text);
    const { text, flavor, head, width } = open(bytes, one.fileName);
    const cursor = cursorOver(text.slice(head.firstRow.offset), flavor, width);
    const rows = [];
    while (cursor.next()) if (cursor.kind !== "comment") rows.push(cursor.cellTexts());
    expect({ delimiter: flavor.delimiter, rows }).toEqual({ delimiter: one.delimiter, rows: one.rows });
  });
});

describe.skipIf(!hasShared)("the corpus", () => {
  const openShared = (path) => open(readFileSync(sharedPath("corpus", path)), path);

  test("every labelled file gets its delimiter, unless its label is noted as wrong", () => {
    const labels = readJson(sharedPath("corpus/dialects/labels.json"));
    const wrong = labels.filter(({ file, delimiter, oneColumn }) => {
      const { flavor, width } = openShared(`dialects/files/${file}`);
      return oneColumn ? width !== 1 : flavor.delimiter !== delimiter;
    });
    expect(labels.length).toBeGreaterThan(300);
    expect(wrong.filter(({ note }) => !note?.startsWith("Label looks wrong")).map(({ file }) => file)).toEqual([]);
  });

  test.each(["magento/products.csv", "woocommerce/sample_products.csv"])("%s is plain CSV", (path) => {
    expect(openShared(`catalogues/${path}`).flavor).toMatchObject({
      delimiter: ",",
      header: 1,
      escape: null,
      decimal: ".",
      comment: null,
      trailingDelimiter: false,
    });
  });
});
