/** Turns a resource's Table Dialect into a stated flavor, and warns of the keys that are not supported. */
import type { StatedFlavor } from "../../syntax/flavor";
import { quoteValue } from "../../text/wording";
import type { JsonLocation } from "../json/json-location";
import { isRecord } from "../json/json-source";
import { usableFlavor } from "../json/stated-flavor";
import { keepValidParts, type ValidParts, withoutUndefined } from "../json/valid-parts";
import type { Resource, ResourcePart } from "./resources";
import { type Dialect, dialectShape } from "./schema";

export interface ReadDialect {
  readonly flavor: StatedFlavor;
  readonly skipRows: readonly number[];
  readonly nullSequence: string | undefined;
}

/** What a resource says of how its file is written. What it does not say is sniffed. */
export function readDialect({ dialect: part, encoding, paths, location: resourceLocation }: Resource): ReadDialect {
  const { location } = part;
  const dialect = flattened(part);
  const headerRows = withoutUndefined(dialect.headerRows);
  // The later parts of a table in several files may or may not repeat the header.
  const usualHeader = paths.length > 1 ? undefined : true;
  warnOfUnsupported(dialect, location);
  const flavor = usableFlavor(
    [
      [{ header: dialect.header === false ? false : (headerRows.at(-1) ?? usualHeader) }, location.at("headerRows")],
      [{ delimiter: dialect.delimiter }, location.at("delimiter")],
      [{ quote: dialect.quoteChar }, location.at("quoteChar")],
      [{ escape: dialect.escapeChar }, location.at("escapeChar")],
      [{ doubleQuote: dialect.doubleQuote }, location.at("doubleQuote")],
      [{ comment: dialect.commentChar }, location.at("commentChar")],
      [{ spaceAfterDelimiter: dialect.skipInitialSpace }, location.at("skipInitialSpace")],
      [{ encoding: typeof encoding === "string" ? encoding : undefined }, resourceLocation.at("encoding")],
    ],
    "warning",
  );
  return { flavor, skipRows: withoutUndefined(dialect.commentRows), nullSequence: dialect.nullSequence };
}

/** The Frictionless framework writes the keys that are special to CSV under `csv`. */
function flattened({ value = {}, location }: ResourcePart): ValidParts<Dialect> {
  const shape = dialectShape();
  if (!isRecord(value) || value.csv === undefined) return keepValidParts(shape, value, location) ?? {};
  const { csv, ...common } = value;
  return { ...keepValidParts(shape, common, location), ...keepValidParts(shape, csv, location.at("csv")) };
}

function warnOfUnsupported(dialect: ValidParts<Dialect>, location: JsonLocation): void {
  const { headerRows = [], lineTerminator = "\n" } = dialect;
  if (headerRows.length > 1) {
    location
      .at("headerRows")
      .warn("A header of several rows is not supported: the last of them is taken as the header.");
  }
  if (!/^(?:\r\n|\r|\n)$/.test(lineTerminator)) {
    location
      .at("lineTerminator")
      .warn(`The lineTerminator ${quoteValue(lineTerminator)} is not supported: rows end at line breaks.`);
  }
  if (dialect.escapeChar !== undefined && dialect.quoteChar === undefined) {
    location
      .at("escapeChar")
      .warn("An escapeChar before a delimiter is not supported: it only shields a quote in quotes.");
  }
  if (dialect.caseSensitiveHeader) {
    location.at("caseSensitiveHeader").warn("caseSensitiveHeader is not supported: headers match in any letter case.");
  }
}
