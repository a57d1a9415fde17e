/**
 * Joins a file's flavor, its head and its rules into what the checks need: how many columns there are, and each one's
 * header and field. A Layout does not change; an edit near the top of the file makes a new one.
 */
import { guessColumn } from "../columns/guess-column";
import { asAbsent } from "../rules/absent-field";
import { readerOf } from "../rules/cell-reading";
import { declaredType } from "../rules/declared-column";
import { fillPlaceholders } from "../rules/header-pattern";
import { type Field, NO_RULES, type Rules, type TableContext } from "../rules/model";
import { namesOf, placeFields } from "../rules/placement";
import type { DeclaredKind } from "../sniffer/decimal-mark";
import { SNIFF_LENGTH, sniffFlavor } from "../sniffer/sniff";
import { assertUsable, type Certainty, type FileFlavor, mergeStated, type StatedFlavor } from "../syntax/flavor";
import { headerKey } from "../syntax/header-key";
import type { ScannedRow } from "../syntax/scanned-row";
import { trimEdges } from "../text/characters";
import { cellKind, type CellKind } from "../values/cell-kind";
import type { DecimalMark } from "../values/number";
import { classifyBelowHeader, countStackedRows, type NonDataKind } from "./below-header";
import { expectedWidth, hasRowLabels, type TableHead } from "./head";
import { shortestRow } from "./short-rows";

/** Enough to tell what a row is, and few enough to keep typing near the top of a wide file cheap. */
const MAX_GUESSED_COLUMNS = 100;

export interface LayoutOptions {
  readonly rules?: Rules | undefined;
  /** Wins over the rules' flavor. */
  readonly flavor?: StatedFlavor | undefined;
  readonly fileName?: string | undefined;
}

/** `text` must hold the first `SNIFF_LENGTH` characters of the file, or all of it. */
export function flavorOf(text: string, { rules = NO_RULES, flavor, fileName }: LayoutOptions): FileFlavor {
  // A Table Schema describes every row of its file.
  const stated = mergeStated(rules.isTableSchema ? { footer: false } : {}, rules.flavor, flavor);
  assertUsable(stated);
  const knownHeaders = rules.fields.flatMap(namesOf);
  const declaredKinds = (headers: readonly string[] | undefined): DeclaredKind[] =>
    placeFields(rules, headers).map(declaredKind);
  // The rules describe the file that was expected. Only a delimiter stated for this very file vouches for it.
  const mayRefuse = flavor?.delimiter === undefined;
  const sniffed = sniffFlavor(text.slice(0, SNIFF_LENGTH), {
    stated,
    knownHeaders,
    declaredKinds,
    fileName,
    mayRefuse,
  });
  const joinedHeader = rules.joinedHeader?.rows.at(-1) === sniffed.header ? rules.joinedHeader : undefined;
  return { ...sniffed, joinedHeader, realignsHeader: sniffed.recovery && !rules.isTableSchema };
}

function declaredKind(field: Field | undefined): DeclaredKind {
  if (field?.list) return "list";
  const kind = field && declaredType(field, { decimal: "." })?.kind;
  return kind === "number" ? kind : undefined;
}

/** The kinds of the first data row's cells. `passed-over` compares rows with them, so a change to them matters. */
function firstKinds({ sample }: TableHead): CellKind[] | undefined {
  return sample[0]?.cells.map(({ text }) => cellKind(text.trim()));
}

export class Layout implements TableContext {
  readonly decimal: DecimalMark;
  readonly decimalCertainty: Certainty;
  readonly width: number;
  /** The fewest cells that a row may have. It is `width`, unless the rules allow short rows. */
  readonly minWidth: number;
  /** Trimmed. None without a header row. */
  readonly headers: readonly string[];
  /** Each column's field. It may be shorter than a row, or without a header longer. */
  readonly fields: readonly (Field | undefined)[];
  readonly absentFields: readonly Field[];
  /** The first rows below the header, from `row` to `lastRow`, if they seem to be no data. */
  readonly belowHeader: { readonly row: number; readonly lastRow: number; readonly kind: NonDataKind } | undefined;
  readonly skippedNumbers: ReadonlySet<number>;
  /** For each column, how its cells are read before rules see them, if not as they stand. */
  readonly readers: readonly (((value: string) => string) | undefined)[];
  private foundValueColumns: number[] | undefined;
  private indexes: Map<string, number> | undefined;

  constructor(
    readonly flavor: FileFlavor,
    readonly rules: Rules,
    readonly head: TableHead,
  ) {
    this.decimal = flavor.decimal;
    this.decimalCertainty = flavor.guesses?.decimal ?? "stated";
    this.width = expectedWidth(head, rules.fieldsOrder?.length ?? rules.fields.length);
    this.headers = head.names?.map(trimEdges) ?? [];
    this.fields = placeFields(rules, flavor.header === false ? undefined : this.headers);
    this.minWidth = rules.shortRows ? shortestRow(head, this.fields, this.width) : this.width;
    this.readers = this.fields.map((field) => field && readerOf(field, this.decimal));
    const placed = new Set(this.fields.slice(0, this.width).map((field) => field?.name));
    this.absentFields = rules.fields
      .filter((field) => !placed.has(field.name))
      .map((field) => asAbsent(field, (name) => this.indexOf(name) >= 0));
    this.skippedNumbers = new Set(rules.skipRows.filter((row) => typeof row === "number"));

    const [first, ...later] = head.sample;
    const cells = first?.cells.map(({ text }) => text) ?? [];
    const knownHeaders = rules.fields.flatMap(namesOf);
    const findValueColumns = (): number[] => this.columnsOfValues(later);
    const stacked = countStackedRows(this.headers, head.sample, (rows) => this.columnsOfValues(rows));
    const kind =
      stacked > 0
        ? "second-header"
        : head.header && classifyBelowHeader({ cells, headers: this.headers, findValueColumns, knownHeaders });
    this.belowHeader = kind && {
      row: first?.number ?? 0,
      lastRow: head.sample[Math.max(0, stacked - 1)]?.number ?? 0,
      kind,
    };
  }

  /** The columns that hold numbers, dates or addresses above the first blank row. */
  get valueColumns(): readonly number[] {
    const { sample } = this.head;
    const block = (): ScannedRow[] => sample.filter(({ number }, nth) => number - nth === sample[0]?.number);
    return (this.foundValueColumns ??= block().length > 1 ? this.columnsOfValues(block()) : []);
  }

  /** The columns that the rules say nothing of, or that keep their `suspects`. A null in `fieldsOrder` asks for no check at all. */
  get undeclaredIndexes(): number[] {
    const all = Array.from({ length: this.width }, (_, index) => index);
    return all.filter((index) => {
      const field = this.fields[index];
      return field ? field.suspects === true : this.rules.fieldsOrder?.[index] !== null;
    });
  }

  indexOf(name: string): number {
    const indexes = (this.indexes ??= this.indexNames());
    return indexes.get(`=${name}`) ?? indexes.get(`~${headerKey(name)}`) ?? -1;
  }

  /** Whether rules check the column's cells without their outer spaces. */
  trims(index: number): boolean {
    return this.fields[index]?.trim ?? this.rules.trim;
  }

  labelOf(index: number): string {
    const field = this.fields[index];
    return field?.title ?? field?.name ?? (this.headers[index] || `column ${index + 1}`);
  }

  /** Whether any of these rows would be checked differently if it had another number. */
  dependsOnNumbers(first: number, last: number): boolean {
    if (first <= (this.belowHeader?.lastRow ?? Number(this.flavor.header))) return true;
    for (const row of this.skippedNumbers) if (row >= first && row <= last) return true;
    return false;
  }

  /** Whether the two, under the same flavor and rules, find the same problems in every row. */
  checksLike(other: Layout): boolean {
    const facts = ({ head, width, minWidth, headers, belowHeader, valueColumns }: Layout): string =>
      JSON.stringify([
        head.firstRow,
        head.misfit,
        width,
        minWidth,
        headers,
        belowHeader,
        valueColumns,
        firstKinds(head),
        hasRowLabels(head),
      ]);
    return facts(this) === facts(other);
  }

  private columnsOfValues(rows: readonly ScannedRow[]): number[] {
    const { width, decimal, headers } = this;
    const whole = rows.filter(({ cells }) => cells.length === width);
    return Array.from({ length: Math.min(width, MAX_GUESSED_COLUMNS) }, (_, index) => index).filter((index) => {
      const cells = whole.map((row) => row.cellText(index).trim()).filter((cell) => cell !== "");
      const { kind } = guessColumn(cells, { decimal, header: headers[index], minShare: 1 }).type;
      const holdsAddresses = cells.length > 0 && cells.every((cell) => cellKind(cell) === "address");
      return kind === "integer" || kind === "number" || kind === "date" || holdsAddresses;
    });
  }

  /** Later entries win: a field's name over a header, that over a field's other names, and the first of two equal headers. */
  private indexNames(): Map<string, number> {
    const headers = this.headers.map((header, index) => [header, index] as const);
    const namesBy = (namesFor: (field: Field) => string[]): (readonly [string, number])[] =>
      this.fields
        .slice(0, this.width)
        .flatMap((field, index) =>
          field ? namesFor(field).map((name) => [fillPlaceholders(name, field.bindings), index] as const) : [],
        );
    const [otherNames, names] = [namesBy(namesOf), namesBy(({ name }) => [name])];
    const entries = [...otherNames.reverse(), ...headers.reverse(), ...names.reverse()];
    return new Map(
      entries.flatMap(([name, index]) => [[`=${name}`, index] as const, [`~${headerKey(name)}`, index] as const]),
    );
  }
}
