/**
 * Chooses the quote and the escape for one delimiter. The double quote is the default, and anything else needs
 * evidence.
 */
import { ESCAPED, QUOTE_FAULT, QUOTED, STRAY_QUOTE } from "../syntax/cell-flags";
import { DEFAULT_FLAVOR, type Flavor } from "../syntax/flavor";
import { readTable, type Sample, type SampleTable, visitRows } from "./sample";
import { tableScore, widthConsistency } from "./score";
import { countOf, shareOf } from "./statistics";

export interface DialectHints {
  readonly stated: Partial<Flavor>;
  /** The rules' names, as header keys. */
  readonly known: ReadonlySet<string>;
  /** The delimiter that the file's name suggests. */
  readonly hinted: string | undefined;
  /** Rows above this one are known to be no part of the table. */
  readonly firstRow: number;
}

export interface ScoredTable {
  readonly table: SampleTable;
  readonly score: number;
}

const BACKSLASH = "\\";

/** The best reading with this delimiter, among the quotes and escapes that the sample gives cause to try. */
export function tryDelimiter(
  sample: Sample,
  delimiter: string,
  { stated, known, firstRow }: DialectHints,
): ScoredTable {
  const attempt = (guess: Partial<Flavor>): ScoredTable => {
    const table = readTable(sample, { ...DEFAULT_FLAVOR, ...guess, ...stated, delimiter }, firstRow);
    return { table, score: tableScore(table, known) };
  };

  let best = attempt(delimiter === '"' ? { quote: "" } : {});
  const consider = (guess: Partial<Flavor>, wins = (other: ScoredTable): boolean => other.score > best.score): void => {
    const other = attempt({ ...best.table.flavor, ...guess });
    if (wins(other)) best = other;
  };

  if (delimiter === " " && /(?:^| ) /m.test(sample.text)) consider({ spaceAfterDelimiter: true });
  const opensWithApostrophe = best.table.plainRows.some(({ cells }) =>
    cells.some((cell) => cell.flags === 0 && cell.text.startsWith("'")),
  );
  if (opensWithApostrophe && delimiter !== "'") consider({ quote: "'" }, (other) => apostrophesQuote(other, best));
  const { quote } = best.table.flavor;
  if (quote && best.table.rows.some(({ source }) => source.includes(BACKSLASH + quote)))
    consider({ escape: BACKSLASH });
  return best;
}

/** Apostrophes also mark text in a spreadsheet, and stand in prose. They quote if they do it well, and to a purpose. */
function apostrophesQuote(other: ScoredTable, usual: ScoredTable): boolean {
  const count = ({ table }: ScoredTable, holds: (flags: number) => boolean): number =>
    countOf(
      table.plainRows.flatMap(({ cells }) => cells),
      ({ flags }) => holds(flags),
    );
  const isSound = (flags: number): boolean => (flags & (QUOTED | QUOTE_FAULT)) === QUOTED;
  const sound = count(other, isSound);
  if (sound <= count(usual, isSound) || sound <= 2 * count(other, (flags) => (flags & QUOTE_FAULT) !== 0)) return false;
  const gain = widthConsistency(other.table) - widthConsistency(usual.table);
  if (gain !== 0) return gain > 0;
  return sound > 1 && shareOf(other.table.plainRows, ({ cells }) => cells.some(({ flags }) => isSound(flags))) >= 0.5;
}

/**
 * Most programs that write tabs quote no cell, so their quotes are text. That shows where quotes stand astray more often
 * than around a cell, and no cell needs them. One stray quote inside a cell reads the same either way.
 */
export function quotesAreText(sample: Sample, flavor: Flavor): boolean {
  if (flavor.delimiter !== "\t" || flavor.quote !== '"' || !sample.text.includes('"')) return false;
  const found = { faults: 0, openings: 0, enclosed: 0, needed: 0, swallowing: 0 };
  visitRows(sample, flavor, (scanner) => {
    for (let index = 0; index < scanner.count && scanner.rowFlags !== 0; index++) {
      const flags = scanner.flagsOf(index);
      if (flags & QUOTE_FAULT) {
        found.faults++;
        if (flags & STRAY_QUOTE && scanner.text[scanner.startOf(index) - Number((flags & QUOTED) !== 0)] === '"')
          found.openings++;
      } else if (flags & QUOTED) {
        found.enclosed++;
        if (/\t[^]*[\r\n]|[\r\n][^]*\t/.test(scanner.cellText(index))) found.swallowing++;
        if (flags & ESCAPED || /[\t\r\n]/.test(scanner.cellText(index))) found.needed++;
      }
    }
    return true;
  });
  // Two quotes on different lines may pair up by chance, and make one cell of all the rows between them.
  if (found.swallowing > 0 && found.needed === found.swallowing && hasEvenLines(sample)) return true;
  const evidence = found.faults + found.openings;
  return evidence >= 2 && found.enclosed < evidence && 4 * found.needed < found.faults;
}

/** Every line has as many tabs as the first. */
function hasEvenLines({ text, isCut }: Sample): boolean {
  const lines = text.split(/[\r\n]+/).slice(0, isCut ? -1 : undefined);
  return new Set(lines.filter((line) => line !== "").map((line) => line.split("\t").length)).size === 1;
}

/** A backslash escapes if fewer rows of the whole sample have broken quotes that way. */
export function chooseEscape(sample: Sample, flavor: Flavor): string | null {
  if (!flavor.quote || !sample.text.includes(BACKSLASH + flavor.quote)) return null;
  const [without = 0, escaped = 0] = [null, BACKSLASH].map((escape) => {
    let faults = 0;
    visitRows(sample, { ...flavor, escape }, ({ rowFlags }) => {
      if (rowFlags & QUOTE_FAULT) faults++;
      return true;
    });
    return faults;
  });
  return escaped < without ? BACKSLASH : null;
}
