import { describe, expect, test } from "vitest";
import { readFixture } from "../../support/shared";
import { block, edited, openTable } from "../../support/table";

const HEADER = { header: 1, delimiter: "," };

describe("inserting rows", () => {
  test.each([
    ["follows the line ends", "a,b\r\n1,2\r\n3,4\r\n", 1, "a,b\r\n1,2\r\n,\r\n3,4\r\n"],
    ["goes below the header", "a,b\n1,2\n", 0, "a,b\n,\n1,2\n"],
    ["adds no final line end", "a,b\n1,2", 1, "a,b\n1,2\n,"],
    ["adds no final CRLF", "a,b\r\n1,2", 1, "a,b\r\n1,2\r\n,"],
    ["adds no final CR", "a,b\r1,2", 1, "a,b\r1,2\r,"],
    ["goes below a cell of several lines", 'a,b\n1,"x\ny"\n', 1, 'a,b\n1,"x\ny"\n,\n'],
    ["quotes where every cell is quoted", '"a","b"\n"1","2"\n', 1, '"a","b"\n"1","2"\n"",""\n'],
    ["leaves empty cells bare where only text is quoted", '"a","b"\n"x",2\n', 1, '"a","b"\n"x",2\n,\n'],
    ["keeps a trailing delimiter", "a,b,\n1,2,\n3,4,\n", 2, "a,b,\n1,2,\n3,4,\n,,\n"],
    ["keeps the space after a delimiter", "a, b\n1, 2\n3, 4\n", 2, "a, b\n1, 2\n3, 4\n, \n"],
    ["is no empty line in a file of one column", "a\nx\n", 1, 'a\nx\n""\n'],
    ["works with only a header", "a,b", 0, "a,b\n,"],
  ])("%s", async (_, text, after, expected) => {
    expect(await edited(text, "insertRows", { after, count: 1 }, HEADER)).toBe(expected);
  });

  test("adds several, and only the last lacks a line end", async () => {
    expect(await edited("a,b\n1,2", "insertRows", { after: 1, count: 3 })).toBe("a,b\n1,2\n,\n,\n,");
  });

  test.each([
    ["", '""\n'],
    ["\uFEFF1,2\n", "\uFEFF,\n1,2\n"],
    ["sep=;\n1;2\n", "sep=;\n;\n1;2\n"],
    ["sep=;", 'sep=;\n""\n'],
  ])("starts %j below its prologue", async (text, expected) => {
    expect(await edited(text, "insertRows", { after: 0, count: 1 }, { header: false })).toBe(expected);
  });
});

describe("deleting rows", () => {
  test.each([
    ["a,b\n1,2\n3,4\n5,6\n", 1, 2, "a,b\n5,6\n"],
    ["a,b\n1,2\n3,4\n", 2, 2, "a,b\n1,2\n"],
    ["a,b\n1,2\n3,4", 2, 2, "a,b\n1,2"],
    ["a,b\r\n1,2\r\n3,4", 1, 2, "a,b"],
    ["a,b\r1,2\r3,4", 2, 2, "a,b\r1,2"],
    ["a\n1", 1, 1, "a"],
    ['a,b\n1,"x\ny"\n3,4', 1, 1, "a,b\n3,4"],
    ["a,b\n1,2\n\n3,4", 3, 3, "a,b\n1,2\n\n"],
    ["a,b\r\n1,2\r\n\r\n3,4", 3, 3, "a,b\r\n1,2\r\n\r\n"],
  ])("%j from %i to %i", async (text, top, bottom, expected) => {
    expect(await edited(text, "deleteRows", { top, bottom }, HEADER)).toBe(expected);
  });

  test("keeps a sep= line whole", async () => {
    expect(await edited("sep=;\n1;2", "deleteRows", { top: 1, bottom: 1 }, { header: false })).toBe("sep=;\n");
  });
});

describe("duplicating and moving rows", () => {
  test("copies keep their exact characters", async () => {
    const text = 'a,b\r\n"1" , x\n3,4\r\n';
    expect(await edited(text, "duplicateRows", { top: 1, bottom: 2 }, HEADER)).toBe(`${text}"1" , x\n3,4\r\n`);
    expect(await edited("a,b\n1,2\n3,4", "duplicateRows", { top: 1, bottom: 2 })).toBe("a,b\n1,2\n3,4\n1,2\n3,4");
  });

  test.each([
    [1, 1, 2, "h,i\nb,2\na,1\nc,3"],
    [1, 2, 3, "h,i\nc,3\na,1\nb,2"],
    [3, 3, 0, "h,i\nc,3\na,1\nb,2"],
    [2, 3, 0, "h,i\nb,2\nc,3\na,1"],
    [2, 2, 1, "h,i\na,1\nb,2\nc,3"],
    [2, 3, 3, "h,i\na,1\nb,2\nc,3"],
  ])("rows %i to %i go after %i", async (top, bottom, after, expected) => {
    expect(await edited("h,i\na,1\nb,2\nc,3", "moveRows", { top, bottom, after })).toBe(expected);
  });

  test("an empty line that is moved to the end is still a row", async () => {
    expect(await edited("h,i\n\na,1", "moveRows", { top: 1, bottom: 1, after: 2 }, HEADER)).toBe("h,i\na,1\n\n");
  });
});

describe("writing cells", () => {
  const cases = readFixture("user-cases.json").filter(({ kind }) => kind === "edit");

  test.each(cases)("$id: $about", async ({ text, edit: { record, cell, value }, after }) => {
    expect(await edited(text, "setCell", { row: record + 1, column: cell + 1, value })).toBe(after);
  });

  test.each([
    ["pads a short row as far as needed", "a,b,c,d\n1\n", 3, "x", "a,b,c,d\n1,,x\n"],
    ["pads no row for nothing", "a,b,c\n1\n", 3, "", "a,b,c\n1\n"],
    ["makes a whole row of an empty line", "a,b,c\n\n1,2,3\n", 1, "x", "a,b,c\nx,,\n1,2,3\n"],
    ["leaves an empty line that stays empty", "a,b,c\n\n1,2,3\n", 2, "", "a,b,c\n\n1,2,3\n"],
    ["quotes new text where text is quoted", '"a","b"\n,\n"y",1\n', 1, "x", '"a","b"\n"x",\n"y",1\n'],
    ["does not quote a new number there", '"a","b"\n,\n"y",1\n', 2, "5", '"a","b"\n,5\n"y",1\n'],
    ["quotes all new cells where all are", '"a","b","c"\n"1"\n', 3, "5", '"a","b","c"\n"1","","5"\n'],
    ["keeps the quotes of an empty cell", 'a,b\n"",2\n', 1, "x", 'a,b\n"x",2\n'],
    ["adds no quotes to a bare cell", '"a","b"\n"x",1\n"y",2\n', 2, "z", '"a","b"\n"x",z\n"y",2\n'],
    ["quotes a first cell that would start a comment", "a,b\n,2\n", 1, "#1", 'a,b\n"#1",2\n'],
    ["does not quote such a later cell", "a,b\n1,\n", 2, "#1", "a,b\n1,#1\n"],
  ])("%s", async (_, text, column, value, expected) => {
    expect(await edited(text, "setCell", { row: 2, column, value }, { ...HEADER, comment: "#" })).toBe(expected);
  });

  test("a comment stays a comment", async () => {
    const page = await openTable('a,b\n# say "hi", all\n1,2\n', undefined, { ...HEADER, comment: "#" });
    await page.edit("setCell", { row: 2, column: 1, value: '# say "bye", all' });
    await page.edit("clear", { block: block(1, 2, 1) });
    expect(page.file.text).toBe('a,b\n# say "bye", all\n,2\n');
    await expect(page.edit("setCell", { row: 2, column: 2, value: "x" })).rejects.toThrow("A comment is a single line");
    await expect(page.edit("setCell", { row: 2, column: 1, value: "#\n" })).rejects.toThrow("A comment is a single");
  });

  test("fills down, and clears", async () => {
    const text = 'a,b,c\n"x,1",p,1\ny,q,2\nz\n';
    expect(await edited(text, "fillDown", { block: block(1, 3, 1, 3) }, HEADER)).toBe(
      'a,b,c\n"x,1",p,1\n"x,1",q,1\n"x,1",,1\n',
    );
    expect(await edited(text, "clear", { block: block(1, 3, 1, 3) }, HEADER)).toBe('a,b,c\n"",p,\n,q,\n""\n');
  });
});
