/**
 * What a column's header says of the values that the next file may bring. A hint only chooses among rules that the
 * values already pass, and how firmly they are stated. The patterns take a header as `headerWords` gives it.
 */
import { headerWords } from "../columns/guess-column";

const PATTERNS = {
  /** Names the row itself. */
  ownKey: /^(?:id|sku|key|code|uuid|guid|no\.?|ref|(?:product|item|article|row|record) (?:id|sku|code|no\.?|number))$/,
  /** Belongs to one thing only, though that may have several rows. */
  naturalKey: /^(?:\w+ )?(?:sku|ean|upc|gtin|isbn|barcode|handle|slug|uuid|e-?mail)$|^url key$/,
  /** Names a row, but perhaps one of another table. */
  anyKey: /\b(?:id|key|code|no\.?|number|ref)$/,
  /** Digits that are no quantity, and may come to start with a zero. */
  code: /zip|post(?:al)? ?code|phone|\b(?:sku|ean|upc|gtin|isbn|barcode|code|plz|fips|tel|account)\b/,
  /** May have decimals in the next file, even if all its values are whole in this one. */
  measure: /price|cost|amount|total|weight|length|width|height|depth|rate|discount|preis|prix|precio|цена/,
  neverNegative: /price|preis|prix|precio|цена|\b(?:weight|grams|qty|quantity)\b/,
  /** 0 and 1 are numbers here that happen to be small. */
  count: /qty|quantity|count|position|number|limit|days|grams|level|grade|rank|score|\b(?:id|stock|tier|class|stage)\b/,
  flag: /^(?:is|has|use|allow|enable|manage|in)\b|\b(?:published|visible|active|enabled|online|flag)$|\?$/,
  /** People, and the things that rows are about. They repeat, but the next file has others. */
  individuals:
    /^(?:(?:first|last|full|sur|given|family) ?)?name$|^(?:parent(?: \w+)?|handle|sku|title)$|\b(?:by|(?:customer|client|author|owner|user|employee|contact|person|buyer|patient|player|student|manager|agent|rep|assignee)(?: ?name| id)?)$/,
} as const;

export type HeaderHints = Readonly<Record<keyof typeof PATTERNS, boolean>>;

export function headerHints(header: string): HeaderHints {
  const words = headerWords(header);
  const entries = Object.entries(PATTERNS).map(([hint, pattern]) => [hint, pattern.test(words)]);
  return Object.fromEntries(entries) as HeaderHints;
}
