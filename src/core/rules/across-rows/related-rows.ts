/**
 * The other rows that a row's rules can read: the first of its group, and those that its cells refer to. Their cells
 * get column indexes of their own, so every rule that compares columns also works across rows. Of each key only the
 * cells that some rule reads are remembered, so memory grows with the keys alone.
 */
import { type Fold, folderOf } from "../cell-reading";
import { columnsMatching } from "../header-pattern";
import type { ColumnContext, EarlierRow, Field, Reference, RowValues, TableContext } from "../model";

/** Indexes from here on are cells of other rows. No row has so many cells. */
const FIRST_RELATED_INDEX = 2 ** 28;
/** What a rule calls the first row of the group, as in `first.Title`. */
export const GROUP_PREFIX = "first.";
const SEPARATOR = "\0";
const SHOWN_LENGTH = 64;

/** Finds rows by their cell in one column. */
class RowsByKey {
  /** Some rule asks for keys that may come later in the file. */
  isSoughtAhead = false;
  private readonly fold: Fold;
  private readonly remembered: { readonly index: number; readonly shorten: Fold }[] = [];
  /** Where each cell is in `remembered`, by its `shorten` and its column. */
  private readonly places = new Map<Fold, Map<number, number>>();
  private lastRead: { readonly cells: string; readonly values: readonly string[] } | undefined;

  constructor(
    private readonly index: number,
    field: Field | undefined,
  ) {
    this.fold = folderOf(field?.compareAs);
  }

  /** Has a cell remembered of each key's first row. Gives the reader of that cell. */
  remember(index: number, shorten: Fold): (earlier: EarlierRow) => string {
    const places = this.places.get(shorten) ?? new Map<number, number>();
    const nth = places.get(index) ?? this.remembered.push({ index, shorten }) - 1;
    this.places.set(shorten, places.set(index, nth));
    return ({ cells }) => {
      if (this.lastRead?.cells !== cells) this.lastRead = { cells, values: cells.split(SEPARATOR) };
      return this.lastRead.values[nth] ?? "";
    };
  }

  note(row: RowValues, withCells: boolean): void {
    const value = row.value(this.index);
    if (value === "") return;
    const cells = (): string =>
      this.remembered.map(({ index, shorten }) => withoutSeparator(shorten(row.value(index)))).join(SEPARATOR);
    row.earlierRowWith(this, this.fold(value), withCells && this.remembered.length > 0 ? cells : undefined);
  }

  findAbove(value: string, row: RowValues): EarlierRow | undefined {
    return row.others?.find(this, this.fold(value));
  }

  isInFile(value: string, row: RowValues): boolean {
    return row.others?.has(this, this.fold(value)) ?? true;
  }
}

function withoutSeparator(text: string): string {
  // `replaceAll` is slow even where it finds nothing.
  return text.includes(SEPARATOR) ? text.replaceAll(SEPARATOR, "\uFFFD") : text;
}

interface Target {
  /** What a value starts with that names a row in this way, such as `id:`. */
  readonly prefix: string;
  readonly rows: RowsByKey;
}

/** The way from a row to another, by the value in one of its columns. */
export class RowLink {
  /** A row that starts a group has none above it, and stands for its first row itself. */
  constructor(
    readonly from: number,
    readonly targets: readonly Target[],
    readonly isGroup: boolean,
  ) {}

  /** The row above that this one is linked to. */
  follow(row: RowValues, value = row.value(this.from)): EarlierRow | undefined {
    return this.lookUp(row, value, (_, earlier) => earlier);
  }

  /** Whether any row of the file has the key. */
  isInFile(row: RowValues, value: string): boolean {
    return this.targets.some(
      ({ prefix, rows }) => value.startsWith(prefix) && rows.isInFile(value.slice(prefix.length), row),
    );
  }

  /** Must be called before any row is checked, if `isInFile` will be. */
  lookAhead(): void {
    for (const { rows } of this.targets) rows.isSoughtAhead = true;
  }

  /** The reader of a cell in the linked row. */
  cellReader(index: number, shorten: Fold): (row: RowValues) => string {
    const readers = this.targets.map(({ rows }) => rows.remember(index, shorten));
    const read = (nth: number, earlier: EarlierRow): string | undefined => readers[nth]?.(earlier);
    return (row) => this.lookUp(row, row.value(this.from), read) ?? (this.isGroup ? shorten(row.value(index)) : "");
  }

  private lookUp<Result>(
    row: RowValues,
    value: string,
    read: (nth: number, earlier: EarlierRow) => Result,
  ): Result | undefined {
    if (value === "") return undefined;
    let nth = 0;
    for (const { prefix, rows } of this.targets) {
      const earlier = value.startsWith(prefix) ? rows.findAbove(value.slice(prefix.length), row) : undefined;
      if (earlier) return read(nth, earlier);
      nth++;
    }
    return undefined;
  }
}

/** A cell of another row, as a rule names it: `first.Title`, `Parent.Type`. */
export interface RelatedCell {
  readonly link: RowLink;
  /** Its column. */
  readonly index: number;
  readonly label: string;
  readonly read: (row: RowValues) => string;
}

/** A column's context as the checker gives it. `related` is absent where rules are compiled for a cell alone. */
export interface RelatedContext extends ColumnContext {
  readonly related?: RelatedRows | undefined;
}

/** One for a file. Rules ask for what they need while they are compiled, and only that is remembered. */
export class RelatedRows {
  private readonly byColumn = new Map<number, RowsByKey>();
  private readonly links = new Map<number, RowLink>();
  private readonly cells: RelatedCell[] = [];
  private readonly indexes = new Map<string, number>();
  private readonly patterns = new Set<string>();
  private groupLink: RowLink | undefined;

  constructor(
    private readonly table: TableContext,
    private readonly groupBy: string | undefined,
  ) {}

  /** Whether a row's problems may depend on the rows below it. */
  get looksAhead(): boolean {
    return [...this.byColumn.values()].some(({ isSoughtAhead }) => isSoughtAhead);
  }

  /** A row without a key, as every row of a file that lacks the column, is a group of its own. */
  get group(): RowLink {
    if (this.groupLink) return this.groupLink;
    const index = this.groupBy === undefined ? -1 : this.table.indexOf(this.groupBy);
    return (this.groupLink = new RowLink(index, this.targetsOf([{ prefix: "", column: this.groupBy }]), true));
  }

  /** Undefined unless the column's field has `references`. */
  linkFrom(index: number): RowLink | undefined {
    const references = this.table.fields[index]?.references;
    if (!references) return undefined;
    const link = this.links.get(index) ?? new RowLink(index, this.targetsOf(references), false);
    this.links.set(index, link);
    return link;
  }

  /** Parts a name such as `Parent.Type` into its link and its column's name. */
  split(name: string): { link: RowLink; column: string } | undefined {
    if (this.groupBy !== undefined && name.startsWith(GROUP_PREFIX))
      return { link: this.group, column: name.slice(GROUP_PREFIX.length) };
    for (let dot = name.indexOf("."); dot >= 0; dot = name.indexOf(".", dot + 1)) {
      const link = this.linkFrom(this.table.indexOf(name.slice(0, dot)));
      if (link) return { link, column: name.slice(dot + 1) };
    }
    return undefined;
  }

  /** The index that stands for a column's cell in the linked row. */
  indexOf(link: RowLink, index: number): number {
    const key = `${link.isGroup ? "" : link.from} ${index}`;
    const known = this.indexes.get(key);
    if (known !== undefined) return known;
    const label = `${link.isGroup ? "the first row" : this.table.labelOf(link.from)}'s ${this.table.labelOf(index)}`;
    const count = this.cells.push({ link, index, label, read: link.cellReader(index, folderOf("exact")) });
    this.indexes.set(key, FIRST_RELATED_INDEX + count - 1);
    return FIRST_RELATED_INDEX + count - 1;
  }

  /** Has every cell remembered that a name with placeholders may come to mean, once rows are being checked. */
  rememberMatches(link: RowLink, pattern: string): void {
    const key = `${link.isGroup ? "" : link.from} ${pattern}`;
    if (this.patterns.has(key)) return;
    this.patterns.add(key);
    for (const { index } of columnsMatching(pattern, this.table.fields)) this.indexOf(link, index);
  }

  /** Undefined for the index of an ordinary column. */
  cellAt(index: number): RelatedCell | undefined {
    return index < FIRST_RELATED_INDEX ? undefined : this.cells[index - FIRST_RELATED_INDEX];
  }

  /** Makes the row known to those below it. */
  note(row: RowValues): void {
    if (this.byColumn.size > 0) for (const rows of this.byColumn.values()) rows.note(row, true);
  }

  /** Makes the row's keys known to those above it, in a first pass over the file. */
  noteAhead(row: RowValues): void {
    for (const rows of this.byColumn.values()) if (rows.isSoughtAhead) rows.note(row, false);
  }

  private targetsOf(references: readonly (Reference | { prefix: string; column: undefined })[]): Target[] {
    return references.flatMap(({ prefix, column }) => {
      const index = column === undefined ? -1 : this.table.indexOf(column);
      if (index < 0) return [];
      const rows = this.byColumn.get(index) ?? new RowsByKey(index, this.table.fields[index]);
      this.byColumn.set(index, rows);
      return { prefix, rows };
    });
  }
}

/** A long text as its start and a hash of the whole, which is enough to show it and to tell it from another. */
export function fingerprint(text: string): string {
  if (text.length <= SHOWN_LENGTH) return text;
  // FNV-1a.
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `${text.slice(0, SHOWN_LENGTH)}${text.length}:${hash}`;
}
