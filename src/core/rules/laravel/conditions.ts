/** The conditions on other columns that rules such as `required_if` and `exclude_unless` are built from. */
import { quoteValue } from "../../text/wording";
import { formatList } from "../checks/check";
import type { ColumnContext, RowValues } from "../model";
import { type Condition, valueParams } from "./definition";

export const ACCEPTED = ["yes", "on", "1", "true"];
export const DECLINED = ["no", "off", "0", "false"];

const BOOLEAN_CELLS = new Map([
  ["true", "1"],
  ["false", "0"],
]);

export const ALWAYS: Condition = { words: "", prepare: () => () => ({ holds: () => true, reason: () => "" }) };

function labelOf(column: ColumnContext, name: string): string {
  const index = column.indexOf(name);
  return index < 0 ? quoteValue(name) : column.labelOf(index);
}

/** Whether the other column holds one of the values. `null` also stands for a blank cell, and `true` for a boolean's 1. */
function byValue(whenAmong: boolean, needsColumn = false): Condition {
  return {
    words: ` ${whenAmong ? "when" : "unless"} the other column holds one of the values`,
    params: "column,value,...",
    prepare([name = "", ...written], setting) {
      const values = valueParams(written, setting);
      const takesBlank = values.some((value) => value.toLowerCase() === "null");
      return (column) => {
        const other = column.indexOf(name);
        const label = labelOf(column, name);
        const isBoolean = column.fields[other]?.rules.some((rule) => rule.name === "boolean");
        const cells = [...values, ...(isBoolean ? values.flatMap((value) => BOOLEAN_CELLS.get(value) ?? []) : [])];
        const isAmong = (row: RowValues): boolean =>
          cells.includes(row.value(other)) || (takesBlank && row.isBlank(other));
        const shown = (value: string): string => (/^(?:null)?$/i.test(value) ? "blank" : quoteValue(value));
        return {
          holds: (row) => !(needsColumn && other < 0) && isAmong(row) === whenAmong,
          reason: (row) =>
            whenAmong
              ? ` when ${label} is ${row.isBlank(other) ? "blank" : quoteValue(row.value(other))}`
              : ` unless ${label} is ${formatList(values, "or", shown)}`,
        };
      };
    },
  };
}

export const IF = byValue(true);
/** Laravel's `required_if` and `exclude_if` never apply without the other column, not even for `null`. */
export const IF_PRESENT_AND = byValue(true, true);
export const UNLESS = byValue(false);

function byAnswer(answers: readonly string[]): Condition {
  return {
    words: ` when the other column is ${formatList(answers, "or", String)}`,
    params: "column",
    prepare: ([name = ""], setting) => IF.prepare([name, ...answers], setting),
  };
}

export const IF_ACCEPTED = byAnswer(ACCEPTED);
export const IF_DECLINED = byAnswer(DECLINED);

const STATES = {
  filled: (row: RowValues, index: number) => index >= 0 && !row.isBlank(index),
  blank: (row: RowValues, index: number) => index < 0 || row.isBlank(index),
  "in the file": (_: RowValues, index: number) => index >= 0,
};

export function byNeighbours(quantity: "any" | "all", state: keyof typeof STATES): Condition {
  const isInState = STATES[state];
  return {
    words: ` when ${quantity} of the other columns ${quantity === "any" ? "is" : "are"} ${state}`,
    params: "column,...",
    prepare: (names) => (column) => {
      const indexes = names.map((name) => column.indexOf(name));
      const needed = quantity === "any" ? 1 : names.length;
      return {
        holds(row) {
          let count = 0;
          for (const index of indexes) if (isInState(row, index)) count++;
          return count >= needed;
        },
        reason(row) {
          const labels = names
            .filter((name) => isInState(row, column.indexOf(name)))
            .map((name) => labelOf(column, name));
          return ` when ${formatList(labels, "and", String)} ${labels.length === 1 ? "is" : "are"} ${state}`;
        },
      };
    },
  };
}
