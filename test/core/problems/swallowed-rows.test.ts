import { expect, test } from "vitest";
import { fixSafely, resultsOf, summaryOf } from "../../support/documents";

test("rows between two unrelated quotes are reported, and can be set free", () => {
  const text = 'id,name,qty\n1,"Pipe, 12"",4\n2,Post,5\n3,Rod 3",6\n4,Nail,7\n';
  expect(summaryOf(text)).toEqual(["2:2 swallowed-rows"]);
  expect(fixSafely(text)).toBe(text);
  expect(resultsOf(text, "swallowed-rows")).toEqual({
    "Read the lines as 3 rows": 'id,name,qty\n1,"Pipe, 12""",4\n2,Post,5\n3,"Rod 3""",6\n4,Nail,7\n',
  });
});

test.each([
  'name,address\nAnn,"Mill Rd, 4\nLeeds, UK"\nBob,York\n',
  'id,text,qty\n1,"Soft, warm\nRed, blue, green\nDry, flat",4\n2,Post,5\n',
])("an address or a paragraph is no such thing: %j", (text) => {
  expect(summaryOf(text)).toEqual([]);
});
