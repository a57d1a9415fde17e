/**
 * `required`: a cell that must have a value has none. `ColumnCheck` finds it, since it must test for a blank cell
 * anyway.
 */
import { setCell } from "../edits/cell-edits";
import type { Layout } from "../layout/layout";
import type { Param } from "../rules/dictionary";
import type { Field } from "../rules/model";
import { makeVisible, quoteValue } from "../text/wording";
import { decimalMarkOf } from "../values/lenient-number";
import { escapeItem } from "../values/list";
import type { Finding, RowContext } from "./finding";
import { editFix, type Fix, type FixContext, offerEdit } from "./fix";
import { locateCell } from "./places";

/** The cell is empty, or is a list in which no token counts. */
export function required(field: Field, index: number): Finding {
  return {
    code: "required",
    severity: "error",
    index,
    describe(rowContext) {
      const place = locateCell(rowContext, index);
      return {
        message: `${makeVisible(rowContext.layout.labelOf(index))} is required, but ${whatIsThere(rowContext, index, place.text)}.`,
        ...place,
        suggestions: field.default === undefined ? [] : [field.default],
        fixes: (context) => fixes(rowContext, field, index, context),
      };
    },
  };
}

function whatIsThere({ row, values }: RowContext, index: number, text: string): string {
  if (index >= row.cells.length) return "the row ends before it";
  if (text.trim() === "") return "the cell is empty";
  return values.isBlank(index)
    ? `${quoteValue(text)} stands for no value`
    : `${quoteValue(text)} holds no value that counts`;
}

function fixes({ row, values, layout }: RowContext, field: Field, index: number, context: FixContext): Fix[] {
  const { list, default: fallback } = field;
  const above = context.valueAbove?.(index);
  const choices = choicesOf(field);
  const offered: Fix[] = [];
  if (fallback !== undefined) {
    // Writing over ignored tokens would lose them.
    const confidence = !values.isBlank(index) ? "possible" : mayTurnDecimalMark(fallback, layout) ? "likely" : "safe";
    offered.push(
      ...offerEdit(`Use the default, ${quoteValue(fallback)}`, confidence, () => setCell(row, index, fallback)),
    );
  }
  if (above !== undefined) {
    offered.push(
      ...offerEdit(`Use the value above, ${quoteValue(above)}`, "possible", () => setCell(row, index, above)),
    );
  }
  if (choices.length > 0) {
    const choose = ({ value }: Param): Fix => {
      const text = list ? escapeItem(String(value), list) : String(value);
      return editFix(`Use ${quoteValue(text)}`, "possible", setCell(row, index, text));
    };
    offered.push({ kind: "choose", title: list ? "Choose from the dictionary…" : "Choose a value…", choices, choose });
  }
  return offered;
}

/** The file's decimal mark is sniffed from its numbers, so new ones with the other mark could change how all are read. */
function mayTurnDecimalMark(value: string, { decimal, decimalCertainty }: Layout): boolean {
  return decimalCertainty !== "stated" && (decimalMarkOf(value) ?? decimal) !== decimal;
}

function choicesOf({ list, rules }: Field): readonly Param[] {
  const allowed = rules.find(({ name }) => name === "in")?.params ?? [];
  return list?.dictionary?.params ?? allowed.map((value) => ({ id: value, value }));
}
