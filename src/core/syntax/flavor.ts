/**
 * The flavor: how a file is written. `Flavor` and `StatedFlavor` are public. `FileFlavor` adds what the sniffer
 * guessed, and must not leave the core without `publicFlavor`.
 */
import { CsvError } from "../errors";
import { quoteValue } from "../text/wording";
import type { DecimalMark } from "../values/number";
import type { JoinedHeader } from "./joined-header";
import type { SheetOrigin } from "./sheet";

export type LineEnd = "\n" | "\r\n" | "\r";
export type { DecimalMark };
export type QuoteStyle = "minimal" | "all" | "nonnumeric" | "none";

/** How a file is written. */
export interface Flavor {
  readonly delimiter: string;
  /** Empty when quotes are ordinary text. */
  readonly quote: string;
  /** Shields a quote inside quotes. A doubled quote is understood with or without it. */
  readonly escape: string | null;
  /** For new rows. Reading takes LF, CRLF and CR alike. */
  readonly lineEnd: LineEnd;
  /** The header's row number. */
  readonly header: number | false;
  /** Starts a comment line anywhere in the file. Above the header, `#` always does. */
  readonly comment: string | null;
  readonly decimal: DecimalMark;
  readonly encoding: string;
  /** Spaces after a delimiter are layout, and no part of the next cell. */
  readonly spaceAfterDelimiter: boolean;
  /** Rows end in a delimiter that starts no cell. */
  readonly trailingDelimiter: boolean;
  /** The rows stand inside a Markdown code fence. */
  readonly fenced: boolean;
  /** Which new cells get quotes that they do not need. */
  readonly quoteStyle: QuoteStyle;
  /** Whether a quote inside quotes is written doubled, or after `escape`. */
  readonly doubleQuote: boolean;
  /** Off, the text is read as PHP's `fgetcsv` reads it: a broken quote may swallow the rows after it. */
  readonly recovery: boolean;
}

/** What a user states about a file; the rest is sniffed. */
export type StatedFlavor = Partial<Omit<Flavor, "header">> & {
  /** `true` leaves the header's row to be found. */
  readonly header?: number | boolean;
  /** Whether notes below the table are skipped without a word, or are data. Unstated, they are skipped and reported. */
  readonly footer?: boolean;
};

/** A statement that may say more than a user can, as a Table Dialect does. */
export type DescribedFlavor = StatedFlavor & {
  /** With `header: true`: the header is the first row that is no comment, neither by its mark nor by being one of these. */
  readonly headerAfterComments?: readonly number[];
};

/** `certain`: the sample's numbers allow no other reading. */
export type Certainty = "stated" | "certain" | "guessed";

/** Which parts of a flavor the sniffer chose. A row that one of them passes over must be reported. */
export interface Guesses {
  readonly header: boolean;
  readonly comment: boolean;
  readonly fenced: boolean;
  readonly footer: boolean;
  readonly decimal: Certainty;
  /** What the text is, if it is plainly no table. */
  readonly otherFormat?: string | undefined;
}

/** The flavor by which one file is read. Without `guesses`, all of it counts as stated. */
export interface FileFlavor extends Flavor {
  /** Whether to look for notes below the table. */
  readonly footer?: boolean;
  /** Whether the first and the last column hold numbers or dates, which tells a footer's prose from a part of a row. */
  readonly valueEdges?: { readonly first: boolean; readonly last: boolean };
  /** Whether names may be moved to their columns, where the header's cells do not line up with the rows'. */
  readonly realignsHeader?: boolean;
  readonly joinedHeader?: JoinedHeader | undefined;
  readonly guesses?: Guesses;
  /** Set if the text was made from a workbook. Its cells and rows are then certain, and its lines mean nothing. */
  readonly sheet?: SheetOrigin;
}

/** In the order that settles a tie. */
export const COMMON_DELIMITERS = [",", ";", "\t", "|"];

export const DEFAULT_FLAVOR: Flavor = {
  delimiter: ",",
  quote: '"',
  escape: null,
  lineEnd: "\n",
  header: 1,
  comment: null,
  decimal: ".",
  encoding: "utf-8",
  spaceAfterDelimiter: false,
  trailingDelimiter: false,
  fenced: false,
  quoteStyle: "minimal",
  doubleQuote: true,
  recovery: true,
};

/** Only the keys of `Flavor`, which a program may pass back as a statement. */
export function publicFlavor(flavor: FileFlavor): Flavor {
  const entries = Object.entries<unknown>({ ...flavor }).filter(([key]) => key in DEFAULT_FLAVOR);
  return { ...DEFAULT_FLAVOR, ...Object.fromEntries(entries) };
}

/** Later statements win. A key that is `undefined` states nothing. */
export function mergeStated(...statements: readonly (DescribedFlavor | undefined)[]): DescribedFlavor {
  const entries = statements.flatMap((stated) => Object.entries<unknown>(stated ?? {}));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Throws if no file could be written this way. */
export function assertUsable(stated: StatedFlavor): void {
  const { delimiter, quote, escape, comment, header } = stated;
  if (delimiter !== undefined) assertOneCharacter("delimiter", delimiter);
  if (quote) assertOneCharacter("quote", quote);
  if (escape) assertOneCharacter("escape", escape);
  if (comment && /[\r\n]/.test(comment)) throw new CsvError("The comment mark cannot hold a line break.");
  if (delimiter !== undefined && delimiter === quote) {
    throw new CsvError(`The delimiter and the quote cannot both be ${quoteValue(delimiter)}.`);
  }
  if (typeof header === "number" && !(Number.isInteger(header) && header >= 1)) {
    throw new CsvError(`The header must be true, false or a row number from 1, not ${header}.`);
  }
}

function assertOneCharacter(name: string, value: string): void {
  if (value.length !== 1 || value === "\n" || value === "\r") {
    throw new CsvError(`The ${name} must be one character other than a line break, not ${quoteValue(value)}.`);
  }
}

/** The escape character, where it means anything: one that equals the quote is plain doubling. */
export function escapeOf({ escape, quote }: Flavor): string {
  return escape === null || escape === quote ? "" : escape;
}
