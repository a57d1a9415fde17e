/**
 * Chooses the columns that are `unique`. That no value repeats is not enough: amounts and references to other tables
 * often all differ by chance. A table has at most one sure key.
 */
import type { ColumnProfile } from "./column-profile";

const MIN_NAMED_VALUES = 3;
/** Under a header such as `order_id`, which may also head the lines of orders. */
const MIN_QUALIFIED_VALUES = 20;
/** Under a header that names no key. */
const MIN_UNNAMED_VALUES = 20;

export type Certainty = "sure" | "likely";

export function chooseKeys(columns: readonly ColumnProfile[]): Map<ColumnProfile, Certainty> {
  const [first] = columns;
  const distinct = columns.filter((column) => mayBeKey(column) && column.uniqueness.allDiffer());
  const whole = distinct.filter(({ blanks }) => blanks === 0);
  const key =
    whole.find(({ hints }) => hints.ownKey) ??
    whole.find((column) => column === first && column.hints.anyKey && column.values >= MIN_QUALIFIED_VALUES);
  const likely = distinct.filter(({ hints }) => hints.ownKey || hints.naturalKey);
  // Beside a key of the table's own, any other id refers to another table.
  if (!key && likely.length === 0)
    likely.push(...whole.filter((column) => seemsKey(column, column === first)).slice(0, 1));
  const keys = new Map<ColumnProfile, Certainty>(likely.map((column) => [column, "likely"]));
  return key ? keys.set(key, "sure") : keys;
}

function mayBeKey({ values, allImages, types }: ColumnProfile): boolean {
  const { kind } = types.guess.type;
  return (
    values >= MIN_NAMED_VALUES && !allImages && types.nullValues.size === 0 && kind !== "boolean" && kind !== "date"
  );
}

/** Whole numbers make a key only in the first column, and amounts never. */
function seemsKey({ isNamedKey, values, hints, types }: ColumnProfile, isFirst: boolean): boolean {
  if (isNamedKey) return isFirst || values >= MIN_QUALIFIED_VALUES;
  const { kind } = types.guess.type;
  const isLabel = kind === "integer" ? isFirst && !hints.measure && !hints.count : kind !== "number";
  return isLabel && values >= MIN_UNNAMED_VALUES;
}
