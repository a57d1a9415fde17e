import fc from "fast-check";
import { expect, test } from "vitest";
import { RowStream } from "../../../src/core/checking/row-stream";
import { applyEdits } from "../../../src/core/edits/edit";
import { documentOf, problemsIn, rulesOf, streamedProblems } from "../../support/documents";
import { fuzzAsync } from "../../support/fuzz";

const rules = rulesOf({
  flavor: { delimiter: ",", header: true },
  groupBy: "group",
  fields: [
    { name: "group", warn: "consecutive|max_repeats:4" },
    { name: "id", checks: [{ rules: "unique", key: { scope: "size", owner: "group" } }] },
    { name: "size", warn: "same_in_group", rules: "different:parent.size" },
    { name: "parent", references: ["id"], warn: "exists_above" },
    { name: "see", references: ["id"], rules: "exists_in_file" },
  ],
});
const options = { rules, suspects: false };
const HEADER = "group,id,size,parent,see,note\n";

/** Four rows fill a block, and the keys are few, so that most rows bear on other blocks. */
const cell = (...values) => fc.constantFrom("", ...values);
const id = cell(..."abcdefghijkl");
const row = fc
  .tuple(cell("G", "G", "H", "I"), id, cell("S", "M"), id, id)
  .map((cells) => `${cells},${"n".repeat(4200)}\n`);

test("after any edits, a document has the problems that a stream finds", async () => {
  const change = fc.tuple(fc.nat(), fc.nat(2), fc.array(row, { maxLength: 2 }), fc.nat(12), fc.nat());
  const drafts = fc.tuple(
    fc.array(row, { minLength: 12, maxLength: 24 }),
    fc.array(change, { minLength: 1, maxLength: 5 }),
  );
  await fuzzAsync(
    drafts,
    async ([rows, changes]) => {
      let text = HEADER + rows.join("");
      const lines = [...rows];
      const document = documentOf(text, undefined, options);
      problemsIn(document);
      for (const [place, count, added, steps, peek] of changes) {
        const at = place % (lines.length + 1);
        const start = HEADER.length + lines.slice(0, at).join("").length;
        const edits = [{ start, end: start + lines.splice(at, count, ...added).join("").length, text: added.join("") }];
        text = applyEdits(text, edits);
        document.update(edits);
        for (let step = 0; step < steps; step++) document.step();
        document.rowAt("line", 1 + (peek % 8));
      }
      const problems = problemsIn(document);
      expect({ problems, totals: document.totals }).toEqual(await streamedProblems([text], options));
    },
    50,
  );
});

test("an edit far from a row's group and references leaves its block unread", () => {
  const line = (nth) => `G${nth >> 1},i${nth},S,,i${(nth + 50) % 100},${"n".repeat(2000)}\n`;
  const text = HEADER + Array.from({ length: 100 }, (_, nth) => line(nth)).join("");
  const document = documentOf(text, undefined, options);
  expect(problemsIn(document)).toEqual([]);
  const before = new Set(document.blocks);
  const start = text.indexOf("nnn", text.indexOf(",i70,S"));
  document.update([{ start, end: start, text: "x" }]);
  expect(problemsIn(document)).toEqual([]);
  expect(document.blocks.filter((block) => !before.has(block)).length).toBeLessThanOrEqual(2);
});

test.each([true, false])("a stream finds a key far below, whether or not it can read twice: %s", async (canReread) => {
  const pieces = [
    `${HEADER}G,a,S,,z,\nH,b,S,,y,\n`,
    ...Array.from({ length: 40 }, () => `,,,,,${"n".repeat(50_000)}\n`),
    "I,z,S,,,\n",
  ];
  let reads = 0;
  async function* read() {
    reads++;
    yield* pieces;
  }
  const stream = await RowStream.open(read(), { ...options, reread: canReread ? read : undefined });
  const found = [];
  do while (stream.next()) found.push(...stream.keep().diagnoses.map(({ row, code }) => `${row} ${code}`));
  while (await stream.fill());
  expect({ found, rows: stream.totals.rows, reads }).toEqual({
    found: ["3 exists_in_file"],
    rows: 43,
    reads: canReread ? 2 : 1,
  });
});
