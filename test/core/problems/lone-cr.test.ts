import { expect, test } from "vitest";
import { safeFixes } from "../../../src/core/document/document-fixes";
import { applyEdits } from "../../../src/core/edits/edit";
import { documentOf, fixSafely, resultsOf, summaryOf } from "../../support/documents";

test("a lone CR among LFs is a warning, with a fix for each reading", () => {
  const text = "id,name\n1,Ann\n2,Bob\r3,Cy\n4,Di\n";
  expect(summaryOf(text)).toEqual(["3:- lone-cr"]);
  expect(fixSafely(text)).toBe(text);
  expect(Object.values(resultsOf(text, "lone-cr"))).toEqual([text.replace("\r", "\n"), text.replace("\r", "")]);
});

test("also where it cuts every row", () => {
  expect(summaryOf("id,name\r,score\n1,Ann\r,5\n2,Bob\r,6\n")).toContain("3:- lone-cr");
});

test("but not in a file whose lines all end so", () => {
  expect(summaryOf('id,name\r1,"A\nB"\r,Bob\r3,Cy\r')).toEqual([]);
});

test("CR CR LF becomes CRLF, and keeps no other fix from its row", () => {
  const text = 'title,hours\r\r\n3" pin,3\r\r\nBeta,12\r\r\n';
  const edits = [...safeFixes(documentOf(text), true)].flatMap((fix) => fix.edits);
  expect(applyEdits(text, edits)).toBe('title,hours\r\n"3"" pin",3\r\nBeta,12\r\n');
});
