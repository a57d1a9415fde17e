/**
 * The entry point of suspects: cells that are unlike the rest of a column that has no field. The row loop first shows
 * `Survey` the start of the file, and then runs the `Suspects` that it concludes on every row. Memory is bounded,
 * whatever the file. A new kind of suspect is added to `testsOf`, or to the row checks in `Survey.conclude`.
 */
import { ColumnGuesser, guessColumn, headerWords, LONGEST_GUESSED_CELL } from "../columns/guess-column";
import { ESCAPED, TAIL } from "../syntax/cell-flags";
import type { RowCursor } from "../syntax/row-cursor";
import { HASH_SEED, hashSpan, hashStep } from "../text/span-map";
import type { DecimalMark } from "../values/number";
import { brokenDependency } from "./broken-dependency";
import { anyOddCharacter, oddCharacter } from "./characters";
import { Sensitivity, type SurveyedColumn } from "./check";
import { ColumnSample, valueEnd, valueStart } from "./column-sample";
import { ColumnTest } from "./column-test";
import { findDependencies } from "./dependencies";
import { findCopies } from "./duplicate-rows";
import { emptyCell } from "./empty-cell";
import { weighFaults } from "./error-prone";
import { Excuses } from "./excuses";
import { mangledId } from "./mangled-id";
import { mangledRange } from "./mangled-range";
import { misplacedValue } from "./misplaced-value";
import { misspeltWord, WordCounts } from "./misspelt-word";
import { nearCopy } from "./near-copy";
import { nearSpelling } from "./near-spelling";
import { oddCase } from "./odd-case";
import { oddDate } from "./odd-date";
import { oddNumber } from "./odd-number";
import { oddShape } from "./odd-shape";
import { oddUnit } from "./odd-unit";
import { placeholder } from "./placeholder";
import { spreadsheetError } from "./spreadsheet-error";
import { type Steps } from "./steps";
import { Suspects } from "./suspects";

export type { SuspectTest } from "./column-test";
export type { Suspects };

/** A file up to this long is surveyed whole. Every row of a longer one is checked against what its top shows. */
export const SURVEY_LENGTH = 2 * 1024 * 1024;

/** Further columns get only the checks that need no evidence, which bounds the memory that a wide file takes. */
const MAX_SURVEYED_COLUMNS = 1000;

interface SurveyedTable {
  /** The columns that have no field. */
  readonly indexes: readonly number[];
  /** None without a header row. */
  readonly headers: readonly string[];
  readonly decimal: DecimalMark;
  readonly thorough?: boolean;
}

/** Learns what is usual in each column, in bounded memory. */
export class Survey {
  /** By index. */
  private readonly columns: ({ readonly guesser: ColumnGuesser; readonly sample: ColumnSample } | undefined)[] = [];
  private readonly rowNumbers: number[] = [];
  /** For each row, a hash of the cells that no sample holds. */
  private readonly otherCells: number[] = [];

  constructor(private readonly table: SurveyedTable) {
    for (const index of table.indexes.slice(0, MAX_SURVEYED_COLUMNS)) {
      const guesser = new ColumnGuesser({ decimal: table.decimal, header: table.headers[index] });
      this.columns[index] = { guesser, sample: new ColumnSample() };
    }
  }

  /** Takes in the cursor's current row: a data row of the right width, with sound quotes. */
  observe({ scanner, row }: RowCursor): void {
    let others = HASH_SEED;
    for (let index = 0; index < scanner.count; index++) {
      const isSlice = (scanner.flagsOf(index) & (ESCAPED | TAIL)) === 0;
      const text = isSlice ? scanner.text : scanner.cellText(index);
      const cellEnd = isSlice ? scanner.endOf(index) : text.length;
      const start = valueStart(text, isSlice ? scanner.startOf(index) : 0, cellEnd);
      const end = valueEnd(text, start, cellEnd);
      const column = this.columns[index];
      const isKept = column !== undefined && end - start <= LONGEST_GUESSED_CELL;
      column?.sample.add(text, start, isKept ? end : start);
      if (!isKept) others = hashStep(others, hashSpan(text, start, end));
      else if (start < end) column.guesser.add(text, start, end);
    }
    this.rowNumbers.push(row);
    this.otherCells.push(others);
  }

  /** `wholeFile` says that the survey saw every row of the file. */
  *conclude(wholeFile: boolean): Steps<Suspects> {
    const { rowNumbers, otherCells, table } = this;
    let columns = yield* this.describeColumns(wholeFile);
    const words = yield* WordCounts.of(columns);
    let tests = yield* testsOf(columns, words);
    const { isErrorProne, hasSlips } = yield* weighFaults(columns, tests, words);
    if (isErrorProne) {
      const sensitivity = table.thorough ? Sensitivity.thorough : Sensitivity.errorProne;
      columns = columns.map((column) => ({ ...column, sensitivity, hasSlips }));
      tests = yield* testsOf(columns, words);
    }
    const dependencies = yield* findDependencies(columns, tests);
    const rowChecks = [
      yield* misplacedValue(columns, rowNumbers),
      yield* brokenDependency(dependencies, columns),
      emptyCell(columns),
    ].filter((check) => check !== undefined);
    const [noSample, anyColumn] = [new ColumnSample(), { general: [spreadsheetError, anyOddCharacter], learned: [] }];
    const unsurveyed = table.indexes.slice(columns.length).map((index) => new ColumnTest(index, anyColumn, noSample));
    return new Suspects({
      tests: [...tests, ...unsurveyed],
      rowChecks,
      excuses: yield* Excuses.of(columns, tests, dependencies),
      copies: yield* findCopies(columns, rowNumbers, otherCells),
      sampleRows: wholeFile ? undefined : rowNumbers.length,
      decimal: table.decimal,
    });
  }

  private *describeColumns(wholeFile: boolean): Steps<SurveyedColumn[]> {
    const { indexes, headers, decimal, thorough } = this.table;
    const columns: SurveyedColumn[] = [];
    for (const index of indexes.slice(0, MAX_SURVEYED_COLUMNS)) {
      const { guesser, sample = new ColumnSample() } = this.columns[index] ?? {};
      columns.push({
        ...{ index, sample, decimal, wholeFile, filled: sample.filled, rows: this.rowNumbers.length },
        label: headers[index] || `column ${index + 1}`,
        header: headerWords(headers[index] ?? ""),
        guess: guesser?.guess({ index, wholeFile }) ?? guessColumn([], { decimal }),
        sensitivity: thorough ? Sensitivity.thorough : Sensitivity.strict,
        hasSlips: false,
      });
      yield;
    }
    return columns;
  }
}

function* testsOf(columns: readonly SurveyedColumn[], words: WordCounts): Steps<ColumnTest[]> {
  const hasBlanks = columns.some(({ filled, rows }) => filled > 0 && filled < rows);
  const tests: ColumnTest[] = [];
  for (const column of columns) {
    const typed = oddDate(column) ?? (yield* oddUnit(column)) ?? (yield* oddNumber(column));
    const general = [spreadsheetError, yield* oddCharacter(column), yield* mangledId(column)];
    const learned = [
      placeholder(column, hasBlanks),
      yield* mangledRange(column),
      typed,
      yield* nearSpelling(column),
      yield* nearCopy(column, words),
      yield* misspeltWord(column, words),
      yield* oddShape(column, typed !== undefined),
      yield* oddCase(column),
    ];
    const checks = { general: general.filter((check) => !!check), learned: learned.filter((check) => !!check) };
    tests.push(new ColumnTest(column.index, checks, column.sample));
    yield;
  }
  return tests;
}
