import { describe, expect, test } from "vitest";
import { applyEdits, CsvError, paramField, parseDocument, readDocument, textField } from "../../src/library";
import { scratchFile } from "./support";

const TEXT = '\uFEFFsku,color,size\r\nA1,"Gren",S\r\nA2,Red; Gren\r\n';
const rules = { fields: [textField("sku", { required: true }), paramField("color", ["Red", "Green"])] };
const open = () => parseDocument(TEXT, { rules });

test("counts and rows", () => {
  const doc = open();
  expect([doc.rowCount, doc.columnCount, doc.errorCount, doc.flavor.lineEnd]).toEqual([3, 3, 3, "\r\n"]);
  expect([...doc.rows()]).toEqual([1, 2, 3].map((row) => doc.row(row)));
  expect(doc.row(1)).toMatchObject({ row: 1, kind: "header", valid: true, skip: true });
  expect(doc.row(2).fields[2]).toEqual({ text: "S", name: null, type: null });
  expect([...doc.problems()].map(({ row, code }) => `${row} ${code}`)).toEqual([
    "2 unknown-value",
    "3 column-count",
    "3 unknown-value",
  ]);
  expect(doc.missing()).toEqual([{ field: "color", text: "Gren", count: 2, row: 2, decision: 0 }]);
});

test("an empty text has no rows", () => {
  const doc = parseDocument("");
  expect([doc.rowCount, doc.errorCount, ...doc.rows(), ...doc.problems()]).toEqual([0, 0]);
});

test("setCell changes nothing until update, and its offsets count the byte order mark", () => {
  const doc = open();
  const edits = [...doc.setCell(2, 2, "Green"), ...doc.setCell(3, 3, "a,b")];
  expect([doc.text, doc.errorCount]).toEqual([TEXT, 3]);
  const after = '\uFEFFsku,color,size\r\nA1,"Green",S\r\nA2,Red; Gren,"a,b"\r\n';
  expect(applyEdits(TEXT, edits)).toBe(after);
  doc.update(edits);
  expect([doc.text, doc.errorCount, doc.missing()[0].row]).toEqual([after, 1, 3]);
  expect([...doc.problems()]).toEqual([...parseDocument(after, { rules }).problems()]);
});

test.each([
  [(doc) => doc.row(4), "There is no row 4: the text has 3 rows."],
  [(doc) => doc.row(0), "A row's number must be a whole number from 1, not 0."],
  [(doc) => doc.row("2"), "A row's number must be a whole number from 1, not a string."],
  [(doc) => doc.setCell(9, 1, ""), "There is no row 9"],
  [(doc) => doc.setCell(2, 4, ""), "There is no column 4: row 2 has 3 columns."],
  [(doc) => doc.setCell(2, 1.5, ""), "A column's number must be a whole number from 1, not 1.5."],
  [(doc) => doc.setCell(2, 1, 5), "A cell's value must be a string, not a number."],
  [(doc) => doc.update([{ start: 0, end: 999, text: "" }]), "An edit ends at offset 999"],
  [(doc) => doc.update([{ start: 0, end: 1 }]), "An edit's text must be a string, not undefined."],
  [(doc) => doc.update([...doc.setCell(2, 1, "a"), ...doc.setCell(2, 1, "b")]), "Two edits overlap"],
  [(doc) => applyEdits(TEXT, doc.setCell(2, 1, "a")[0]), "The edits must be a list, not an object."],
  [() => parseDocument(Buffer.from(TEXT)), "The text must be a string, not an object."],
])("%s is refused, and the document is as it was", (misuse, message) => {
  const doc = open();
  expect(() => misuse(doc)).toThrow(CsvError);
  expect(() => misuse(doc)).toThrow(message);
  expect([doc.text, doc.errorCount]).toEqual([TEXT, 3]);
});

describe.each(["problems", "rows"])("an update while %s are listed", (what) => {
  test("throws at the next one, and a new list is right", () => {
    const doc = open();
    const list = doc[what]();
    list.next();
    doc.update(doc.setCell(2, 2, "Green"));
    expect(() => list.next()).toThrow(`The document was updated while its ${what} were listed.`);
    expect([...doc[what]()]).toEqual([...parseDocument(doc.text, { rules })[what]()]);
  });

  test("does no harm if it is empty, or if the list has not begun", () => {
    const doc = open();
    const list = doc[what]();
    doc.update(doc.setCell(2, 1, "B1"));
    list.next();
    doc.update([]);
    expect([...list]).toHaveLength(2);
  });
});

test("problems are made one at a time: the first is given though a later row passes a limit", () => {
  const text = `a,b\n1\n${"1,2\n".repeat(50_000)}${",".repeat(300_000)}\n`;
  const problems = parseDocument(text, { suspects: false }).problems();
  expect(problems.next().value).toMatchObject({ row: 2, code: "column-count" });
  expect(() => [...problems]).toThrow("the limit for a row");
});

test("readDocument guesses the encoding and the delimiter, and says that it guessed", async () => {
  const doc = await readDocument(scratchFile(Buffer.from("id;town\n1;München\n2;Köln\n", "latin1")));
  expect([doc.row(3).fields[1].text, doc.flavor.delimiter, doc.flavor.encoding]).toEqual(["Köln", ";", "windows-1252"]);
  expect([...doc.problems()]).toMatchObject([{ code: "encoding", severity: "info" }]);
  expect(doc.draw().page("towns.csv")).toContain("which is a guess");
});
