/**
 * Keeps one table's view on the same rows and columns while the file changes. Where it cannot follow a change, it
 * builds the view again from its options.
 */
import type { CsvDocument } from "../../document/csv-document";
import type { Edit } from "../../edits/edit";
import type { FileFlavor } from "../../syntax/flavor";
import type { TableChange, ViewedDocument } from "../changes/change";
import { columnAfter } from "../changes/column-changes";
import type { ViewOptions } from "../protocol";
import type { TableFile } from "../table-host";
import { countRows, reachRow, type Work } from "../work";
import { isDefaultView } from "./arrange";
import { HeaderTracker } from "./header-tracker";
import { type Renumbering, rowsAdded, rowsRemoved } from "./renumbering";
import { View } from "./view";

/** `by` rows were added after row `after`, or removed if that is negative. */
export interface Shift {
  readonly after: number;
  readonly by: number;
}

interface TextChange {
  /** Empty if the text was read again as a whole. */
  readonly edits: readonly Edit[];
  /** The row count before the change. Undefined if the file had not been checked to its end. */
  readonly rowsBefore: number | undefined;
}

/** A longer edit is a bulk change, which neither adds nor removes rows at one place. */
const LONGEST_REPLACEMENT = 4096;

export class LiveView {
  /** Grows when the text changes, or a position comes to hold another row. */
  version = 1;
  view = View.DEFAULT;
  /** The file has been read to its end once, so counting its rows again is quick. */
  wasEverCounted = false;
  private changes: TextChange[] = [];
  private textVersion: number;
  /** Some changes were not followed, so the view must be built again. */
  private needsRebuild = false;
  private reading: string;
  private headers: readonly string[] = [];
  private readonly header = new HeaderTracker();
  /** The row count. It is kept while the file is checked again, so that the table does not shrink and grow. */
  private rows = 0;
  private isCounted = false;

  constructor(private readonly file: TableFile) {
    this.textVersion = file.version;
    this.reading = readingOf(file.document);
  }

  get options(): ViewOptions {
    return this.view.options;
  }

  get isBehind(): boolean {
    return this.changes.length > 0 || this.needsRebuild || this.reading !== readingOf(this.file.document);
  }

  /** The document and its row order, as far as it is checked. Read it only while `isBehind` is false. */
  get viewed(): ViewedDocument {
    const { document } = this.file;
    const known = document.frontier.row - 1;
    this.isCounted ||= document.isIndexed;
    this.wasEverCounted ||= this.isCounted;
    this.rows = document.isIndexed ? known : Math.max(this.rows, known);
    return { document, order: this.view.orderIn(document, this.rows) };
  }

  /** Does some work once the rows up to that position can be read without a stall. */
  *within<Result>(position: number, work: (viewed: ViewedDocument) => Work<Result>): Work<Result> {
    const { document, order } = this.viewed;
    yield* reachRow(document, order.isSorted || position > order.size ? Infinity : order.lastRowAt(position));
    return yield* work(this.viewed);
  }

  show(view: View): void {
    if (!isDefaultView(view.options) || !isDefaultView(this.options)) this.version++;
    this.view = view;
    this.noteHead();
  }

  noteChange(edits: readonly Edit[]): void {
    if (this.file.version === this.textVersion) return;
    this.textVersion = this.file.version;
    this.version++;
    this.changes.push({ edits, rowsBefore: this.view.rows ?? (this.isCounted ? this.rows : undefined) });
    this.isCounted = false;
    this.header.takeEdits(edits);
  }

  /** Call this before `catchUp`: it may change the document, which must not happen while that runs. */
  followHeader(): void {
    const row = this.changes.length > 0 ? this.header.newRowIn(this.file.document) : undefined;
    if (row === undefined) return;
    this.file.followHeader(row);
    this.reading = readingOf(this.file.document);
  }

  /** Updates the view for the changes so far. `own` is this table's change, if it has just made one. */
  *catchUp(own?: TableChange): Work<Shift | undefined> {
    const { document } = this.file;
    const [change, ...more] = this.changes.splice(0);
    const isReadAlike = this.reading === readingOf(document);
    const canFollow = !this.needsRebuild && more.length === 0 && (own !== undefined || isReadAlike);
    if (!change && !this.needsRebuild) this.version++;
    this.needsRebuild = true;
    const place = change && !own ? onlyPlaceOf(change.edits) : undefined;
    const shift = canFollow && place ? yield* shiftAt(document, place, change?.rowsBefore) : undefined;
    let { view } = this;
    const rows = canFollow ? (own?.rows ?? (shift && this.renumberingFor(shift))) : undefined;
    if (rows) view = yield* view.renumbered(document, rows);
    view = yield* view.withColumns(document, (column) => this.columnNow(column, canFollow ? own : undefined));
    const rowCount = view.rows === undefined ? undefined : yield* countRows(document);
    // Someone else's bulk change, such as the undo of a sort, may have put any row anywhere.
    const isAfresh = !canFollow || !(own ?? place) || own?.endsSort || view.rows !== rowCount;
    this.view = isAfresh
      ? yield* View.of(document, own?.endsSort ? { ...view.options, sort: null } : view.options)
      : view;
    this.rows = isReadAlike ? this.rows + (rows?.growth ?? 0) : 0;
    this.reading = readingOf(document);
    this.noteHead();
    this.needsRebuild = false;
    return shift;
  }

  /** Falls back to the default view, which works even if the end of the file cannot be read. */
  reset(): void {
    this.version++;
    this.view = View.DEFAULT;
    this.changes = [];
    this.reading = readingOf(this.file.document);
    this.needsRebuild = false;
  }

  private noteHead(): void {
    this.headers = this.file.document.layout.headers;
    this.header.note(this.file.document);
  }

  private renumberingFor({ after, by }: Shift): Renumbering {
    if (by < 0) return rowsRemoved([{ first: after + 1, last: after - by }]);
    const order = this.view.orderIn(this.file.document, this.rows);
    return rowsAdded(after, by, after < order.firstRow ? 0 : order.locate(after));
  }

  /** After someone else's change, such as an undo, a column is known by its header. */
  private columnNow(column: number, own: TableChange | undefined): number {
    if (own) return own.columns ? columnAfter(own.columns, column) : column;
    const { headers } = this.file.document.layout;
    const header = this.headers[column - 1];
    if (header === undefined || headers[column - 1] === header) return column;
    return headers.indexOf(header) + 1 || (headers.length < this.headers.length ? 0 : column);
  }
}

/** A key made of the parts of a flavor that decide where rows and cells are. */
function readingOf({ flavor }: { readonly flavor: FileFlavor }): string {
  const { delimiter, quote, escape, header, comment, fenced, footer, encoding } = flavor;
  return JSON.stringify([delimiter, quote, escape, header, comment, fenced, footer, encoding]);
}

function onlyPlaceOf([edit, other]: readonly Edit[]): Edit | undefined {
  return edit && !other && Math.min(edit.end - edit.start, edit.text.length) <= LONGEST_REPLACEMENT ? edit : undefined;
}

function* shiftAt(document: CsvDocument, edit: Edit, rowsBefore: number | undefined): Work<Shift | undefined> {
  if (rowsBefore === undefined) return undefined;
  const by = (yield* countRows(document)) - rowsBefore;
  if (by === 0) return undefined;
  const row = document.rowAt("offset", edit.start)?.row;
  return { after: row ? row.number - Number(edit.start <= row.start) : 0, by };
}
