/** Reads the CSV files that rules name: dictionaries, and the tables behind `exists` and foreign keys. */
import { CsvError } from "../../errors";
import { SNIFF_LENGTH, sniffFlavor, type SniffOptions } from "../../sniffer/sniff";
import { UNCLOSED_QUOTE } from "../../syntax/cell-flags";
import type { Flavor } from "../../syntax/flavor";
import { headerKey } from "../../syntax/header-key";
import { readPrologue } from "../../syntax/prologue";
import { cursorOver, type RowCursor } from "../../syntax/row-cursor";
import type { ScannedRow } from "../../syntax/scanned-row";
import type { Param, ParamId } from "../dictionary";

/** A cursor over a CSV file that rules refer to. */
export function openTable(text: string, options: SniffOptions): RowCursor {
  const flavor = sniffFlavor(text.slice(0, SNIFF_LENGTH), options);
  const { length, firstLine } = readPrologue(text);
  return cursorOver(text.slice(length), flavor, 0, { offset: length, row: 1, line: firstLine });
}

const ID_HEADERS = ["id", "code", "key"];
const VALUE_HEADERS = ["value", "name", "label", "title"];
const ALIAS_HEADER = /^(?:alias(?:es)?|synonyms?)\d*$/;
const MAX_TITLE_ROWS = 10;

export const ALIAS_DELIMITER = /[;|]/;

/** Which column holds what. `id` is -1 if each value is its own id. */
interface Columns {
  readonly id: number;
  readonly value: number;
  readonly aliases: readonly number[];
}

/** A dictionary in a CSV file: under headers such as `id,value,alias`, or without headers in that order. */
export class CsvDictionary {
  readonly params: Param[] = [];
  readonly flavor: Flavor;
  readonly columns: Columns;
  readonly width: number;
  readonly header: ScannedRow | undefined;

  constructor(
    private readonly text: string,
    private readonly fileName: string,
  ) {
    const first = this.firstRow();
    const titles = first ? titlesOf(first) : [];
    const named = namedColumns(titles);
    this.flavor = (first ?? this.open()).flavor;
    this.width = Math.max(1, titles.length);
    this.header = named && first;
    this.columns =
      named ??
      (this.width > 1 ? { id: 0, value: 1, aliases: [...titles.keys()].slice(2) } : { id: -1, value: 0, aliases: [] });
    for (const { param } of this.entries()) this.params.push(param);
  }

  /** The row of each of these entries, by its id as a string. */
  rowsOf(ids: readonly ParamId[]): Map<string, ScannedRow> {
    const wanted = new Set(ids.map(String));
    const rows = new Map<string, ScannedRow>();
    for (const { param, cursor } of this.entries())
      if (wanted.has(String(param.id))) rows.set(String(param.id), cursor.snapshot());
    return rows;
  }

  /** Every row that is not blank, from the header on. */
  *rows(): Generator<RowCursor> {
    for (const cursor of this.filledRows()) if (cursor.row >= (this.header?.number ?? 0)) yield cursor;
  }

  /** The first row, or a header below titles. That must be unmistakable, since "Name" or "Key" may be an entry. */
  private firstRow(): ScannedRow | undefined {
    const top: ScannedRow[] = [];
    for (const cursor of this.filledRows()) if (top.push(cursor.snapshot()) > MAX_TITLE_ROWS) break;
    const namesColumns = (row: ScannedRow, nth: number): boolean => {
      const titles = titlesOf(row).filter(Boolean);
      const known = titles.filter(isKnownTitle).length;
      if (known === 0 || nth === 0) return known > 0 && titles.length > 1;
      const standsApart = nth === 1 && row.number > (top[0]?.number ?? 0) + 1 && titles.includes("value");
      const isWider = top.slice(0, nth).every((above) => titlesOf(above).filter(Boolean).length === 1);
      return known > 1 || standsApart || (titles.length > 1 && isWider && isKnownTitle(titles[0] ?? ""));
    };
    return top.find(namesColumns) ?? top[0];
  }

  /** The header itself, a copy of it as joined files have, or a second row of column names right below it. */
  private isHeader(row: number, cells: readonly string[], titles: readonly string[]): boolean {
    if (!this.header || row === this.header.number) return this.header !== undefined;
    const isName = (cell: string, index: number): boolean => {
      const key = headerKey(cell);
      return key === titles[index] || (row - 1 === this.header?.number && isKnownTitle(key));
    };
    if (!isName(cells[this.columns.value] ?? "", this.columns.value)) return false;
    return cells.filter(Boolean).length > 1 && cells.every((cell, index) => cell === "" || isName(cell, index));
  }

  private *filledRows(): Generator<RowCursor> {
    const cursor = this.open();
    while (cursor.next()) {
      if (cursor.scanner.rowFlags & UNCLOSED_QUOTE) {
        throw new CsvError(`A quote on line ${cursor.line} of ${this.fileName} is not closed.`);
      }
      if (cursor.kind === "data") yield cursor;
    }
  }

  private open(): RowCursor {
    return openTable(this.text, { stated: { header: false }, fileName: this.fileName });
  }

  private *entries(): Generator<{ param: Param; cursor: RowCursor }> {
    const { columns } = this;
    const titles = this.header ? titlesOf(this.header) : [];
    for (const cursor of this.rows()) {
      const cells = cursor.cellTexts();
      const cell = (index: number): string => cells[index]?.trim() ?? "";
      const value = cell(columns.value);
      if (value === "" || this.isHeader(cursor.row, cells, titles)) continue;
      const id = columns.id < 0 ? value : idOf(cell(columns.id) || value);
      const alias = columns.aliases
        .flatMap((index) => cell(index).split(ALIAS_DELIMITER))
        .map((text) => text.trim())
        .filter(Boolean);
      yield { param: alias.length > 0 ? { id, value, alias } : { id, value }, cursor };
    }
  }
}

function titlesOf({ cells }: ScannedRow): string[] {
  return cells.map(({ text }) => headerKey(text));
}

function isKnownTitle(title: string): boolean {
  return ID_HEADERS.includes(title) || VALUE_HEADERS.includes(title) || ALIAS_HEADER.test(title);
}

function namedColumns(titles: readonly string[]): Columns | undefined {
  const indexAmong = (names: readonly string[]): number =>
    titles.indexOf(names.find((name) => titles.includes(name)) ?? "\n");
  const aliases = [...titles.keys()].filter((index) => ALIAS_HEADER.test(titles[index] ?? ""));
  const [id, value] = [indexAmong(ID_HEADERS), indexAmong(VALUE_HEADERS)];
  if (value >= 0) return { id, value, aliases };
  if (id < 0 && aliases.length === 0) return undefined;
  // As in `id,color`.
  const other = titles.findIndex((_, index) => index !== id && !aliases.includes(index));
  return other < 0 ? { id: -1, value: Math.max(id, 0), aliases } : { id, value: other, aliases };
}

/** A plain whole number is a number, as it would be in JSON. */
function idOf(text: string): ParamId {
  return /^(?:0|-?[1-9]\d{0,14})$/.test(text) ? Number(text) : text;
}
