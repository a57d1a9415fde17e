import { expect, test } from "vitest";
import { SKETCH_BYTES } from "../../../src/core/compare/fingerprint-parts";
import { RowHasher } from "../../../src/core/compare/row-hasher";
import { cursorOver } from "../../../src/core/syntax/row-cursor";
import { parseDocument } from "../../../src/library";

const { flavor } = parseDocument('a,b\n1,"x, ""y"""\n');

function hashesOf(rows) {
  const hasher = new RowHasher([0, 1], [0], 2);
  const hashes = [];
  for (const cursor = cursorOver(rows.join("\n"), flavor, 2); cursor.next();) {
    hasher.hashKey(cursor.scanner);
    const key = `${hasher.high} ${hasher.low}`;
    hasher.hashContent(cursor.scanner, new Uint8Array(SKETCH_BYTES), 0);
    hashes.push({ key, content: `${hasher.high} ${hasher.low}` });
  }
  return hashes;
}

test("every character counts, in short rows and in very long ones", () => {
  const endings = ["", "a", "é", "\u01e9", "\udc80", "\udc81", "😀", '"q""x"', '"q""y"'];
  const rows = [0, 1, 700, 9001].flatMap((length) => endings.map((ending) => `k${"x".repeat(length)},${ending}`));
  const hashes = hashesOf(rows);
  expect(new Set(hashes.map(({ content }) => content)).size).toBe(rows.length);
  expect(new Set(hashes.map(({ key }) => key)).size).toBe(4);
});
