/** A spreadsheet also takes the full-width signs, and may skip white space before one. */
const FORMULA_START = /^(?:[\t\r\n]|\s*[=＝]|[+\-@＋－＠](?!$))/;
const SIGNED_NUMBER = /^[+-](?=[.,]?\d)[\d.,]+(?:e[+-]?\d+)?%?$/i;

/** Whether a spreadsheet that opens the value could run it. `-5` is a number, and a lone `-` is text. */
export function looksLikeFormula(value: string): boolean {
  return FORMULA_START.test(value) && !SIGNED_NUMBER.test(value);
}
