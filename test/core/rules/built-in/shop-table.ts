import { expect, test } from "vitest";
import { readRules } from "../../../../src/core/rules/read-rules";
import { problemsOf } from "../../../support/documents";

/** Helpers for testing one built-in set. Each row of a file is `base` with some cells changed, or left out by undefined. */
export function shop(name, base) {
  const { rules, faults } = readRules({ extends: name });
  test("the set has no fault", () => expect(faults).toEqual([]));

  function problems(...changes) {
    const rows = changes.map((change) => ({ ...base, ...change }));
    const headers = [...new Set(rows.flatMap(Object.keys))].filter((key) => rows.some((row) => row[key] !== undefined));
    // A trailing # tells repeated columns apart.
    const lines = [
      headers.map((key) => key.replace(/#+$/, "")),
      ...rows.map((row) => headers.map((key) => row[key] ?? "")),
    ];
    const text = lines.map((cells) => `${cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()}\n`).join("");
    return problemsOf(text, undefined, { rules, suspects: false }).map((problem) => ({
      ...problem,
      header: headers[problem.column - 1] ?? problem.field,
    }));
  }

  const summary = (...changes) =>
    problems(...changes).map(({ row, header, severity }) => `${row ?? "-"} ${header} ${severity}`);

  /** Each line is some columns, with values that pass, that are errors, and that are warnings. */
  function cells(lines) {
    const cases = lines.flatMap(([headers, ...values]) => [headers].flat().map((header) => [header, ...values]));
    test.each(cases)("%s", (header, passing, errors = [], warnings = []) => {
      for (const value of passing) expect(summary({ [header]: value }), value).toEqual([]);
      for (const value of errors) expect(summary({ [header]: value }), value).toEqual([`2 ${header} error`]);
      for (const value of warnings) expect(summary({ [header]: value }), value).toEqual([`2 ${header} warning`]);
    });
  }

  /** Each line is a title, the rows, and their problems. */
  function files(lines) {
    test.each(lines)("%s", (_, rows, ...expected) => expect(summary(...rows)).toEqual(expected));
  }

  return { rules, problems, cells, files };
}

export const long = (length) => "x".repeat(length);
export const times = (count, make) => Array.from({ length: count }, (_, nth) => make(nth));
