import type { StatedFlavor } from "../../syntax/flavor";
import { show } from "../../text/wording";
import { isRecord } from "../source/json-source";
import { keepSound, type Sound, withoutGaps } from "../source/keep-sound";
import type { Spot } from "../source/spot";
import { usableFlavor } from "../source/stated-flavor";
import type { Part, Resource } from "./resources";
import { type Dialect, dialectShape } from "./schema";

export interface ReadDialect {
  readonly flavor: StatedFlavor;
  readonly skipRows: readonly number[];
  readonly nullSequence: string | undefined;
}

/** What a resource says of how its file is written. What it does not say is sniffed. */
export function readDialect({ dialect: part, encoding, paths, spot: resourceSpot }: Resource): ReadDialect {
  const { spot } = part;
  const dialect = flattened(part);
  const headerRows = withoutGaps(dialect.headerRows);
  // The later parts of a table in several files may or may not repeat the header.
  const usualHeader = paths.length > 1 ? undefined : true;
  warnOfUnsupported(dialect, spot);
  const flavor = usableFlavor(
    [
      [{ header: dialect.header === false ? false : (headerRows.at(-1) ?? usualHeader) }, spot.at("headerRows")],
      [{ delimiter: dialect.delimiter }, spot.at("delimiter")],
      [{ quote: dialect.quoteChar }, spot.at("quoteChar")],
      [{ escape: dialect.escapeChar }, spot.at("escapeChar")],
      [{ doubleQuote: dialect.doubleQuote }, spot.at("doubleQuote")],
      [{ comment: dialect.commentChar }, spot.at("commentChar")],
      [{ spaceAfterDelimiter: dialect.skipInitialSpace }, spot.at("skipInitialSpace")],
      [{ encoding: typeof encoding === "string" ? encoding : undefined }, resourceSpot.at("encoding")],
    ],
    "warning",
  );
  return { flavor, skipRows: withoutGaps(dialect.commentRows), nullSequence: dialect.nullSequence };
}

/** The Frictionless framework writes the keys that are special to CSV under `csv`. */
function flattened({ value = {}, spot }: Part): Sound<Dialect> {
  const shape = dialectShape();
  if (!isRecord(value) || value.csv === undefined) return keepSound(shape, value, spot) ?? {};
  const { csv, ...common } = value;
  return { ...keepSound(shape, common, spot), ...keepSound(shape, csv, spot.at("csv")) };
}

function warnOfUnsupported(dialect: Sound<Dialect>, spot: Spot): void {
  const { headerRows = [], lineTerminator = "\n" } = dialect;
  if (headerRows.length > 1) {
    spot.at("headerRows").warn("A header of several rows is not supported: the last of them is taken as the header.");
  }
  if (!/^(?:\r\n|\r|\n)$/.test(lineTerminator)) {
    spot
      .at("lineTerminator")
      .warn(`The lineTerminator ${show(lineTerminator)} is not supported: rows end at line breaks.`);
  }
  if (dialect.escapeChar !== undefined && dialect.quoteChar === undefined) {
    spot.at("escapeChar").warn("An escapeChar before a delimiter is not supported: it only shields a quote in quotes.");
  }
  if (dialect.caseSensitiveHeader) {
    spot.at("caseSensitiveHeader").warn("caseSensitiveHeader is not supported: headers match in any letter case.");
  }
}
