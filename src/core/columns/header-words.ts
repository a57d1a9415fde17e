const LONGEST_HEADER = 200;

/** `orderId` and `ORDER_ID` as `order id`, for patterns that look for a word in a header. */
export function headerWords(header: string): string {
  return header
    .slice(0, LONGEST_HEADER)
    .replace(/(?<=[a-z])(?=[A-Z])|_/g, " ")
    .toLowerCase();
}
