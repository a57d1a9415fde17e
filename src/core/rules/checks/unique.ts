import { formatCount, show } from "../../text/wording";
import type { Objection } from "../model";
import type { CheckMaker } from "./check";

/** `keyOf` gives equal keys for cells that mean the same, such as `1.0` and `1` in a column of numbers. */
export function unique(keyOf: (value: string) => string = (value) => value): CheckMaker {
  return ({ label }) => {
    const owner = {};
    return {
      passes: (text, start, end, row) => row.earlierRowWith(owner, keyOf(text.slice(start, end))) === undefined,
      explain: (value, row) => repeated(label, show(value), row.earlierRowWith(owner, keyOf(value))),
    };
  };
}

export function repeated(subject: string, shownValue: string, firstRow: number | undefined): Objection {
  const where = firstRow === undefined ? "an earlier row" : `row ${formatCount(firstRow)}`;
  return { message: `${subject} must be unique, but ${shownValue} is already in ${where}.`, relatedRow: firstRow };
}
