/** Checks the public `flavor` option, and turns it into the core's `StatedFlavor`. */
import { encodingNamed } from "../core/encoding/names";
import { CsvError } from "../core/errors";
import { assertUsable, mergeStated, type StatedFlavor } from "../core/syntax/flavor";
import { type FlavorName, namedFlavor } from "../core/syntax/named-flavors";
import { checkOptions, expectOneOf } from "./arguments";

/** A flavor's name, or any of a flavor's attributes. */
export type FlavorInput = FlavorName | StatedFlavor;

export function statedFlavor(input: FlavorInput = {}): StatedFlavor {
  if (typeof input === "string") return namedFlavor(input);
  checkOptions("flavor attribute", input, {
    delimiter: ["a string"],
    quote: ["a string"],
    escape: ["a string", { is: null }],
    comment: ["a string", { is: null }],
    header: ["a boolean", "a number"],
    encoding: ["a string"],
    lineEnd: expectOneOf("\n", "\r\n", "\r"),
    decimal: expectOneOf(".", ","),
    quoteStyle: expectOneOf("minimal", "all", "nonnumeric", "none"),
    doubleQuote: ["a boolean"],
    spaceAfterDelimiter: ["a boolean"],
    trailingDelimiter: ["a boolean"],
    fenced: ["a boolean"],
    footer: ["a boolean"],
    recovery: ["a boolean"],
  });
  assertUsable(input);
  if (input.recovery === false) assertPhpTakes(input);
  return mergeStated(input, { encoding: input.encoding && encodingNamed(input.encoding).name });
}

/** Reading without recovery promises what `fgetcsv` would give, and that refuses these. */
function assertPhpTakes({ delimiter = "", quote, escape }: StatedFlavor): void {
  if (quote === "" || /\P{ASCII}/u.test(delimiter + (quote ?? "") + (escape ?? ""))) {
    throw new CsvError("In the php flavor the delimiter, the quote and the escape are one ASCII character each.");
  }
}
