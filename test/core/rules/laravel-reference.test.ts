import { expect, test } from "vitest";
import { readRules } from "../../../src/core/rules/read-rules";
import { problemsOf } from "../../support/documents";
import { readFixture } from "../../support/shared";

const cases = readFixture("reference/laravel-rules.json");
const quoted = (cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",");

test("all of the reference is here", () => expect(cases).toHaveLength(264));

test.each(cases)("$rules on $row", ({ rules, row, column, corrected, ...upstream }) => {
  const { valid, failedRules = [] } = corrected ?? upstream;
  const content = { trim: false, flavor: { delimiter: ",", header: 1 }, fields: [{ name: column, rules }] };
  if (valid === null) return expect(readRules(content).faults).toMatchObject([{ severity: "error" }]);

  const text = `${quoted([...Object.keys(row), "filler"])}\n${quoted([...Object.values(row), "x"])}\n`;
  const errors = problemsOf(text, content).filter(({ severity }) => severity === "error");
  expect(errors.map(({ code }) => (code === "missing-column" ? "required" : code))).toEqual(failedRules);
});
