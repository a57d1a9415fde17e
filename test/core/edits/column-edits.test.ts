import { describe, expect, test } from "vitest";
import { changeColumns } from "../../../src/core/edits/column-edits";
import { documentOf } from "../../support/documents";
import { edited } from "../../support/table";

const HEADER = { header: 1, delimiter: "," };

describe("inserting columns", () => {
  test.each([
    ["a,b\n1,2\n", 0, "Column 1,a,b\n,1,2\n"],
    ["a,b\r\n1,2", 2, "a,b,Column 3\r\n1,2,"],
    ["Column 2,b\n1,2\n", 1, "Column 2,Column 3,b\n1,,2\n"],
    ['"a","b"\n"1","2"\n', 1, '"a","Column 2","b"\n"1","","2"\n'],
    ['"a","b"\n"x",2\n', 1, '"a","Column 2","b"\n"x",,2\n'],
    ["a, b\n1, 2\n3,  4\n", 0, "Column 1, a, b\n, 1, 2\n, 3,  4\n"],
    ["a,b,\n1,2,\n3,4,\n", 2, "a,b,Column 3,\n1,2,,\n3,4,,\n"],
    ["a,b,c\n1\n1,2\n1,2,3,4\n", 1, "a,Column 2,b,c\n1\n1,,2\n1,,2,3,4\n"],
    ["a,b\n\n,\n1,2\n", 1, "a,Column 2,b\n\n,,\n1,,2\n"],
    ["a,b\n\n1,2\n", 0, "Column 1,a,b\n\n,1,2\n"],
    ["a\n\n1\n", 1, "a,Column 2\n\n1,\n"],
    ["a,b\n1,2,3\n", 3, "a,b,,Column 4\n1,2,3,\n"],
    ["", 0, "Column 1\n"],
  ])("%j after %i", async (text, after, expected) => {
    expect(await edited(text, "insertColumns", { after, count: 1 }, HEADER)).toBe(expected);
  });

  test("leaves titles, comments and the blank rows above the header alone", async () => {
    const text = "Report, 2024\n,\na,b\n# x,y\n1,2\n";
    expect(await edited(text, "insertColumns", { after: 1, count: 2 }, { ...HEADER, header: 3, comment: "#" })).toBe(
      "Report, 2024\n,\na,Column 2,Column 3,b\n# x,y\n1,,,2\n",
    );
  });

  test("writes no header into a file that has none", async () => {
    expect(await edited("1,2\n3,4\n", "insertColumns", { after: 1, count: 1 }, { header: false })).toBe("1,,2\n3,,4\n");
    expect(await edited("", "insertColumns", { after: 0, count: 2 }, { header: false })).toBe(",\n");
  });
});

describe("deleting columns", () => {
  test.each([
    ['a,b,c\n"1" ,"x\ny", 3 \n', [2], 'a,c\n"1" , 3 \n'],
    ["a,b,c\n1,2,3\n", [1, 3], "b\n2\n"],
    ["a, b, c\n1,  2, 3\n4, 5, 6\n", [1], "b, c\n2, 3\n5, 6\n"],
    ["a,b\n1, 2\n3,4\n5,6\n", [1], "b\n 2\n4\n6\n"],
    ["a,b\n1,\n", [1], 'b\n""\n'],
    ["a,b,c\n1\n", [1], 'b,c\n""\n'],
    ["a,b,c\n1,2\n", [2], "a,c\n1\n"],
    ["a,b\n1,2,3,4\n5,6\n", [3], "a,b\n1,2,4\n5,6\n"],
    ["a,b,\n1,2,\n3,4,\n", [2], "a,\n1,\n3,\n"],
    ["a,b\n1,2\n", [1, 2], ""],
  ])("%j without %j", async (text, columns, expected) => {
    expect(await edited(text, "deleteColumns", { columns }, HEADER)).toBe(expected);
  });
});

describe("moving and duplicating columns", () => {
  test.each([
    ['a,b,c\n"1", 2 ,3\n', 1, 1, 3, 'b,c,a\n 2 ,3,"1"\n'],
    ["a,b,c\n1,2,3\n", 2, 3, 0, "b,c,a\n2,3,1\n"],
    ["a,b,c\n1,2,3\n", 1, 1, 2, "b,a,c\n2,1,3\n"],
    ["a,b,c\n1\n", 1, 1, 3, "b,c,a\n,,1\n"],
    ['a, b\n"x", "y z"\n3, 4\n', 2, 2, 0, 'b, a\n"y z", "x"\n4, 3\n'],
    ["a,b\n1,#2\n", 2, 2, 0, 'b,a\n"#2",1\n'],
    ['a,b\n1,"#2" \n', 2, 2, 0, 'b,a\n"#2" ,1\n'],
  ])("%j: %i to %i after %i", async (text, first, last, after, expected) => {
    expect(await edited(text, "moveColumns", { first, last, after }, { ...HEADER, comment: "#" })).toBe(expected);
  });

  test("a first cell's own space is quoted where it would become layout", async () => {
    const flavor = { ...HEADER, spaceAfterDelimiter: true };
    expect(await edited("a, b\n x, y\n", "moveColumns", { first: 2, last: 2, after: 0 }, flavor)).toBe(
      'b, a\ny, " x"\n',
    );
  });

  test("copies go after the last of their columns", async () => {
    expect(await edited('a,b,c,d\n"1",2,3,4\n', "duplicateColumns", { columns: [1, 3] })).toBe(
      'a,b,c,a,c,d\n"1",2,3,"1",3,4\n',
    );
  });

  test("an edit covers only what changes", () => {
    const { row } = documentOf("a,b,c\nleft,mid,right\n").row(2);
    expect(changeColumns(row, { span: 3, plan: [0, 2] }, 3)).toEqual([{ start: 11, end: 15, text: "" }]);
    expect(changeColumns(row, { span: 3, plan: [0, 1, 2] }, 3)).toEqual([]);
  });
});
