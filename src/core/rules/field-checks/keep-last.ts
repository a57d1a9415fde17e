/** Spares working out the same thing twice in a row, as several rules, or each item of a list, would of one cell. */

/** `compute` must depend on the text alone, and nobody may change its result. */
export function keepingLast<Result>(compute: (text: string) => Result): (text: string) => Result {
  let last: { readonly text: string; readonly result: Result } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, result: compute(text) };
    return last.result;
  };
}
