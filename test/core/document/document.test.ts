import { describe, expect, test } from "vitest";
import { RowStream } from "../../../src/core/checking/row-stream";
import { Mark } from "../../../src/core/document/block";
import { ChunkedText } from "../../../src/core/document/chunked-text";
import { CsvDocument } from "../../../src/core/document/csv-document";
import { fixesFor } from "../../../src/core/document/document-fixes";
import { markedRows, markOf } from "../../../src/core/document/marked-rows";
import { insertion } from "../../../src/core/edits/edit";
import { MAX_COLUMNS } from "../../../src/core/limits";
import { SURVEY_LENGTH } from "../../../src/core/suspects/survey";
import { documentOf, problemsIn, problemsOf, rulesOf, streamedProblems } from "../../support/documents";

const rules = {
  fields: [
    { name: "id", rules: "unique" },
    { name: "stock", rules: "integer" },
  ],
};
const lines = (count, rowAt) => Array.from({ length: count }, (_, nth) => `${rowAt(nth)}\n`).join("");
const LONG = `id,stock\n${lines(30_000, (nth) => `R${nth},${nth % 10_000 === 9999 ? "x" : nth}`)}`;

function finish(document) {
  while (!document.isDone) document.step();
  return document;
}

/** A document that counts the characters that it reads. */
function watched(text) {
  const chunked = ChunkedText.of(text);
  const read = chunked.read.bind(chunked);
  const meter = { length: 0 };
  chunked.read = (start, end) => ((meter.length += end - start), read(start, end));
  return { document: new CsvDocument(chunked, { rules: rulesOf(rules) }), meter };
}

describe("a document does only the work that is asked for", () => {
  test("for its first rows", () => {
    const { document } = watched(LONG);
    expect(document.row(2).row.cellText(0)).toBe("R0");
    expect([document.hasReached("row", 2), document.hasReached("row", 20_000), document.isIndexed]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test.each([30, 200_000])("after an edit at %i", (offset) => {
    const { document, meter } = watched(LONG);
    finish(document);
    meter.length = 0;
    document.update([insertion(LONG.indexOf("\n", offset), "\nR29000,1")]);
    expect(finish(document).totals).toMatchObject({ rows: 30_001, errors: 4, invalidRows: 4 });
    expect(meter.length).toBeLessThan(LONG.length / 2);
    expect(problemsIn(document).find(({ code }) => code === "unique").row).toBe(29_003);
  });
});

test("rows are found by number, line or offset", () => {
  const document = documentOf('\uFEFFsep=;\na;b\n"1\n1";2\n3;4');
  const numbers = (key, values) => values.map((value) => document.rowAt(key, value)?.row.number);
  expect(numbers("line", [1, 2, 3, 4, 5, 6])).toEqual([undefined, 1, 2, 2, 3, 3]);
  expect(numbers("offset", [0, 7, 10, 11, 19, 99])).toEqual([undefined, 1, 1, 2, 3, 3]);
  expect([0, 3, 4].map((number) => document.row(number)?.row.line)).toEqual([undefined, 5, undefined]);
});

test("marks tell which rows are worth reading", () => {
  const document = documentOf(LONG, rules);
  expect([1, 2, 10_001, 99_999].map((row) => markOf(document, row))).toEqual([
    Mark.notData | Mark.skipped,
    0,
    Mark.error,
    0,
  ]);
  const found = [...markedRows(document, Mark.error, 10_002)].flatMap((checked) => checked?.row.number ?? []);
  expect(found).toEqual([20_001, 30_001]);
});

test("a great many edits are taken in at once", () => {
  const document = finish(documentOf(LONG, rules));
  document.update([...LONG.matchAll(/0\n/g)].map(({ index }) => insertion(index, "?")));
  expect(finish(document).totals.errors).toBe(3003);
});

describe("the flavor", () => {
  const text = "a,b\n1,2\n3,4\n";
  const semicolons = [...text.matchAll(/,/g)].map(({ index }) => ({ start: index, end: index + 1, text: ";" }));

  test("holds while the user types, until it is sniffed again", () => {
    const document = documentOf(text);
    expect(document.configure()).toBe(false);
    document.update(semicolons);
    document.update([]);
    expect([document.flavor.delimiter, document.layout.width, document.version]).toEqual([",", 1, 1]);
    expect([document.configure(), document.flavor.delimiter, document.layout.width]).toEqual([true, ";", 2]);
  });

  test("is sniffed again when most of the text is replaced, or it gets its second line", () => {
    const replaced = documentOf(text);
    replaced.update([{ start: 0, end: text.length, text: "a;b\n1;2\n" }]);
    const typed = documentOf("");
    for (const [offset, character] of [..."name;size\n"].entries()) typed.update([insertion(offset, character)]);
    expect([replaced.flavor.delimiter, typed.flavor.delimiter]).toEqual([";", ";"]);
  });
});

describe("suspects", () => {
  const tops = (count) => `id,kind\n${lines(count, (nth) => `${nth},${nth % 2 ? "Bottom" : "Jacket"}`)}`;

  test("follow an edit that changes what is usual", () => {
    const text = `${tops(3000)}3000,Botom\n`;
    const document = finish(documentOf(text));
    expect(document.totals.infos).toBe(1);
    document.update([
      insertion(
        "id,kind\n".length,
        lines(900, (nth) => `${nth},Botom`),
      ),
    ]);
    expect(finish(document).totals.infos).toBe(0);
    document.configure({ suspects: false });
    expect(problemsIn(document)).toEqual([]);
  });

  test("past the surveyed rows are the same in a stream", async () => {
    const text = `${tops(SURVEY_LENGTH / 12)}1,Botom\n`;
    const { problems } = await streamedProblems(text.match(/[^]{1,60000}/g));
    expect(problems).toMatchObject([{ code: "suspect-value", text: "Botom", suggestions: ["Bottom"] }]);
    expect(problemsOf(text)).toEqual(problems);
  });
});

test("past the most missing values that are counted, none is counted wrongly", () => {
  const text = `color\n${lines(700, (row) => Array.from({ length: 100 }, (_, nth) => `v${row}x${nth}`).join(";"))}`;
  const list = {
    flavor: { delimiter: ",", header: true },
    fields: [{ name: "color", type: "param", params: ["Red"] }],
  };
  const document = finish(documentOf(text, list));
  expect([document.totals.errors, document.missingValues().isComplete]).toEqual([70_000, false]);
  expect(fixesFor(document, document.row(2).diagnoses[0])[0].title).toBe('Replace all "v0x0" in this column with…');
});

describe("a row past a limit", () => {
  const wide = ",".repeat(MAX_COLUMNS);

  test("stops a document only until it is mended", () => {
    const document = documentOf(`${LONG}R1,1\nx${wide}`, rules);
    expect(() => finish(document)).toThrow("Row 30,003, on line 30,003, has more than 250,000 columns");
    document.update([{ start: LONG.length + 5, end: document.text.knownLength, text: "" }]);
    expect(finish(document).totals.errors).toBe(4);
  });

  test("closes a stream that cannot open", async () => {
    let closed = false;
    async function* source() {
      try {
        for (;;) yield wide;
      } finally {
        closed = true;
      }
    }
    await expect(RowStream.open(source(), { flavor: { delimiter: "," } })).rejects.toThrow("more than 250,000 columns");
    expect(closed).toBe(true);
  });
});
