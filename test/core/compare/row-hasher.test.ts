import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { openPair } from "../../../src/core/compare/compared-file";
import { CONTENT, KEY, WORDS } from "../../../src/core/compare/fingerprint-parts";
import { readOldFile } from "../../../src/core/compare/first-reading";
import { PRINTS, RowHasher } from "../../../src/core/compare/row-hasher";
import { RowBlock } from "../../../src/core/syntax/row-block";
import { cursorOver } from "../../../src/core/syntax/row-cursor";
import { parseDocument } from "../../../src/library";
import { rulesOf } from "../../support/documents";
import { fuzzAsync } from "../../support/fuzz";

const { flavor } = parseDocument('a,b\n1,"x, ""y"""\n');

function hashesOf(rows) {
  const hasher = new RowHasher([0, 1], [0], 2);
  const hashes = [];
  for (const cursor = cursorOver(rows.join("\n"), flavor, 2); cursor.next();) {
    hasher.hashRows(cursor.scanner, 1);
    hashes.push({ key: String(PRINTS.slice(KEY, KEY + 2)), content: String(PRINTS.slice(CONTENT, CONTENT + 2)) });
  }
  return hashes;
}

test("a row has the same hashes in a block as alone, however it is written and whatever stands beside it", () => {
  const cells = ["", "a", "abcd", "é", "ÿ", "ÿĀ", "Āÿ", 'q"綿', "two\nlines", "’\nx", "x".repeat(300_000)];
  const quoted = (cell) => `"${cell.replaceAll('"', '""').replaceAll("\n", "\r\n")}"`;
  const alone = cells.map(
    (cell) => hashesOf([`${/["\n]/.test(cell) ? quoted(cell).replaceAll("\r", "") : cell},z`])[0],
  );
  expect(new Set(alone.map(({ content }) => content)).size).toBe(cells.length);
  for (const neighbour of ["a,b", "綿,b"]) {
    const around = Array(200).fill(neighbour);
    const inBlocks = cells.map((cell) => hashesOf([...around, `${quoted(cell)},z`, ...around])[around.length]);
    expect(inBlocks).toEqual(alone);
  }
});

test("every character counts, in short rows and in very long ones", () => {
  const endings = ["", "a", "é", "\u01e9", "\udc80", "\udc81", "😀", '"q""x"', '"q""y"'];
  const rows = [0, 1, 700, 9001].flatMap((length) => endings.map((ending) => `k${"x".repeat(length)},${ending}`));
  const hashes = hashesOf(rows);
  expect(new Set(hashes.map(({ content }) => content)).size).toBe(rows.length);
  expect(new Set(hashes.map(({ key }) => key)).size).toBe(4);
});

test("the first reading takes the same fingerprints of rows in blocks as of each alone", async () => {
  const cell = fc.constantFrom("", "a", " a ", "12", "Total", "綿", "é", '"q""x"', '"a,b"', '"a\r\nb"', '"a\nb"');
  const row = fc.oneof({ arbitrary: fc.tuple(cell, cell, cell), weight: 30 }, fc.array(cell, { maxLength: 4 }));
  const fields = [{ name: "n", rules: "integer" }];
  const rules = fc.constantFrom(undefined, rulesOf({ fields }), rulesOf({ fields, skipRows: [150] }));
  const key = fc.constantFrom(["id"], ["n", "note"], []);
  await fuzzAsync(
    fc.record({ rows: fc.array(row, { minLength: 300 }), rules, key }),
    async ({ rows, rules, key }) => {
      const text = `id,n,note\n${rows.map((cells) => `${cells.join(",")}\n`).join("")}`;
      const options = { rules, flavor: { delimiter: ",", header: 1 } };
      const file = { name: "a.csv", options, text: () => ReadableStream.from([text]) };
      const read = async () => {
        const { words, ...facts } = (await readOldFile(await openPair(file, file, { key: () => key }))).rows.data;
        return { ...facts, words: words.subarray(0, WORDS * facts.count).join() };
      };
      const noBlocks = vi.spyOn(RowBlock.prototype, "scanUsual").mockReturnValue(false);
      const alone = await read().finally(() => noBlocks.mockRestore());
      expect(await read()).toEqual(alone);
    },
    20,
  );
});
