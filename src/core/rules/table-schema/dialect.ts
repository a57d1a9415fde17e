/** Turns a resource's Table Dialect into a stated flavor, and warns of the keys that are not supported. */
import type { DescribedFlavor } from "../../syntax/flavor";
import { quoteValue } from "../../text/wording";
import type { JsonLocation } from "../json/json-location";
import { isRecord } from "../json/json-source";
import { usableFlavor } from "../json/stated-flavor";
import { keepValidParts, type ValidParts, withoutUndefined } from "../json/valid-parts";
import type { Resource, ResourcePart } from "./resources";
import { type Dialect, dialectShape } from "./schema";

export interface ReadDialect {
  readonly flavor: DescribedFlavor;
  readonly skipRows: readonly number[];
  readonly nullSequence: string | undefined;
  /** In order. With several, their cells are joined by `headerJoin`. */
  readonly headerRows: readonly number[];
  readonly headerJoin: string;
}

/** What a resource says of how its file is written. What it does not say is sniffed. */
export function readDialect({ dialect: part, encoding, paths, location: resourceLocation }: Resource): ReadDialect {
  const { location } = part;
  const dialect = flattened(part);
  const headerRows = dialect.header === false ? [] : withoutUndefined(dialect.headerRows).sort((a, b) => a - b);
  const skipRows = withoutUndefined(dialect.commentRows);
  warnOfUnsupported(dialect, location);
  const flavor = usableFlavor(
    [
      [headerOf(dialect, headerRows, skipRows, paths.length), location.at("headerRows")],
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
  return { flavor, skipRows, nullSequence: dialect.nullSequence, headerRows, headerJoin: dialect.headerJoin ?? " " };
}

/** `"header": true` means the first row that is no comment. So does `"headerRows": [1]`, which is the default. */
function headerOf(
  { header, commentChar }: ValidParts<Dialect>,
  headerRows: readonly number[],
  commentRows: readonly number[],
  fileCount: number,
): DescribedFlavor {
  if (header === false) return { header };
  const last = headerRows.at(-1);
  if (last !== undefined && last !== 1) return { header: last };
  // The later parts of a table in several files may or may not repeat the header.
  if (last === undefined && fileCount > 1) return {};
  if (commentChar) return { header: true, headerAfterComments: commentRows };
  if (last === undefined && header === undefined) return { header: true };
  const comments = new Set(commentRows);
  let row = 1;
  while (comments.has(row)) row++;
  return { header: row };
}

/** The Frictionless framework writes the keys that are special to CSV under `csv`. */
function flattened({ value = {}, location }: ResourcePart): ValidParts<Dialect> {
  const shape = dialectShape();
  if (!isRecord(value) || value.csv === undefined) return keepValidParts(shape, value, location) ?? {};
  const { csv, ...common } = value;
  return { ...keepValidParts(shape, common, location), ...keepValidParts(shape, csv, location.at("csv")) };
}

function warnOfUnsupported(dialect: ValidParts<Dialect>, location: JsonLocation): void {
  const { lineTerminator = "\n" } = dialect;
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
