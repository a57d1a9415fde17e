/** The rules for when a cell may be blank. Unlike all others, they also run on a blank cell. */
import { trimmedStart } from "../../text/characters";
import { quoteValue } from "../../text/wording";
import { type Check, formatList } from "../checks/check";
import { oneOfCheck } from "../checks/value-set";
import type { ColumnContext, RowValues } from "../model";
import { type RuleDefinition, type RuleFamily, valueParams } from "./definition";

export const presenceRules: RuleFamily = {
  required: { summary: "The cell must not be blank, and the file must have the column." },
  present: { summary: "The file must have the column; its cells may be blank." },
  sometimes: { summary: "Skips all of the field's rules if the file has no such column." },
  nullable: { summary: "Changes nothing: a blank cell passes unless it is required." },
  bail: { summary: "Stops at the cell's first failed rule." },
  filled: {
    summary: "The cell must not be blank, if the file has the column.",
    implicit: true,
    prepare: () => (column) =>
      column.index < 0
        ? undefined
        : requiredWhen(
            column,
            () => true,
            () => "",
          ),
  },
  accepted: {
    summary: "Exactly yes, on, 1 or true.",
    implicit: true,
    prepare: () => oneOfCheck(["yes", "on", "1", "true"]),
  },
  required_if: byValue("Required when the other column holds one of the values.", true),
  required_unless: byValue("Required unless the other column holds one of the values.", false),
  required_with: byNeighbours("any", "filled"),
  required_with_all: byNeighbours("all", "filled"),
  required_without: byNeighbours("any", "blank"),
  required_without_all: byNeighbours("all", "blank"),
};

function requiredWhen(
  { label }: ColumnContext,
  applies: (row: RowValues) => boolean,
  reason: (row: RowValues) => string,
): Check {
  return {
    passes: (text, start, end, row) => trimmedStart(text, start, end) < end || !applies(row),
    explain: (_, row) => ({ message: `${label} is required${reason(row)}.` }),
  };
}

function byValue(summary: string, whenAmong: boolean): RuleDefinition {
  return {
    summary,
    params: "column,value,...",
    implicit: true,
    prepare([name = "", ...written], setting) {
      const values = valueParams(written, setting);
      return (column) => {
        const other = column.indexOf(name);
        const label = other < 0 ? quoteValue(name) : column.labelOf(other);
        const valueIn = (row: RowValues): string => (other < 0 ? "" : row.value(other));
        return requiredWhen(
          column,
          (row) => values.includes(valueIn(row)) === whenAmong,
          (row) =>
            whenAmong ? ` when ${label} is ${quoteValue(valueIn(row))}` : ` unless ${label} is ${formatList(values)}`,
        );
      };
    },
  };
}

function byNeighbours(quantity: "any" | "all", state: "filled" | "blank"): RuleDefinition {
  return {
    summary: `Required when ${quantity} of the other columns ${quantity === "any" ? "is" : "are"} ${state}.`,
    params: "column,...",
    implicit: true,
    prepare: (names) => (column) => {
      const others = names.map((name) => ({ name, index: column.indexOf(name) }));
      const inState = (row: RowValues): typeof others =>
        others.filter(({ index }) => (index < 0 || row.isBlank(index)) === (state === "blank"));
      return requiredWhen(
        column,
        (row) => inState(row).length >= (quantity === "any" ? 1 : others.length),
        (row) => {
          const labels = inState(row).map(({ name, index }) => (index < 0 ? quoteValue(name) : column.labelOf(index)));
          return ` when ${formatList(labels, "and", String)} ${labels.length === 1 ? "is" : "are"} ${state}`;
        },
      );
    },
  };
}
