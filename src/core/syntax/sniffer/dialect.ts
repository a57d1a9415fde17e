import { QUOTE_FAULT, QUOTED } from "../cell-flags";
import { DEFAULT_FLAVOR, type Flavor } from "../flavor";
import { isValue, kindOf } from "./cell-kind";
import { isOneColumn, provesRareDelimiter } from "./one-column";
import { scoreOf, steadinessOf } from "./score";
import { countOf, shareOf } from "./shares";
import { readTable, type Sample, type Table, visitRows } from "./table";

export interface Clues {
  readonly stated: Partial<Flavor>;
  /** The rules' names, as header keys. */
  readonly known: ReadonlySet<string>;
  /** The delimiter that the file's name suggests. */
  readonly hinted: string | undefined;
  /** Rows above this one are known to be no part of the table. */
  readonly firstRow: number;
}

interface Trial {
  readonly table: Table;
  readonly score: number;
}

/** In the order that settles a tie. */
const USUAL_DELIMITERS = [",", ";", "\t", "|"];
const RARE_DELIMITERS = ["\x1F", "\x01", "~", "^", "#", "¦", "§", "；", "，", ":", "*", "=", " "];
const BACKSLASH = "\\";

const HINTED = 1.25;
const RARE = 0.85;
/** No rare delimiter is tried against a usual one that scores this much. */
const CONVINCING = 0.8;

/** Reads the sample with each likely delimiter, quote and escape, and keeps the reading that is most like a table. */
export function chooseDialect(sample: Sample, clues: Clues): Table {
  const { delimiter } = clues.stated;
  const chosen =
    delimiter === undefined ? chooseDelimiter(sample, clues) : tryDelimiter(sample, delimiter, clues).table;
  const escape = clues.stated.escape === undefined ? chooseEscape(sample, chosen.flavor) : clues.stated.escape;
  const table =
    escape === chosen.flavor.escape ? chosen : readTable(sample, { ...chosen.flavor, escape }, clues.firstRow);
  return isOneColumn(table, clues.known) && (table.plainRows[0]?.width ?? 1) === 1 ? { ...table, width: 1 } : table;
}

function chooseDelimiter(sample: Sample, clues: Clues): Table {
  const { known, hinted, stated } = clues;
  const trialsOf = (delimiters: readonly string[], weight: number): Trial[] =>
    delimiters
      .filter((delimiter) => sample.text.includes(delimiter) && delimiter !== stated.quote)
      .map((delimiter) => tryDelimiter(sample, delimiter, clues))
      .map(({ table, score }) => ({ table, score: score * (table.flavor.delimiter === hinted ? HINTED : weight) }));

  // Most files are settled by a delimiter of their first line, and the others need not be tried.
  const firstLine = /^.*/.exec(sample.text)?.[0] ?? "";
  const early = trialsOf(
    USUAL_DELIMITERS.filter((delimiter) => firstLine.includes(delimiter)),
    1,
  );
  const favorite = bestOf(early);
  if (favorite && isBeyondDoubt(favorite)) return favorite.table;

  const tried = (delimiter: string): Trial | undefined =>
    early.find(({ table }) => table.flavor.delimiter === delimiter);
  const usual = USUAL_DELIMITERS.flatMap((delimiter) => tried(delimiter) ?? trialsOf([delimiter], 1));
  const tables = usual.filter(({ table }) => !isOneColumn(table, known));
  const leader = bestOf(tables);
  if (leader && leader.score >= CONVINCING) return leader.table;

  const unsplit = tryDelimiter(sample, unsplitDelimiter(usual, clues), clues).table;
  const { plainRows } = leader?.table ?? unsplit;
  // The colons of a column of times are spoken for.
  const isInValues = (delimiter: string): boolean =>
    shareOf(plainRows, ({ cells }) => cells.some(({ text, kind }) => isValue(kind) && text.includes(delimiter))) >= 0.5;
  const isCommon = (delimiter: string): boolean => shareOf(plainRows, ({ source }) => source.includes(delimiter)) > 0.5;
  const possible = RARE_DELIMITERS.filter((delimiter) => isCommon(delimiter) && !isInValues(delimiter));
  const rare = trialsOf(possible, RARE).filter(({ table }) => provesRareDelimiter(table, known));
  return bestOf([...tables, ...rare])?.table ?? unsplit;
}

function isBeyondDoubt({ table, score }: Trial): boolean {
  return score >= CONVINCING && table.plainRows[0]?.width === table.width && steadinessOf(table) > 0.9;
}

function bestOf(trials: readonly Trial[]): Trial | undefined {
  return trials.reduce<Trial | undefined>(
    (best, trial) => (best && best.score >= trial.score ? best : trial),
    undefined,
  );
}

/** For one column: the comma, unless it is at home in the values, as a decimal mark or in most rows. */
function unsplitDelimiter(usual: readonly Trial[], { hinted, stated }: Clues): string {
  const isFree = (delimiter: string): boolean => {
    const [, ...rows] = usual.find(({ table }) => table.flavor.delimiter === delimiter)?.table.plainRows ?? [];
    const split = rows.filter(({ width }) => width > 1);
    if (delimiter !== "," || split.length === 0) return split.length === 0;
    return (
      (split.length < 2 || 2 * split.length < rows.length) &&
      !split.every(({ source }) => isValue(kindOf(source.trim())))
    );
  };
  const choices = [hinted ?? ",", ...USUAL_DELIMITERS].filter((delimiter) => delimiter !== stated.quote);
  return choices.find(isFree) ?? choices[0] ?? DEFAULT_FLAVOR.delimiter;
}

function tryDelimiter(sample: Sample, delimiter: string, { stated, known, firstRow }: Clues): Trial {
  const attempt = (guess: Partial<Flavor>): Trial => {
    const table = readTable(sample, { ...DEFAULT_FLAVOR, ...guess, ...stated, delimiter }, firstRow);
    return { table, score: scoreOf(table, known) };
  };

  let best = attempt(delimiter === '"' ? { quote: "" } : {});
  const consider = (guess: Partial<Flavor>, wins = (rival: Trial): boolean => rival.score > best.score): void => {
    const rival = attempt({ ...best.table.flavor, ...guess });
    if (wins(rival)) best = rival;
  };

  if (delimiter === " " && /(?:^| ) /m.test(sample.text)) consider({ spaceAfterDelimiter: true });
  const opensWithApostrophe = best.table.plainRows.some(({ cells }) =>
    cells.some((cell) => cell.flags === 0 && cell.text.startsWith("'")),
  );
  if (opensWithApostrophe && delimiter !== "'") consider({ quote: "'" }, (rival) => apostrophesQuote(rival, best));
  const { quote } = best.table.flavor;
  if (quote && best.table.rows.some(({ source }) => source.includes(BACKSLASH + quote)))
    consider({ escape: BACKSLASH });
  return best;
}

/** Apostrophes also mark text in a spreadsheet, and stand in prose. They quote if they do it well, and to a purpose. */
function apostrophesQuote(rival: Trial, usual: Trial): boolean {
  const count = ({ table }: Trial, holds: (flags: number) => boolean): number =>
    countOf(
      table.plainRows.flatMap(({ cells }) => cells),
      ({ flags }) => holds(flags),
    );
  const isSound = (flags: number): boolean => (flags & (QUOTED | QUOTE_FAULT)) === QUOTED;
  const sound = count(rival, isSound);
  if (sound <= count(usual, isSound) || sound <= 2 * count(rival, (flags) => (flags & QUOTE_FAULT) !== 0)) return false;
  const gain = steadinessOf(rival.table) - steadinessOf(usual.table);
  if (gain !== 0) return gain > 0;
  return sound > 1 && shareOf(rival.table.plainRows, ({ cells }) => cells.some(({ flags }) => isSound(flags))) >= 0.5;
}

/** A backslash escapes if fewer rows of the whole sample have broken quotes that way. */
function chooseEscape(sample: Sample, flavor: Flavor): string | null {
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
