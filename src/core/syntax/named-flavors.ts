/** The flavors that have a name, such as `excel` and `php`. They are public, so their values must not change. */
import { CsvError } from "../errors";
import { quoteValue } from "../text/wording";
import type { StatedFlavor } from "./flavor";
import { headerKey } from "./header-key";

/** Leaves nothing about a row to be sniffed, so that what is written in a named flavor is read back alike. */
export const PLAIN: StatedFlavor = {
  delimiter: ",",
  quote: '"',
  escape: null,
  doubleQuote: true,
  quoteStyle: "minimal",
  lineEnd: "\n",
  comment: null,
  spaceAfterDelimiter: false,
  trailingDelimiter: false,
  fenced: false,
};

const excel: StatedFlavor = { ...PLAIN, lineEnd: "\r\n" };
const unix: StatedFlavor = { ...PLAIN, escape: "\\", doubleQuote: false, quoteStyle: "nonnumeric" };

export type FlavorName = "excel" | "excelTab" | "unix" | "unixTab" | "php";

export const NAMED_FLAVORS: Readonly<Record<FlavorName, StatedFlavor>> = Object.freeze({
  excel: Object.freeze(excel),
  excelTab: Object.freeze({ ...excel, delimiter: "\t" }),
  unix: Object.freeze(unix),
  unixTab: Object.freeze({ ...unix, delimiter: "\t" }),
  php: Object.freeze({ ...PLAIN, escape: "\\", header: false, recovery: false }),
});

/** Letter case and hyphens do not matter. */
export function namedFlavor(name: string): StatedFlavor {
  const [, flavor] = Object.entries(NAMED_FLAVORS).find(([known]) => headerKey(known) === headerKey(name)) ?? [];
  if (!flavor)
    throw new CsvError(`Unknown flavor ${quoteValue(name)}. Choose excel, excel-tab, unix, unix-tab or php.`);
  return flavor;
}
