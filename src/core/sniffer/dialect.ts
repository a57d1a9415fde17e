/**
 * Chooses the delimiter, quote and escape: it reads the sample with each likely one and keeps the best score. The name
 * of the file is a hint, which the content can overrule.
 */
import { COMMON_DELIMITERS, DEFAULT_FLAVOR } from "../syntax/flavor";
import { cellKind, isValue } from "../values/cell-kind";
import { isOneColumn, provesRareDelimiter } from "./one-column";
import { readTable, type Sample, type SampleRow, type SampleTable } from "./sample";
import { widthConsistency } from "./score";
import { shareOf } from "./statistics";
import { chooseEscape, type DialectHints, quotesAreText, type ScoredTable, tryDelimiter } from "./trial";

const RARE_DELIMITERS = ["\x1F", "\x01", "~", "^", "#", "¦", "§", "；", "，", ":", "*", "=", " "];

const HINTED = 1.25;
const RARE = 0.85;
/** No rare delimiter is tried against a usual one that scores this much. */
const CONVINCING = 0.8;

/** Reads the sample with each likely delimiter, quote and escape, and keeps the reading that is most like a table. */
export function chooseDialect(sample: Sample, clues: DialectHints): SampleTable {
  const { delimiter } = clues.stated;
  const chosen =
    delimiter === undefined ? chooseDelimiter(sample, clues) : tryDelimiter(sample, delimiter, clues).table;
  const escape = clues.stated.escape === undefined ? chooseEscape(sample, chosen.flavor) : clues.stated.escape;
  const escaped = { ...chosen.flavor, escape };
  const isUnquoted = clues.stated.quote === undefined && escaped.recovery && quotesAreText(sample, escaped);
  const flavor = isUnquoted ? { ...escaped, quote: "", escape: clues.stated.escape ?? null } : escaped;
  const table = !isUnquoted && escape === chosen.flavor.escape ? chosen : readTable(sample, flavor, clues.firstRow);
  return isOneColumn(table, clues.known) && (table.plainRows[0]?.width ?? 1) === 1 ? { ...table, width: 1 } : table;
}

function chooseDelimiter(sample: Sample, clues: DialectHints): SampleTable {
  const { known, hinted, stated } = clues;
  const trialsOf = (delimiters: readonly string[], weight: number): ScoredTable[] =>
    delimiters
      .filter((delimiter) => sample.text.includes(delimiter) && delimiter !== stated.quote)
      .map((delimiter) => tryDelimiter(sample, delimiter, clues))
      .map(({ table, score }) => ({ table, score: score * (table.flavor.delimiter === hinted ? HINTED : weight) }));

  // Most files are settled by a delimiter of their first line, and the others need not be tried.
  const firstLine = /^.*/.exec(sample.text)?.[0] ?? "";
  const onFirstLine = COMMON_DELIMITERS.filter((delimiter) => firstLine.includes(delimiter));
  const early = trialsOf(onFirstLine, 1);
  const favorite = bestOf(early);
  if (favorite && isBeyondDoubt(favorite)) return favorite.table;

  const tried = (delimiter: string): ScoredTable | undefined =>
    early.find(({ table }) => table.flavor.delimiter === delimiter);
  const usual = COMMON_DELIMITERS.flatMap((delimiter) => tried(delimiter) ?? trialsOf([delimiter], 1));
  const tables = usual.filter(({ table }) => !isOneColumn(table, known));
  const leader = bestOf(tables);
  if (leader && leader.score >= CONVINCING) return leader.table;

  const unsplit = tryDelimiter(sample, unsplitDelimiter(usual, clues), clues).table;
  const { plainRows } = leader?.table ?? unsplit;
  const possible = RARE_DELIMITERS.filter((delimiter) => mayDelimit(delimiter, plainRows));
  const rare = trialsOf(possible, RARE).filter(({ table }) => provesRareDelimiter(table, known));
  return bestOf([...tables, ...rare])?.table ?? unsplit;
}

/** It is in the first row or in most, and is not spoken for, as the colons of a column of times are. */
function mayDelimit(delimiter: string, rows: readonly SampleRow[]): boolean {
  const holdsIt = ({ source }: SampleRow): boolean => source.includes(delimiter);
  const holdsItInValue = ({ cells }: SampleRow): boolean =>
    cells.some(({ text, kind }) => isValue(kind) && text.includes(delimiter));
  return (rows.slice(0, 1).some(holdsIt) || shareOf(rows, holdsIt) > 0.5) && shareOf(rows, holdsItInValue) < 0.5;
}

function isBeyondDoubt({ table, score }: ScoredTable): boolean {
  return score >= CONVINCING && table.plainRows[0]?.width === table.width && widthConsistency(table) > 0.9;
}

function bestOf(trials: readonly ScoredTable[]): ScoredTable | undefined {
  return trials.reduce<ScoredTable | undefined>(
    (best, trial) => (best && best.score >= trial.score ? best : trial),
    undefined,
  );
}

/** For one column: the comma, unless it is at home in the values, as a decimal mark or in most rows. */
function unsplitDelimiter(usual: readonly ScoredTable[], { hinted, stated }: DialectHints): string {
  const isFree = (delimiter: string): boolean => {
    const [, ...rows] = usual.find(({ table }) => table.flavor.delimiter === delimiter)?.table.plainRows ?? [];
    const split = rows.filter(({ width }) => width > 1);
    if (delimiter !== "," || split.length === 0) return split.length === 0;
    return (
      (split.length < 2 || 2 * split.length < rows.length) &&
      !split.every(({ source }) => isValue(cellKind(source.trim())))
    );
  };
  const choices = [hinted ?? ",", ...COMMON_DELIMITERS].filter((delimiter) => delimiter !== stated.quote);
  return choices.find(isFree) ?? choices[0] ?? DEFAULT_FLAVOR.delimiter;
}
