/**
 * Feeds the data rows of one or more files to one `ColumnProfile` for each column, and names the fields. Across files a
 * column is known by its header, or without headers by its place.
 */
import { type CheckResult, isError } from "../checking/check-result";
import type { RowStream } from "../checking/row-stream";
import { CsvError } from "../errors";
import type { Layout } from "../layout/layout";
import type { FieldEntry, RulesFile } from "../rules/file/schema";
import { SURVEY_LENGTH, type SuspectTest } from "../suspects/survey";
import { ESCAPED, TAIL } from "../syntax/cell-flags";
import { headerKey } from "../syntax/header-key";
import { KnownCells } from "../syntax/known-cells";
import { detach, trimEdges } from "../text/characters";
import { ColumnProfile } from "./column-profile";
import { concludeFields, type FieldRules } from "./field-rules";
import { RuleCompiler } from "./type-finder";

/** Further columns get no field, which bounds both the memory and the rules file. */
const MAX_FIELDS = 1000;
const MAX_HASHES = 8 * 1024 * 1024;
const FIRST_RENEWAL = 64 * 1024;
const MAX_SKIPPED_ROWS = 20;
/** One column, such as `id` or `name`, would claim files of every kind. */
const MIN_RECOGNIZED = 2;

export class TableProfile {
  private readonly columns = new Map<string, ColumnProfile>();
  /** The current file's, by index. */
  private current: readonly (ColumnProfile | undefined)[] = [];
  /** Past the top of a file the checker stops looking for suspects, and the columns ask these when they need to. */
  private lateTests: readonly SuspectTest[] | undefined;
  /** The cells that are usual in their columns. It is made anew as the file doubles, since types narrow over time. */
  private usual: KnownCells | undefined;
  private usualSince = 0;
  /** By index: 1 if the column then still counted such cells. */
  private counting = new Uint8Array();
  private files = 0;
  private readonly budget = { left: MAX_HASHES };
  private readonly skippedFirstCells = new Set<string>();

  startFile(layout: Layout): void {
    const ids = columnIds(layout);
    if (ids.length === 0) return;
    if (this.files++ > 0 && !ids.some((id) => this.columns.has(id))) {
      throw new CsvError("It has no column in common with the files before it, so one set of rules cannot fit them.");
    }
    this.lateTests = this.usual = undefined;
    const compiler = new RuleCompiler(layout);
    this.current = ids.map((id, index) => {
      const known = this.columns.get(id);
      known?.startFile(compiler);
      if (known || this.columns.size === MAX_FIELDS) return known;
      const column = new ColumnProfile(layout.headers[index], compiler, this.budget);
      this.columns.set(id, column);
      return column;
    });
  }

  /** Takes in the stream's current row. One without findings makes no string. */
  addRow(stream: RowStream): void {
    const { scanner } = stream.cursor;
    const { text } = scanner;
    if (!this.lateTests && stream.cursor.nextOffset > SURVEY_LENGTH) this.lateTests = stream.checker.takeSuspectTests();
    const { current, lateTests } = this;
    if (stream.result.findings.length > 0 || scanner.count < current.length) {
      this.addOddRow(stream);
      return;
    }
    const usual = this.usualCells(stream);
    const { counting } = this;
    const unusual = usual.findUnknown(scanner);
    const offset = scanner.loadRow() ? scanner.block.offset : undefined;
    for (let index = 0, at = 0; index < current.length; index++) {
      const isKnown = at === unusual || usual.unknown[at] !== index;
      if (!isKnown) at++;
      else if (counting[index] === 0) continue;
      const column = current[index];
      const start = scanner.startOf(index);
      const end = scanner.endOf(index);
      if (column === undefined || (isKnown && start === end)) continue;
      const cell = scanner.flagsOf(index) & (ESCAPED | TAIL) ? scanner.cellText(index) : undefined;
      const isUsual =
        cell === undefined
          ? column.add(text, start, end, lateTests?.[index], isKnown, offset)
          : column.add(cell, 0, cell.length, lateTests?.[index], isKnown);
      if (isUsual && !isKnown) usual.add(scanner, index);
    }
  }

  conclude(): RulesFile {
    const columns = [...this.columns.values()];
    const fields = nameFields(columns, concludeFields(columns, this.files));
    const isShared = ({ header, files }: ColumnProfile): boolean => Boolean(header) && files === this.files;
    const recognize = [...new Set(columns.filter(isShared).flatMap(({ header }) => header ?? []))];
    const skipRows = Array.from(this.skippedFirstCells, (firstCell) => ({ firstCell }));
    return {
      ...(skipRows.length > 0 && { skipRows }),
      fields,
      ...(recognize.length >= MIN_RECOGNIZED && { recognize }),
    };
  }

  private usualCells({ cursor, layout }: RowStream): KnownCells {
    if (this.usual && cursor.nextOffset < 2 * this.usualSince + FIRST_RENEWAL) return this.usual;
    this.usualSince = cursor.nextOffset;
    this.counting = Uint8Array.from(this.current, (column) => Number(column?.countsUsualCells ?? false));
    const columns = this.current.map((column, index) => ({ index, ...column?.types.blindSpots }));
    return (this.usual = new KnownCells(columns, layout.flavor, layout.decimal));
  }

  private addOddRow(stream: RowStream): void {
    const { cursor, result, checker } = stream;
    const values = this.current.map((_, index) => trimEdges(cursor.cellText(index)));
    if (this.skips(result, values) || this.isShifted(stream, values)) return;
    this.current.forEach((column, index) => {
      const value = values[index] ?? "";
      const test = (this.lateTests ?? checker.suspectTests)[index];
      if (hasFinding(result, "encoding", index)) return;
      // Rules see the trimmed value, which is sound if the suspect was a NUL at its edge.
      const isSuspect = hasFinding(result, "suspect-value", index) && value !== "";
      if (isSuspect && test?.passes(value, 0, value.length) === false) column?.addSuspect(value, test);
      else column?.add(value, 0, value.length, this.lateTests?.[index]);
    });
  }

  /** A row of totals or units says nothing of the data, so the rules skip it. */
  private skips(result: CheckResult, values: readonly string[]): boolean {
    const firstCell = hasFinding(result, "non-data-row", -1) ? values.find((value) => value !== "") : undefined;
    if (firstCell === undefined) return false;
    if (this.skippedFirstCells.size < MAX_SKIPPED_ROWS) this.skippedFirstCells.add(detach(firstCell));
    return this.skippedFirstCells.has(firstCell);
  }

  /** A row that fails anyway, with cells in the wrong columns, must not cost every later column its type. */
  private isShifted({ cursor, layout, result }: RowStream, values: readonly string[]): boolean {
    if (cursor.scanner.count === layout.width || !result.findings.some(isError)) return false;
    return values.some((value, index) => value !== "" && this.current[index]?.types.contradicts(value));
  }
}

function hasFinding({ findings }: CheckResult, code: string, index: number): boolean {
  return findings.some((finding) => finding.code === code && finding.index === index);
}

/** What each column is known by in any file. Columns with the same header are told apart by their order. */
function columnIds({ width, headers }: Layout): string[] {
  const counts = new Map<string, number>();
  return Array.from({ length: Math.min(width, MAX_FIELDS) }, (_, index) => {
    const header = headers[index];
    if (header === undefined) return String(index);
    const key = headerKey(header);
    const nth = counts.get(key) ?? 0;
    counts.set(key, nth + 1);
    return `${nth} ${key}`;
  });
}

/** Gives each column's rules a field that will be placed on that column. Columns without rules get none, if they can. */
function nameFields(columns: readonly ColumnProfile[], fields: readonly FieldRules[]): FieldEntry[] {
  const headers = columns.map(({ header }) => header);
  const taken = new Set(headers);
  return fields.flatMap((rules, index): FieldEntry[] => {
    const header = headers[index];
    if (header === undefined) return [{ name: `column ${index + 1}`, ...rules }];
    // Only its position could name a column without a header, and the next file may not keep that.
    if (header === "") return [];
    const isFirst = headers.indexOf(header) === index;
    if (isFirst && !headers.includes(header, index + 1)) {
      return Object.keys(rules).length > 0 ? [{ name: header, ...rules }] : [];
    }
    // Fields with the same header take its columns in order.
    let name = header;
    for (let nth = 2; !isFirst && taken.has(name); nth++) name = `${header} ${nth}`;
    taken.add(name);
    return [{ name, headers: [header], ...rules }];
  });
}
