// Output with no place for problems still says what was guessed about its rows.
import { expect, test } from "vitest";
import { readCsv } from "../../src/library/index";
import { sandbox } from "./sandbox";

async function notesOf(text, header?) {
  const reader = readCsv(text, { flavor: { header } });
  await reader.all();
  const { notes } = await reader.summary();
  const { stderr } = sandbox({ "a.csv": text }).run(`convert a.csv --to json${header ? ` --header ${header}` : ""}`);
  expect(stderr).toBe(notes.map((note) => `csv-drawer: a.csv: ${note}\n`).join(""));
  return notes;
}

test("a guessed header with a gap may be data", async () => {
  expect(await notesOf("Ann,Leeds,\nBo,York,4\n")).toEqual([
    "Row 1 was taken for the header, but may be data. Column 3 has no header. This is a guess; state the header to be sure.",
  ]);
});

test("a stated header, and an index column without a name, need no word", async () => {
  expect(await notesOf("Ann,Leeds,\nBo,York,4\n", 1)).toEqual([]);
  expect(await notesOf(",name,qty\n0,Hat,4\n1,Cap,5\n")).toEqual([]);
});

test("rows that a quote has swallowed are named", async () => {
  expect(await notesOf('id,name,qty\n1,"Hat,4\n2,Cap,5\n3,Bag 5",6\n4,Tie,7\n')).toEqual([
    "Row 2: The quote here is closed only on line 4, so 3 lines that look like rows are read as one.",
  ]);
});
