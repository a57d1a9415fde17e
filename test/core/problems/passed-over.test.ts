import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../../src/core/edits/edit";
import { documentOf, problemsIn, rulesOf, streamedProblems } from "../../support/documents";
import { fuzzAsync } from "../../support/fuzz";
import { cut } from "../syntax/scanning";

const ROWS = "2025-01-02,Tea,2,4.50\n2025-01-03,Bus,1,3.10\n2025-01-04,Pen,5,9.00\n";
const TABLE = `Date,Item,Qty,Sum\n${ROWS}`;

const passedOver = (document) => problemsIn(document).filter(({ code }) => code === "passed-over");
const summaryOf = (text, options) =>
  passedOver(documentOf(text, undefined, options)).map(({ row, severity }) => [row, severity]);
const firstFixes = (document, row) => document.row(row).diagnoses[0].fixes();

describe("each run is one problem", () => {
  test.each([
    ["titles with a blank row between", `Report\n\nExported 2025-03-04\n\n${TABLE}`, [[1, "info"]]],
    ["export details", `Account,123456\nCurrency,EUR\nOpening,12.50\nClosing,16.60\n\n${TABLE}`, [[1, "info"]]],
    [
      "two runs of comments",
      "a,b\n1,2\n# one\n3,4\n# two\n\n# three\n5,6\n",
      [
        [3, "info"],
        [5, "info"],
      ],
    ],
    [
      "a title and a footer",
      `Report\n${TABLE}\nNo tax document.\n\nPrices may be late.\n`,
      [
        [1, "info"],
        [7, "info"],
      ],
    ],
    ["a table of words above the table", `R,Head,Field\nR,Data,Broker\nR,Data,Period\n${TABLE}`, [[1, "warning"]]],
    ["a record with another delimiter", `2025-01-01;Egg;1;2.00\n${TABLE}`, [[1, "warning"]]],
    ["a comment that may be a row", "a,n,m\nx,1,2\n# note\n# 10 nails, long,5,1\ny,3,4\n", [[3, "warning"]]],
  ])("%s", (_, text, expected) => expect(summaryOf(text)).toEqual(expected));

  test("its message names the rows", () => {
    const [titles, footer] = passedOver(documentOf(`Report\nBy Al\n${TABLE}\nThis is no tax document.\n`));
    expect(titles.message).toBe("Rows 1 and 2 were taken for titles and not checked. This is a guess.");
    expect(footer.message).toBe("Row 8 was taken for a footer and not checked. This is a guess.");
  });
});

describe("what was stated is not reported", () => {
  const text = `Report\n${TABLE}# note\n${ROWS}\nThis is no tax document.\n`;

  test("by a flavor", () => {
    expect(summaryOf(text, { flavor: { header: 2, comment: "#", footer: true } })).toEqual([]);
  });

  test("by skipRows", () => {
    const rules = rulesOf({ skipRows: [6, { firstCell: "Report" }] });
    expect(summaryOf(text, { rules })).toEqual([[11, "info"]]);
  });

  test.each([1, 6, 11])("by the fixes of row %i", (row) => {
    for (const fix of firstFixes(documentOf(text), row)) {
      const flavor = fix.flavor ?? fix.change.flavor;
      const document = documentOf(text, undefined, { flavor });
      expect(passedOver(document).map((problem) => problem.row)).not.toContain(row);
      const kinds = {
        "Treat as data": "data",
        "Use as header": "header",
        "Always skip": row === 1 ? "title" : "comment",
      };
      expect(document.row(row).row.kind).toBe(kinds[fix.title]);
    }
  });

  test("a title has all three fixes", () => {
    const titles = firstFixes(documentOf(text), 1).map(({ title }) => title);
    expect(titles).toEqual(["Treat as data", "Use as header", "Always skip"]);
  });
});

describe("a footer", () => {
  test.each([
    ["sentences", '\n\n"For your records, not for tax."\n\nDownloaded on 21 March 2025\n', 2],
    ["prose with bare commas", "\nPrices may change, and are shown for information, see our terms, thanks.\n", 1],
    ["padded notes", ",,,\nSource: ONS,,,\n", 1],
    ["a note over two lines", '\n"No warranty is given.\nAsk your bank."\n', 1],
    ["a balance", "\nClosing balance,16.60\n", 1],
    ["a count straight below the rows", "(3 rows affected)\n", 1],
    ["a name below rows that start with a date", "\nAcme Ltd\n", 1],
    ["not a record with another delimiter", "\n2025-01-05;Card payment at the shop;1;2.50\n", 0],
    ["not a record in quotes", '\n"Soon,Card payment at the shop,1,2.50"\n', 0],
    ["not a record with spaces", "\n2025-01-05 Card payment at the shop 2.50\n", 0],
    ["not a spreadsheet's errors", "#N/A\n\n#REF!\n", 0],
    ["not those beside a comment", "# note\n#N/A\n", 1],
    ["not a short row", "\n2025-01-05,Ink\n", 0],
    ["not a row that was cut off", "2025-01", 0],
    ["not a note with rows below it", `\nThis is a note in the middle.\n${ROWS}`, 0],
    ["not a conflict marker", "\n>>>>>>> their branch of the work\n", 0],
  ])("%s", (_, end, comments) => {
    const document = documentOf(TABLE + end);
    problemsIn(document);
    expect(document.totals.passedOver).toBe(comments);
  });

  test("is not the rest of a cell that a bare line break split", () => {
    expect(summaryOf("id,note\n1,Fine\n2,It was late\nand then it was lost.\n")).toEqual([]);
  });
});

test("the stream, the document and an edited document agree", async () => {
  const line = fc.constantFrom(
    "\n",
    "\n",
    "# note\n",
    "No tax is due on this.\n",
    "Source: us\n",
    "x\n",
    ROWS,
    '"open\n',
  );
  const lines = fc.array(line, { maxLength: 8 }).map((some) => some.join(""));
  // The first block of the document ends within the last few of these rows.
  const top = fc
    .integer({ min: 742, max: 745 })
    .map((count) => `Report\nDate,Item,Qty,Sum\n# note\n${"2025-01-02,Tea,2,4.50\n".repeat(count - 2)}`);
  const cuts = fc.array(fc.nat(17_000), { maxLength: 3 });
  await fuzzAsync(
    fc.tuple(top, lines, lines, lines, cuts),
    async ([start, middle, end, typed, offsets]) => {
      const options = { suspects: false, flavor: { decimal: "." } };
      const text = start + middle + end;
      const document = documentOf(text, undefined, options);
      expect((await streamedProblems(cut(text, offsets), options)).problems).toEqual(problemsIn(document));
      const edits = [{ start: start.length, end: start.length + middle.length, text: typed }];
      document.update(edits);
      expect(problemsIn(document)).toEqual(problemsIn(documentOf(applyEdits(text, edits), undefined, options)));
    },
    60,
  );
});
