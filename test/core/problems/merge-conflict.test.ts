import { expect, test } from "vitest";
import { fixesFor } from "../../../src/core/document/document-fixes";
import { applyEdits } from "../../../src/core/edits/edit";
import { documentOf, fixSafely, resultsOf, summaryOf } from "../../support/documents";

const rules = {
  fields: [
    { name: "id", rules: "integer|unique" },
    { name: "qty", required: true, default: "0" },
  ],
};
const table = (rows) => `id,name,qty\n1,Pot,4\n${rows}3,Lid,1\n`;
const conflict = (ours, theirs, base = "") => `<<<<<<< HEAD\n${ours}${base}=======\n${theirs}>>>>>>> 1a2b (a, b, c)\n`;

test("each marker is one error, and the two sides do not repeat each other's keys", () => {
  const text = table(conflict("2,Pan,5\n", "2,Wok,6\n"));
  expect(summaryOf(text, rules)).toEqual(["3:- merge-conflict", "5:- merge-conflict", "7:- merge-conflict"]);
});

test("no safe fix touches a conflict", () => {
  const text = table(conflict("2,Pan,\n", "2,Wok,6,\n"));
  expect(fixSafely(text, rules)).toBe(text);
});

test.each(["", "||||||| base\n2,Pin,1\n"])("either side can be taken, or both (%j)", (base) => {
  expect(resultsOf(table(conflict("2,Pan,5\n", "2,Wok,6\n", base)), "merge-conflict")).toEqual({
    'Take the current side, "HEAD"': table("2,Pan,5\n"),
    'Take the incoming side, "1a2b (a, b, c)"': table("2,Wok,6\n"),
    "Take both sides": table("2,Pan,5\n2,Wok,6\n"),
  });
});

test("a long conflict is resolved from any of its markers", () => {
  const text = table(conflict("2,Pan,5\n".repeat(3000), "2,Wok,6\n"));
  const document = documentOf(text);
  const [, incoming] = fixesFor(document, document.row(3004).diagnoses[0]);
  expect(applyEdits(text, incoming.edits)).toBe(table("2,Wok,6\n"));
});

test("a marker without the others has no fix, and a row that only starts like one is data", () => {
  expect(resultsOf(table("<<<<<<< HEAD\n"), "merge-conflict")).toEqual({});
  expect(summaryOf("a,b\nx,y\n>>>>>>> quoted,z\n")).toEqual([]);
});

test("markers that a spreadsheet has padded are found too", () => {
  const text = table("<<<<<<< HEAD,,\n2,Pan,5\n=======,,\n2,Wok,6\n>>>>>>> main,,\n");
  expect(resultsOf(text, "merge-conflict")['Take the incoming side, "main"']).toBe(table("2,Wok,6\n"));
});
