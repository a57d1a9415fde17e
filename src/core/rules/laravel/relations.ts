/** The rules that look beyond the cell: at another column, at earlier rows, or at another file. */
import { trimEdges } from "../../text/characters";
import { makeVisible, quoteValue } from "../../text/wording";
import { type CheckMaker, mustBe, uniqueCheck } from "../checks/check";
import type { TableLink } from "../checks/value-set";
import { againstColumn, optionParams, type RuleFamily } from "./definition";

export const relationRules: RuleFamily = {
  same: {
    summary: "Exactly the same text as the other column.",
    params: "column",
    prepare: ([name = ""]) => sameAs(name, true),
  },
  different: {
    summary: "Not the same text as any of the other columns.",
    params: "column,...",
    prepare: (names) => allOf(names.map((name) => sameAs(name, false))),
  },
  confirmed: {
    summary: "Exactly the same text as the other column, by default NAME_confirmation.",
    params: "column?",
    prepare: ([name], { fieldName }) => sameAs(name ?? `${fieldName}_confirmation`, true),
  },
  unique: { summary: "No earlier row of the file has the same text.", prepare: () => uniqueCheck() },
  distinct: {
    summary: "As unique. With ignore_case, letter case makes no difference.",
    params: "option?,...",
    prepare: (params, setting) =>
      optionParams(params, ["strict", "ignore_case"], setting).includes("ignore_case")
        ? uniqueCheck((value) => value.toLowerCase())
        : uniqueCheck(),
  },
  exists: {
    summary: "Occurs in a column of a CSV file, by default the column with this field's name.",
    params: "file,column?",
    prepare([path = "", header], { fieldName, location, links }) {
      const column = header ?? fieldName;
      const keyOf = ([cell = ""]: readonly string[]): string => trimEdges(cell);
      const link: TableLink = {
        paths: [path],
        flavor: { header: true },
        columns: [column],
        fieldNames: [],
        location,
        keyOf,
      };
      links.push(link);
      return ({ label }) => {
        const { keys } = link;
        const where = `the column ${quoteValue(column)} of ${makeVisible(path)}`;
        return (
          keys && {
            passes: (text, start, end) => keys.has(text, start, end),
            explain: (value) =>
              keys.suggestFor(value, `${label} must be in ${where}, but ${quoteValue(value)} is not.`),
          }
        );
      };
    },
  },
};

/** The message is that of the first check that fails. */
function allOf(makers: readonly CheckMaker[]): CheckMaker {
  return (column) => {
    const checks = makers.flatMap((makeCheck) => makeCheck(column) ?? []);
    return {
      passes(text, start, end, row) {
        for (const check of checks) if (!check.passes(text, start, end, row)) return false;
        return true;
      },
      explain: (value, row) =>
        checks.find((check) => !check.passes(value, 0, value.length, row))?.explain(value, row) ?? { message: "" },
    };
  };
}

function sameAs(name: string, wanted: boolean): CheckMaker {
  return againstColumn(name, (other, column) => ({
    passes(text, start, end, row) {
      const otherText = row.value(other);
      return (otherText.length === end - start && text.startsWith(otherText, start)) === wanted;
    },
    explain: (value, row) =>
      wanted
        ? mustBe(column.label, `the same as ${column.labelOf(other)} (${quoteValue(row.value(other))})`, value)
        : { message: `${column.label} must differ from ${column.labelOf(other)}, but both are ${quoteValue(value)}.` },
  }));
}
