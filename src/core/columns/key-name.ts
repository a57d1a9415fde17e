/** Tells a header that names what identifies a row, for finding rules and for comparing files alike. */
import { headerWords } from "./guess-column";

const KEY_NAME =
  /\b(?:id|sku|key|code|ean\d*|upc|gtin\d*|isbn\d*|asin|mpn|barcode|handle|slug|[gu]uid|e-?mail|no\.?|nr\.?|number|ref)$/;

export function isKeyName(header: string): boolean {
  return KEY_NAME.test(headerWords(header));
}
