/**
 * Reads a workbook's sheet as CSV text, so that every feature works on it as on any file. Row 7 of the text is row 7
 * of the sheet, and all rows are equally wide. This is the folder's entry for reading, and is loaded only on need.
 */
import { joinWithAnd } from "../checking/summary";
import { RowWriter } from "../export/row-writer";
import { MAX_ROW_LENGTH } from "../limits";
import { DEFAULT_FLAVOR, type FileFlavor, type StatedFlavor } from "../syntax/flavor";
import { PLAIN } from "../syntax/named-flavors";
import type { SheetOrigin } from "../syntax/sheet";
import { cellName } from "../text/cell-name";
import { formatCount, quoteValue } from "../text/wording";
import { type Contents, readContents, type SheetEntry } from "./contents";
import { megabytes, tooLarge, withFileName, WorkbookError } from "./errors";
import { KeptLines, type Line } from "./kept-lines";
import { MAX_CELLS, MAX_UNPACKED, MEGABYTE } from "./limits";
import { readNumberFormats } from "./number-formats";
import { hiddenSheetNotes } from "./sheet-notes";
import { type CellContext, SheetRows } from "./sheet-rows";
import { SharedStrings } from "./strings";
import { parsePart } from "./xml";
import type { RandomAccess } from "./zip";

/** A sheet that has been found sound from start to end. */
export interface Sheet extends SheetOrigin {
  /** How its text is written. It must win over all that is stated for CSV files. */
  readonly flavor: StatedFlavor & Pick<FileFlavor, "sheet">;
  /** In chunks, any number of times. */
  text(): Generator<string, void>;
}

type Worksheet = SheetEntry & { readonly part: string };

/** The lines of a sheet up to this size are kept from the first reading. A larger sheet is read again. */
const MAX_KEPT = 64 * MEGABYTE;
/** What a kept line costs beside its text. */
const LINE_OVERHEAD = 12;
const CHUNK_LENGTH = 48 * 1024;
const MAX_LISTED_SHEETS = 20;

/** The generators that open a workbook and a sheet pause often, so that their caller can stay responsive. */
export class Workbook {
  /** Those with cells, in the order of their tabs. */
  readonly sheets: readonly Worksheet[];

  private constructor(
    private readonly contents: Contents,
    private readonly fileName: string,
  ) {
    this.sheets = contents.sheets.filter((sheet): sheet is Worksheet => sheet.part !== undefined);
  }

  /** Every refusal starts with `fileName`. */
  static *open(file: RandomAccess, fileName: string): Generator<void, Workbook> {
    return new Workbook(yield* naming(fileName, readContents(file)), fileName);
  }

  /** The first sheet, unless one is named. */
  openSheet(name?: string): Generator<void, Sheet> {
    return naming(this.fileName, this.measure(name));
  }

  /** Only a reading of the whole sheet tells its width: the size that a sheet states is often wrong, or absent. */
  private *measure(name: string | undefined): Generator<void, Sheet> {
    const entry = this.find(name);
    const { zip, stringsPart, stylesPart, uses1904, sheets } = this.contents;
    const formats = yield* readNumberFormats(zip, stylesPart);
    const context = { formats, uses1904, strings: yield* SharedStrings.read(zip, stringsPart) };
    let kept: KeptLines | undefined = new KeptLines();
    let [width, size] = [0, 0];
    const rows = linesTo(context, (line) => {
      width = Math.max(width, line.width);
      size += line.text.length + LINE_OVERHEAD;
      assertWithinLimits(line.row, width, size);
      if (size > MAX_KEPT) kept = undefined;
      kept?.add(line);
    });
    yield* parsePart(zip, entry.part, rows);

    const sheet = {
      name: entry.name,
      otherSheets: this.sheets.filter((other) => other !== entry).map((other) => other.name),
      notes: [...rows.notes.list(width), ...hiddenSheetNotes(entry, sheets)],
    };
    // Where all numbers are text, they may well have a decimal comma.
    const decimal = rows.hasFractions ? ({ decimal: "." } as const) : {};
    return {
      ...sheet,
      flavor: { ...PLAIN, encoding: "utf-8", recovery: true, ...decimal, sheet },
      text: () => naming(this.fileName, paddedText(kept ?? this.readAgain(entry, context), width)),
    };
  }

  private *readAgain({ part }: Worksheet, context: CellContext): Generator<Line, void> {
    const lines: Line[] = [];
    const rows = linesTo(context, (line) => lines.push(line));
    const steps = parsePart(this.contents.zip, part, rows);
    while (!steps.next().done) yield* lines.splice(0);
    yield* lines;
  }

  /** Excel ignores letter case in a sheet's name. */
  private find(wanted: string | undefined): Worksheet {
    const { sheets } = this;
    const fold = (name: string): string => name.normalize().toLowerCase();
    const found = sheets.find(({ name }) => wanted === undefined || name === wanted);
    const sheet = found ?? sheets.find(({ name }) => fold(name) === fold(wanted ?? ""));
    if (sheet) return sheet;
    if (wanted === undefined || sheets.length === 0) throw new WorkbookError("has no sheet with cells.");
    const isChart = this.contents.sheets.some(({ name }) => fold(name) === fold(wanted));
    const names = sheets.slice(0, MAX_LISTED_SHEETS).map(({ name }) => quoteValue(name));
    const listed = joinWithAnd(sheets.length > names.length ? [...names, "more"] : names);
    throw new WorkbookError(`has no ${isChart ? "cells on " : ""}sheet ${quoteValue(wanted)}. It has ${listed}.`);
  }
}

function* naming<Item, Result>(fileName: string, work: Generator<Item, Result>): Generator<Item, Result> {
  try {
    return yield* work;
  } catch (error) {
    throw withFileName(error, fileName);
  }
}

function linesTo(context: CellContext, onLine: (line: Line) => void): SheetRows {
  const writer = new RowWriter(DEFAULT_FLAVOR);
  return new SheetRows(context, (row, cells) => {
    if (cells.reduce((sum, { length }) => sum + length, 0) > MAX_ROW_LENGTH) {
      throw tooLarge(`row ${formatCount(row)} of its sheet is past the limit of ${megabytes(MAX_ROW_LENGTH)}`);
    }
    onLine({ row, width: cells.length, text: writer.write(cells, row).slice(0, -1) });
  });
}

/** One stray cell far out, or one long string in every cell, makes a vast text of a small file. */
function assertWithinLimits(row: number, width: number, size: number): void {
  if (size > MAX_UNPACKED) throw tooLarge(`its sheet has more text than the limit of ${megabytes(MAX_UNPACKED)}`);
  if (row * width <= MAX_CELLS) return;
  const range = `A1:${cellName(row, width - 1)}`;
  throw tooLarge(`its sheet spans ${range}, which is past the limit of ${formatCount(MAX_CELLS)} cells`);
}

/** Fills in the rows and cells that the sheet leaves out. */
function* paddedText(lines: Iterable<Line>, width: number): Generator<string, void> {
  const endAfter = (cells: number): string => `${",".repeat(Math.max(0, width - cells))}\n`;
  let [text, row] = ["", 0];
  for (const line of lines) {
    while (row < line.row) {
      text += ++row < line.row ? endAfter(1) : line.text + endAfter(line.width);
      if (text.length < CHUNK_LENGTH) continue;
      yield text;
      text = "";
    }
  }
  if (text) yield text;
}
