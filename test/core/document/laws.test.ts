import fc from "fast-check";
import { expect, test } from "vitest";
import { isError } from "../../../src/core/checking/check-result";
import { ChunkedText } from "../../../src/core/document/chunked-text";
import { CsvDocument } from "../../../src/core/document/csv-document";
import { applyEdits } from "../../../src/core/edits/edit";
import { RowFixer } from "../../../src/core/fixing/fix-rows";
import { documentOf, fixSafely, problemsIn, problemsOf, rulesOf, streamedProblems } from "../../support/documents";
import { fuzz } from "../../support/fuzz";
import { cut } from "../syntax/scanning";

const rules = {
  skipRows: [5, 130, { firstCell: "Skip" }],
  fields: [
    { name: "sku", rules: "required|unique" },
    { name: "stock", rules: "required|integer|max:2000", default: "0" },
    {
      name: "color",
      type: "param",
      params: ["Red", "Green", "a,b"],
      missings: { Lime: "Green", Ab: "a,b", Junk: { remove: true } },
    },
  ],
};
const flavor = {
  delimiter: ",",
  quote: '"',
  escape: null,
  header: 1,
  comment: null,
  decimal: ".",
  spaceAfterDelimiter: false,
  trailingDelimiter: false,
  fenced: false,
};
const HEADER = "sku,stock,color,note\n";
const piece = fc.constantFrom(
  ...',,""\n\n\r ;x1',
  "\r\n",
  "K7",
  "Lime",
  "Ab",
  "Junk",
  "Gren",
  "Skip",
  "Total",
  "1 200",
  "\uDCE9",
  HEADER,
  "K90,1,Red,\n",
);
const scrap = fc.string({ unit: piece, maxLength: 5 });

/** Rows this long make several blocks of a few hundred. Some keys repeat far apart. */
const rowAt = (nth) =>
  `K${nth % 170},${nth},${nth % 41 ? "Red" : "Gren"},${nth % 29 ? "" : '"two\nlines '}${"n".repeat(300)}${nth % 29 ? "" : '"'}\n`;
const LONG = HEADER + Array.from({ length: 260 }, (_, nth) => rowAt(nth)).join("");

function editsIn(text, drafts) {
  const starts = drafts.map(([place]) => Math.floor(place ** 2 * text.length));
  const snapped = starts
    .map((start, nth) => (drafts[nth][3] ? text.lastIndexOf("\nK", start) + 1 : start))
    .sort((a, b) => a - b);
  return snapped.map((start, nth) => ({
    start,
    end: Math.min(start + drafts[nth][1], snapped[nth + 1] ?? text.length),
    text: drafts[nth][2],
  }));
}

function stateOf(document) {
  const problems = problemsIn(document);
  while (!document.isDone) document.step();
  return { problems, totals: document.totals, end: document.frontier, missing: document.missingValues() };
}

test("any sequence of updates gives the problems of a fresh check", () => {
  const place = fc.nat(1000).map((nth) => nth / 1000);
  const draft = fc.tuple(place, fc.constantFrom(0, 0, 1, 2, 4, 320, 20_000), scrap, fc.boolean());
  const round = fc.tuple(fc.array(draft, { minLength: 1, maxLength: 3 }), fc.nat(6));
  fuzz(
    fc.array(round, { maxLength: 6 }),
    (rounds) => {
      let text = LONG;
      const document = documentOf(text, rules, { flavor });
      stateOf(document);
      for (const [drafts, steps] of rounds) {
        const edits = editsIn(text, drafts);
        text = applyEdits(text, edits);
        document.update(edits);
        for (let step = 0; step < steps; step++) document.step();
      }
      expect(stateOf(document)).toEqual(stateOf(documentOf(text, rules, { flavor: document.flavor })));
    },
    60,
  );
});

const messy = fc
  .array(
    fc.oneof(
      scrap,
      fc.tuple(scrap, scrap, scrap).map((cells) => `K,${cells}\n`),
    ),
    { maxLength: 8 },
  )
  .map((parts) => HEADER + parts.join(""));

test("a stream gives the problems of a document, however it is cut", async () => {
  const options = { rules: rulesOf(rules) };
  const texts = fc.oneof(
    { arbitrary: messy, weight: 9 },
    { arbitrary: messy.map((text) => text + LONG + LONG + text), weight: 1 },
  );
  const property = fc.asyncProperty(texts, fc.array(fc.nat()), async (text, cuts) => {
    const { problems, totals } = stateOf(new CsvDocument(ChunkedText.of(text), options));
    expect(await streamedProblems(cut(text, cuts), options)).toEqual({ problems, totals });
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("safe fixes add no error, and leave nothing for a second run", () => {
  const errorsIn = (text) => problemsOf(text, rules, { flavor }).filter(isError).length;
  fuzz(messy, (text) => {
    const fixed = fixSafely(text, rules, { flavor });
    expect(errorsIn(fixed)).toBeLessThanOrEqual(errorsIn(text));
    expect(fixSafely(fixed, rules, { flavor })).toBe(fixed);
  });
});

test("a safe fix is not taken if a row above, whose quote is unclosed, would then read otherwise", () => {
  const [fixed, unfixed] = ['K1,1,"Red,\nK2,2,Green,\nK3,3,Red,"1"" x"\n', 'K1,1,",\nK2,2,Red,," "\nK3,",,\n'];
  expect(fixSafely(`${HEADER}K1,1,"Red,\nK2,2,Lime,\nK3,3,Red,1" x\n`, rules, { flavor })).toBe(HEADER + fixed);
  expect(fixSafely(HEADER + unfixed, rules, { flavor })).toBe(HEADER + unfixed);
});

test("preferred fixes are taken until none is left", () => {
  const text = `${HEADER}K1,1,Gren; Lime,a, b\n\nK2,2,Red,"open\nK3,x,Pink,\n`;
  const document = documentOf(text, { fields: rules.fields }, { flavor });
  const fixer = new RowFixer(document.checker, true);
  const edits = [2, 3, 4, 5].flatMap((row) => fixer.fix(document.row(row)).edits);
  expect(applyEdits(text, edits)).toBe(`${HEADER}K1,1,Green; Green,"a, b"\nK2,2,Red,"open"\nK3,x,Pink,\n`);
});
