/**
 * Turns the XML of a sheet into rows of text, each with the number that the sheet gives it. What the text cannot show,
 * such as a formula without a result, goes into the sheet's notes.
 */
import { cellName, columnIndexOf } from "../text/cell-name";
import { quoteValue } from "../text/wording";
import { damaged } from "./errors";
import { EXCEL_COLUMNS } from "./limits";
import type { NumberFormat } from "./number-formats";
import { SheetNotes } from "./sheet-notes";
import { decodeEscapes, PLAIN_STRING, RichText, type SharedStrings } from "./strings";
import { isoDate, plainNumber, serialDate } from "./values";
import { type Attributes, decodeText, isTrue, type Shortcut, type XmlHandler } from "./xml";

/** What all sheets of a workbook need for reading their cells. */
export interface CellContext {
  readonly strings: SharedStrings;
  readonly formats: readonly NumberFormat[];
  readonly uses1904: boolean;
}

const FORMULA = '<f(?: \\w+="[^"<]*"){0,16}(?:/>|>[^<]*</f>)';
/** A cell as Excel, LibreOffice and most libraries write it. */
const USUAL_CELL = new RegExp(
  '<c r="([A-Z]+\\d+)"(?: s="(\\d+)")?(?: t="(\\w+)")?' +
    `(?: ?/>|>(${FORMULA})?(?:<v>([^<]*)</v>|<is>${PLAIN_STRING}</is>)</c>)`,
  "y",
);

export class SheetRows implements XmlHandler {
  readonly shortcut: Shortcut = { start: "<c ", pattern: USUAL_CELL, take: (match) => this.takeCell(match) };
  readonly notes = new SheetNotes();
  /** Whether any number was written with a decimal point. */
  hasFractions = false;
  private isInData = false;

  private row = 0;
  private lastFilledRow = 0;
  private isRowHidden = false;
  private isRowNumbered = false;
  private cells: string[] = [];

  private index = -1;
  private cell: Attributes = {};
  private hasFormula = false;
  /** Undefined if the cell has no `v` element. */
  private value: string | undefined;
  private isInValue = false;
  private readonly inline = new RichText();

  /** `onRow` gets the rows that hold something, in ascending order, each up to its last value. */
  constructor(
    private readonly context: CellContext,
    private readonly onRow: (row: number, cells: readonly string[]) => void,
  ) {}

  open(name: string, attributes: () => Attributes): void {
    if (!this.isInData) {
      if (name === "col") this.openColumns(attributes());
      this.isInData = name === "sheetData";
    } else if (name === "c") this.openCell(attributes());
    else if (name === "v") [this.value, this.isInValue] = ["", true];
    else if (name === "row") this.openRow(attributes());
    else if (name === "f") this.hasFormula = true;
    else this.inline.open(name);
  }

  text(text: string): void {
    if (this.isInValue) this.value = (this.value ?? "") + text;
    else this.inline.text(text);
  }

  close(name: string): void {
    if (!this.isInData) return;
    if (name === "v") this.isInValue = false;
    else if (name === "c") this.closeCell(this.inline.take());
    else if (name === "row") this.closeRow();
    else if (name === "sheetData") this.isInData = false;
    else this.inline.close(name);
  }

  private openColumns({ min, max, hidden }: Attributes): void {
    if (isTrue(hidden)) this.notes.addHiddenColumns(Number(min) - 1, Number(max) - 1);
  }

  /** A row or cell without `r` follows the one before it. */
  private openRow({ r, hidden }: Attributes): void {
    this.row = r === undefined ? this.row + 1 : Number(r);
    this.isRowNumbered = r !== undefined;
    this.isRowHidden = isTrue(hidden);
    this.index = -1;
  }

  private closeRow(): void {
    const { row, cells } = this;
    if (cells.length === 0) return;
    if (!Number.isInteger(row) || row <= this.lastFilledRow) throw damaged(`row ${row} of its sheet is out of order`);
    if (this.isRowHidden) this.notes.addHiddenRow(row);
    this.lastFilledRow = row;
    this.cells = [];
    this.onRow(row, cells);
  }

  private openCell(cell: Attributes): void {
    const { r } = cell;
    this.index = r ? columnIndexOf(r) : this.index + 1;
    if (this.index < 0 || this.index >= EXCEL_COLUMNS) {
      throw damaged(`no sheet can have the cell ${quoteValue(r ?? cellName(this.row, this.index))}`);
    }
    if (r && !this.isRowNumbered) this.row = Number(/\d+$/.exec(r)?.[0] ?? this.row);
    this.cell = cell;
    this.hasFormula = false;
    this.value = undefined;
  }

  private takeCell(match: RegExpExecArray): void {
    if (!this.isInData) return;
    const [value, inline] = [match[5], match[6]];
    this.openCell({ r: match[1], s: match[2], t: match[3] });
    this.hasFormula = match[4] !== undefined;
    this.value = value && decodeText(value);
    this.closeCell(inline ? decodeEscapes(decodeText(inline)) : "");
  }

  private closeCell(inline: string): void {
    const { cells, index, value } = this;
    const text = inline || this.storedText();
    // A formula may well give the empty string.
    const isEmptyString = this.cell.t === "inlineStr" || (this.cell.t === "str" && value !== undefined);
    const lacksResult = text === "" && this.hasFormula && !value && !isEmptyString;
    if (lacksResult) this.notes.addMissingResult(this.row, index);
    else if (text === "") return;
    while (cells.length < index) cells.push("");
    cells[index] = text;
  }

  private storedText(): string {
    const { value = "", cell } = this;
    if (cell.t === "str" || cell.t === "inlineStr") return decodeEscapes(value);
    const stored = value.trim();
    if (stored === "" || cell.t === "e") return stored;
    if (cell.t === "s") return this.sharedString(stored);
    if (cell.t === "b") return isTrue(stored.toLowerCase()) ? "TRUE" : "FALSE";
    const format = this.context.formats[Number(cell.s ?? 0)];
    return cell.t === "d" ? isoDate(stored, format?.date) : this.numberText(stored, format);
  }

  private sharedString(stored: string): string {
    const text = this.context.strings.at(Number(stored));
    if (text === undefined) throw damaged(`the text of cell ${cellName(this.row, this.index)} is missing`);
    return text;
  }

  private numberText(stored: string, { date, minDigits = 0 }: NumberFormat = {}): string {
    const asDate = date && serialDate(Number(stored), date, this.context.uses1904);
    if (asDate) return asDate;
    const text = plainNumber(stored);
    this.hasFractions ||= text.includes(".");
    if (text.length < minDigits && /^\d+$/.test(text))
      this.notes.addPaddedNumber(this.row, this.index, text, minDigits);
    return text;
  }
}
