/** The bits in which the scanner notes how a cell is quoted. They must fit in one byte. */

/** The cell opens with a quote, which is no part of its content. */
export const QUOTED = 1;
/** Its content holds doubled or escaped quotes, so its text is not a plain slice. */
export const ESCAPED = 2;
/** It holds a quote that neither opens nor closes it. */
export const STRAY_QUOTE = 4;
/** Its opening quote is never closed. */
export const UNCLOSED_QUOTE = 8;
/** With `UNCLOSED_QUOTE`: the search for the closing quote stopped at the limit for a cell. */
export const OVERLONG = 16;
/** Only without recovery: text follows the closing quote, and is appended as it stands. */
export const TAIL = 32;

export const QUOTE_FAULT = STRAY_QUOTE | UNCLOSED_QUOTE;
