/** The built-in rule sets. Each is an ordinary rules file beside this one; listing them validates and compiles nothing. */
import type { Signature } from "../model";
import googleMerchant from "./google-merchant.csvrules.json";
import magento from "./magento.csvrules.json";
import shopify from "./shopify.csvrules.json";
import woocommerce from "./woocommerce.csvrules.json";

export interface BuiltInSet {
  /** What `extends` and `--rules` call it. */
  readonly name: string;
  /** What a message calls it. */
  readonly title: string;
  /** The columns of a file that the set fits. */
  readonly recognize: Signature;
  /** The rules file's content. */
  readonly content: object;
}

function setOf(name: string, title: string, content: { readonly recognize: (string | string[])[] }): BuiltInSet {
  return { name, title, content, recognize: content.recognize.map((names) => [names].flat()) };
}

export const BUILT_IN_SETS: readonly BuiltInSet[] = [
  setOf("shopify", "Shopify", shopify),
  setOf("woocommerce", "WooCommerce", woocommerce),
  setOf("magento", "Magento", magento),
  setOf("google-merchant", "Google Merchant Center", googleMerchant),
];

export function builtInSet(name: string): BuiltInSet | undefined {
  return BUILT_IN_SETS.find((set) => set.name === name);
}
