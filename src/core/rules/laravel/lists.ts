/** The rules that Laravel has for arrays, applied to a cell that holds a list. Items are compared as exact text. */
import { quoteValue } from "../../text/wording";
import { type ListSyntax, splitList, unescapeItem } from "../../values/list";
import { formatList, mustBe } from "../checks/check";
import type { Field } from "../model";
import { againstColumn, type RuleDefinition, type RuleFamily } from "./definition";

/** For a field that is not a `param`, and so states no delimiters. */
const USUAL_LIST: ListSyntax = { delimiters: [";", ","] };

export const listRules: RuleFamily = {
  contains: containing("A list that has all of these items.", true),
  doesnt_contain: containing("A list that has none of these items.", false),
  in_array: {
    summary: "One of the items of the list in the other column.",
    params: "column",
    prepare: ([name = ""]) =>
      againstColumn(name.replace(/\.\*$/, ""), (other, column) => ({
        passes: (text, start, end, row) =>
          itemsOf(row.value(other), column.fields[other]).includes(text.slice(start, end)),
        explain: (value, row) =>
          mustBe(column.label, `an item of ${column.labelOf(other)} (${quoteValue(row.value(other))})`, value),
      })),
  },
};

function itemsOf(cell: string, field: Field | undefined): string[] {
  const list = field?.list ?? USUAL_LIST;
  return splitList(cell, list).map(({ start, end }) => unescapeItem(cell.slice(start, end), list));
}

function containing(summary: string, wanted: boolean): RuleDefinition {
  return {
    summary,
    params: "item,...",
    prepare:
      (named) =>
      ({ label, field }) => {
        const offenders = (cell: string): string[] => {
          const items = itemsOf(cell, field);
          return named.filter((item) => items.includes(item) !== wanted);
        };
        return {
          passes: (text, start, end) => offenders(text.slice(start, end)).length === 0,
          explain: (value) => ({
            message: `${label} must ${wanted ? "" : "not "}list ${formatList(offenders(value), "and")}, but is ${quoteValue(value)}.`,
          }),
        };
      },
  };
}
