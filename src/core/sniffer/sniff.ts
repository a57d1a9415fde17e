/**
 * The sniffer's entry point: guesses a flavor from the top of a text. What is stated is kept as it is, and what is
 * guessed is marked so in `guesses`.
 */
import { type DescribedFlavor, type FileFlavor, mergeStated } from "../syntax/flavor";
import { headerKey } from "../syntax/header-key";
import { readPrologue } from "../syntax/prologue";
import {
  doublesQuotes,
  findLineEnd,
  findQuoteStyle,
  hasComments,
  hasSpaceAfterDelimiter,
  hasTrailingDelimiter,
  holdsValues,
} from "./conventions";
import { type DeclaredKind, findDecimalMark } from "./decimal-mark";
import { chooseDialect } from "./dialect";
import { findHeader } from "./header";
import { nameOtherFormat } from "./other-formats";
import { rowAfterComments } from "./sample";

/** How much of a text is sniffed. Every reader passes exactly this much, so all of them agree. */
export const SNIFF_LENGTH = 64 * 1024;

export interface SniffOptions {
  /** Kept as it is; only the rest is guessed. */
  readonly stated?: DescribedFlavor;
  /** The names, titles and headers of the rules' fields. */
  readonly knownHeaders?: readonly string[];
  /** What the rules say that each column holds, given the header's names. */
  readonly declaredKinds?: (headers: readonly string[] | undefined) => readonly DeclaredKind[];
  /** Its extension is a hint. */
  readonly fileName?: string | undefined;
  /** Whether to note that the text is plainly no table. */
  readonly mayRefuse?: boolean;
}

/** `sample` is the first `SNIFF_LENGTH` characters of the text; a shorter one is the whole text. */
export function sniffFlavor(sample: string, options: SniffOptions = {}): FileFlavor {
  const { stated, knownHeaders = [], fileName = "", mayRefuse = false } = options;
  const prologue = readPrologue(sample, stated?.recovery);
  const named =
    prologue.delimiter === undefined || prologue.delimiter === stated?.quote ? {} : { delimiter: prologue.delimiter };
  const { header: given, headerAfterComments, ...fixed } = mergeStated(named, stated);
  const top = { text: sample.slice(prologue.length), isCut: sample.length >= SNIFF_LENGTH };
  const known = new Set(knownHeaders.map(headerKey).filter((key) => key !== ""));
  const statedHeader =
    given === true && headerAfterComments ? (rowAfterComments(top, fixed.comment, headerAfterComments) ?? true) : given;
  const firstRow = typeof statedHeader === "number" ? statedHeader : 1;

  const table = chooseDialect(top, { stated: fixed, known, hinted: delimiterNamedBy(fileName), firstRow });
  const { delimiter } = table.flavor;
  const header =
    statedHeader === undefined || statedHeader === true
      ? findHeader(table, known, statedHeader === true)
      : statedHeader;
  const headerRow = table.rows.find(({ number }) => number === header);
  const data = table.plainRows.filter(({ number }) => number > Number(header));
  const rows = headerRow ? [headerRow, ...data] : data;
  const declared = options.declaredKinds?.(headerRow?.cells.map(({ text }) => text)) ?? [];
  const decimal = findDecimalMark(data, delimiter, declared);
  return {
    ...table.flavor,
    header,
    lineEnd: findLineEnd(table, top),
    comment: hasComments(top, table, Number(header)) ? "#" : null,
    decimal: decimal.mark,
    spaceAfterDelimiter: delimiter === " " ? table.flavor.spaceAfterDelimiter : hasSpaceAfterDelimiter(rows),
    trailingDelimiter: headerRow !== undefined && hasTrailingDelimiter(headerRow, data),
    fenced: table.fenced,
    quoteStyle: findQuoteStyle(rows, delimiter),
    doubleQuote: doublesQuotes(top, table),
    // PHP's reading, the one without recovery, knows no footers.
    footer: table.flavor.recovery,
    valueEdges: { first: holdsValues(data, 0), last: holdsValues(data, table.width - 1) },
    ...fixed,
    guesses: {
      header: typeof statedHeader !== "number",
      comment: fixed.comment === undefined,
      fenced: fixed.fenced === undefined,
      footer: fixed.footer === undefined,
      decimal: fixed.decimal === undefined ? decimal.certainty : "stated",
      otherFormat: mayRefuse ? nameOtherFormat(top) : undefined,
    },
  };
}

function delimiterNamedBy(fileName: string): string | undefined {
  if (/\.(?:tsv|tab)$/i.test(fileName)) return "\t";
  return /\.psv$/i.test(fileName) ? "|" : undefined;
}
