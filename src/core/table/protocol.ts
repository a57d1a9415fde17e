/**
 * Every message between the table (webview/) and its host, which serves a text document or a file on disk alike.
 *
 * A *row* is a row of the file. A *position* is a place in the view: the rows after filtering and sorting, with a
 * hidden run taking one place. Rows, positions and columns count from 1, and ranges include both ends. A header on
 * row 1 has no position, since it is drawn as the column heads; a header further down keeps its place too.
 *
 * The table sends `open` first and then pulls the rows near its viewport. The host answers every request exactly once,
 * and sends a `table` event whenever anything drawn may have changed; the table then reads its rows again.
 *
 * The table sends one edit at a time, each with the `version` that the user saw, and carries that version forward over
 * its own cell edits. So the host need only refuse, as `stale`, a request whose version is not the current one.
 */
import type { ValueKind } from "../columns/value-type";
import type { CleanUpEdits, CleanUpRequests } from "./clean-up-protocol";
import type { ComparisonRequests, ComparisonView } from "./comparison-protocol";
import type { RuleRequests } from "./rule-protocol";
import type { ColumnView, FieldView, HiddenRun, ProblemView, RowView, TagView } from "./view-model";

/** Text tests ignore letter case, but for `equals` and `hasTag`; all test the trimmed cell. */
export type ColumnFilter =
  | { readonly kind: "contains" | "lacks" | "equals"; readonly text: string }
  /** A param cell with a tag whose label is `text`. */
  | { readonly kind: "hasTag"; readonly text: string }
  /** A tick list. `noneOf` lists what is not ticked. A param cell passes if any of its tags is ticked. */
  | { readonly kind: "oneOf" | "noneOf"; readonly values: readonly string[] }
  /** A null value of the column, such as `NA` among numbers, counts as empty. */
  | { readonly kind: "empty" | "filled" | "invalid" }
  /**
   * A number or date from `min` up to `max`, which is left out if `belowMax`. A null end is open, and a string is what
   * the user typed, which the host reads by the column's type.
   */
  | { readonly kind: "between"; readonly min: Limit; readonly max: Limit; readonly belowMax?: boolean };

type Limit = number | string | null;

export interface RowRange {
  readonly first: number;
  readonly last: number;
}

/**
 * Which rows one table shows, and in what order. As in a spreadsheet, this is worked out on `open` and `setView` and
 * then holds still: editing a cell never moves or hides its row, and a row inserted from the table is shown.
 * With no sort and no filter, what `show` and `hidden` leave out appears as hidden runs; otherwise it is just absent.
 * When rows or columns are inserted, deleted or moved, the host keeps these numbers on the same rows and columns.
 */
export interface ViewOptions {
  readonly show: "all" | "invalid" | "valid" | "warning" | "suspect";
  /** At most one a column; a data row must pass them all. */
  readonly filters: readonly { readonly column: number; readonly test: ColumnFilter }[];
  /** Stable, with numbers and dates in their own order and empty cells last. */
  readonly sort: { readonly column: number; readonly descending: boolean } | null;
  /** Rows that the user hid. */
  readonly hidden: readonly RowRange[];
  /** Runs that the user opened: shown in spite of `show` and `hidden`. */
  readonly expanded: readonly RowRange[];
}

/** A banner above the table: unified line ends, a wrong encoding, broken rules, a missing column. */
export interface Notice extends ProblemView {
  /** Buttons; a click sends `runNoticeAction` with the id. */
  readonly actions: readonly { readonly id: string; readonly title: string }[];
}

/** The result of the check in one line, which says what it rests on. */
export interface FileSummary {
  readonly text: string;
  /** The worst problem's severity. Without problems: `valid` if rules checked the rows, else `unchecked`. */
  readonly level: ProblemView["severity"] | "valid" | "unchecked";
}

export interface TableColumnView extends ColumnView {
  /** Declared, or guessed from the first rows. Numbers are drawn flush right. */
  readonly kind: ValueKind;
}

export interface TableState {
  /**
   * Grows when the text changes or a position comes to hold another row, and only then: not when the rules change,
   * nor when more of a big file has been read.
   */
  readonly version: number;
  /** How many positions the view has. It grows, with `counts`, while `complete` is false. */
  readonly positions: number;
  /**
   * Data rows of the whole file, whatever the view. A row that the rules skip is neither valid nor invalid, and no row
   * is valid while the file lacks a required column.
   */
  readonly counts: Readonly<Record<ViewOptions["show"], number>>;
  /** Whether any rule checks the rows. If none does, the `valid` ones are called well formed. */
  readonly hasRules: boolean;
  /** Null while the check runs. */
  readonly summary: FileSummary | null;
  /** The whole file has been indexed and checked. */
  readonly complete: boolean;
  /** As many as the widest row known has cells. */
  readonly columns: readonly TableColumnView[];
  /** Every field of the rules, on a column or not. */
  readonly fields: readonly FieldView[];
  /** The rules file's base name; null when there is none. */
  readonly rulesFile: string | null;
  /** Whether the less certain suspects are shown too. */
  readonly thorough?: boolean | undefined;
  readonly headerRow: number | null;
  /** Where the view shows a header that has rows above it. Otherwise 0, the position of the heads. */
  readonly headerPosition: number;
  /** How many positions at the end of the view are a footer, or the blank rows above it. 0 until `complete`. */
  readonly footerSize: number;
  /** For the toolbar: `; · UTF-8 · CRLF · header row 1`. */
  readonly flavor: string;
  readonly view: ViewOptions;
  /** Says so if the order of the sorted column rests on a doubtful guess. */
  readonly sortDoubt: string | null;
  /** Present if the table compares the file with an older one. */
  readonly comparison?: ComparisonView;
  readonly notices: readonly Notice[];
  /** Why no edit can be made now, as a sentence; null when the file can be edited. */
  readonly readOnly: string | null;
  /** What this host cannot do, each with the sentence that says so. `sort` and `filter` are parts of `setView`. */
  readonly unavailable: Readonly<Partial<Record<Method | "sort" | "filter", string>>>;
}

export interface CellPosition {
  readonly position: number;
  readonly column: number;
}

export interface CellAddress {
  readonly row: number;
  readonly column: number;
}

/** The rows at positions `top` to `bottom`. Hidden runs among them are passed over. */
export interface Positions {
  readonly top: number;
  readonly bottom: number;
  /** Further ranges, which may overlap. */
  readonly more?: readonly Positions[];
}

/** A selection. `columns` ascend, and leave out those that the user hid. */
export interface CellSelection extends Positions {
  readonly columns: readonly number[];
  readonly more?: readonly CellSelection[];
}

/** The figures of the selected cells, as text. Each but `count` is absent where it means nothing. */
export interface SelectionFigures {
  /** The cells that are not empty. */
  readonly count: string;
  readonly sum?: string;
  readonly mean?: string;
  readonly min?: string;
  readonly max?: string;
}

/** Says that a request writes text that is being typed. All writes of one draft make one undo step. */
export interface DraftWrite {
  readonly id: number;
  /** The user is still typing, and must not be asked anything. */
  readonly isEarly: boolean;
}

export interface FindQuery {
  readonly text: string;
  readonly matchCase: boolean;
  readonly wholeCell: boolean;
  /** A bad pattern fails the request, with a message. A replacement is written as in VS Code's own find widget. */
  readonly regex: boolean;
  /** Where to look; null for every column. */
  readonly columns: readonly number[] | null;
}

/** One problem with its quick-fixes, titled and ordered as in the text editor. */
export interface FixGroup extends ProblemView {
  /** An id holds until the next `listFixes`. */
  readonly fixes: readonly { readonly id: number; readonly title: string }[];
}

/** What to do with a missing value. `value` is a dictionary value; `add` puts the token in the dictionary. */
export type MissingAction =
  { readonly kind: "replace"; readonly value: string } | { readonly kind: "ignore" | "add" | "remove" };

export interface MissingValueView {
  readonly text: string;
  readonly count: number;
  /** Dictionary values, best first. */
  readonly suggestions: readonly string[];
  /** What the rules already say; null while undecided. */
  readonly decision: MissingAction | null;
  /** Its first occurrence. */
  readonly row: number;
  readonly column: number;
}

export interface MissingField {
  readonly field: FieldView;
  /** Undecided ones first, then the commonest first; at most 500. */
  readonly values: readonly MissingValueView[];
  /** How many distinct values `values` leaves out. */
  readonly more: number;
}

export interface MissingChoice {
  /** The field's name. */
  readonly field: string;
  readonly text: string;
  readonly decision: MissingAction;
}

/** A bar of a profile; clicking it filters the column by `test`. */
export interface Bar {
  readonly label: string;
  readonly count: number;
  readonly test: ColumnFilter;
}

/** One column over all data rows, whatever the view. */
export interface Profile {
  /** `link` is text that consists of addresses. */
  readonly type: ValueKind | "link" | "empty";
  /** The rules name no type. */
  readonly isGuessed: boolean;
  readonly rows: number;
  readonly empty: number;
  readonly invalid: number;
  /** Of values, or of tags in a param column. A lower bound if `distinctCapped`. */
  readonly distinct: number;
  readonly distinctCapped: boolean;
  /** At most 20 values or tags, the commonest first. */
  readonly commonest: readonly Bar[];
  /** The earliest and the latest, as the column writes them. Null unless the type is `date`. */
  readonly dates: { readonly first: string; readonly last: string } | null;
  /** Null unless the type is `integer` or `number`. The histogram has at most 20 bars, ascending. */
  readonly numbers: {
    readonly min: number;
    readonly max: number;
    readonly mean: number;
    readonly histogram: readonly Bar[];
  } | null;
}

interface Call<Params, Result = null> {
  readonly params: Params;
  readonly result: Result;
}

interface Versioned {
  readonly version: number;
}

/**
 * A change to the file: one minimal edit, one undo step. The host sends the `table` event that shows it *before* the
 * reply, whose `version` is the one that this edit alone led to (the same, if it changed nothing).
 */
type Change<Params, Result = unknown> = Call<Params & Versioned, Result & Versioned>;

export interface Edits extends CleanUpEdits {
  /**
   * Pads a short row. `row` may be the header's; a `new` one is added at the end of the table, unless `value` is empty.
   * `before` is the cell's text before the draft, and `addedAt` the position of a row that this request added.
   */
  setCell: Change<
    { row: number | "new"; column: number; value: string; draft?: DraftWrite },
    { before: string; addedAt: number | null }
  >;
  /** Takes a draft out of the file; with `mayUndo`, out of the undo history too. Not done if the file has changed since. */
  cancelDraft: Change<{ id: number; mayUndo: boolean }, { isDone: boolean }>;
  clear: Change<{ block: CellSelection }>;
  /** Writes the draft that `setCell` has just written into every cell of the block, in the same undo step. */
  fill: Change<{ block: CellSelection; value: string }>;
  /** Copies each range's first row into its others, which may include the new row past the end. */
  fillDown: Change<{ block: CellSelection }>;
  /** Copies each range's first column into its others. */
  fillRight: Change<{ block: CellSelection }>;
  /**
   * Pastes `text` (null: the host reads the clipboard) from the block's first cell, down the view and
   * across the columns not in `hiddenColumns`, adding rows and columns past the end. Text that fits the block a whole
   * number of times, such as one cell, is repeated to fill it. `end` is the last cell written.
   * `table` holds the cells of the clipboard's HTML table, if it has one.
   */
  paste: Change<
    { block: CellSelection; hiddenColumns: readonly number[]; text: string | null; table?: string[][] | undefined },
    { end: CellPosition }
  >;
  /** Adds empty rows after the row at position `after`; 0 is before the first position, and works in an empty view. */
  insertRows: Change<{ after: number; count: number }>;
  /** The copies go after the last of the rows. */
  duplicateRows: Change<Positions>;
  deleteRows: Change<Positions>;
  /** Puts the rows after the one now at position `after` (0: first). Not asked of a sorted or filtered view. */
  moveRows: Change<Positions & { after: number }>;
  /** `after` is a column; 0 is before the first. It works in an empty file too. */
  insertColumns: Change<{ after: number; count: number }>;
  /** The copies go after the last of the columns. */
  duplicateColumns: Change<{ columns: readonly number[] }>;
  deleteColumns: Change<{ columns: readonly number[] }>;
  /** Puts the columns `first` to `last` after what is now column `after` (0: first). */
  moveColumns: Change<{ first: number; last: number; after: number }>;
  /** Writes the view's sort into the file, all data rows, and then clears the sort. */
  applySort: Change<unknown>;
  /** Replaces every match in the cell `at`, or with null in all rows of the view. `count` counts cells. */
  replace: Change<{ query: FindQuery; replacement: string; at: CellPosition | null }, { count: number }>;
  /** A fix may edit the rules, or ask the user with a quick pick. */
  applyFix: Change<{ id: number }>;
  /** Every safe fix. */
  fixAll: Change<unknown, { count: number }>;
  /** "Replace in file": `replace` and `remove` edit the file, `ignore` and `add` the rules. `count` counts tokens. */
  replaceMissing: Change<{ choices: readonly MissingChoice[] }, { count: number }>;
}

/** The slow ones (`setView`, `find`, `countMatches`, `readProfile`) may be `cancelled` by a newer one of their kind. */
export interface Requests
  extends RuleRequests, CleanUpRequests, ComparisonRequests<CellPosition, CellSelection>, Edits {
  /** `view` is what the table had before it was reloaded; the host drops what no longer fits. May come again. */
  open: Call<{ view: ViewOptions | null }, TableState>;
  /** Sends the `table` event before the reply. */
  setView: Call<{ view: ViewOptions }>;
  /**
   * Up to `count` positions from `first`, each row with one cell for each of `columns`, in that order, clipped at 1,000
   * characters. `matches` lists those of these cells that `find` matches; none if its pattern is bad.
   */
  readRows: Call<
    { first: number; count: number; columns: readonly number[]; find: FindQuery | null },
    Versioned & { rows: readonly (RowView | HiddenRun)[]; matches: readonly CellPosition[] }
  >;
  /** A cell's whole text, for editing one that was clipped or is not yet drawn. Fails on a hidden run. */
  readCell: Call<Versioned & CellPosition, { row: number; text: string }>;
  /** The tags that `text` would have in this param column. */
  readTags: Call<{ column: number; text: string }, readonly TagView[]>;
  /** At most 50 values of a field's dictionary: those that start with `text`, contain it, then are near it. */
  searchDictionary: Call<{ field: string; text: string }, readonly string[]>;
  /**
   * A row's position. If the view lacks the row: with `reveal`, the host first expands it, or clears the filters;
   * without, it answers with the row's hidden run, else the nearest position. 0 when the view is empty.
   */
  locate: Call<{ row: number; reveal: boolean }, { position: number }>;
  /** The rows at these positions, in the file's order: what "Hide Rows" adds to the view's `hidden`. */
  readRowRanges: Call<Versioned & Positions, readonly RowRange[]>;
  /** The nearest matching cell in view order after (or before) `from`, wrapping round; `inclusive` tries `from` too. */
  find: Call<{ query: FindQuery; from: CellPosition; backward: boolean; inclusive: boolean }, CellPosition | null>;
  /** How many cells of the view match, and which of them, from 1, is `at` (0 if none). */
  countMatches: Call<{ query: FindQuery; at: CellPosition }, { total: number; index: number }>;
  /** The next cell of the view with a problem, wrapping round. A row's own problem counts as in column 1. */
  findProblem: Call<{ from: CellPosition; backward: boolean }, CellPosition | null>;
  /** The problems of one tag (by its index, from 0), of a cell, or with a null column of the whole row. */
  listFixes: Call<Versioned & { row: number; column: number | null; tag: number | null }, readonly FixGroup[]>;
  /** Writes the block to the clipboard, by default as Excel would. Cutting is `copy`, then `clear`. */
  copy: Call<
    Versioned & { block: CellSelection; format?: "headers" | "markdown" | "json" | undefined },
    { cells: number }
  >;
  readFigures: Call<{ block: CellSelection }, SelectionFigures>;
  /**
   * A column's values or tags that contain `search`, the commonest first, in the rows that pass the other columns'
   * filters. "" stands for the empty cells. `isComplete` is false if there are too many to list.
   */
  readValues: Call<
    { column: number; search: string },
    { values: readonly { text: string; count: number }[]; isComplete: boolean }
  >;
  /** Param fields that are on a column and have missing values, decided or not. */
  readMissing: Call<null, readonly MissingField[]>;
  /** "Remember": writes the choices to the rules, or for `add` to the dictionary. */
  rememberMissing: Call<{ choices: readonly MissingChoice[] }>;
  readProfile: Call<{ column: number }, Profile>;
  /** Saves a column's field in the rules file, creating that if need be. `new` declares a field named after it. */
  setField: Call<{ column: number; field: { readonly name: string } | "new" | "skip" }>;
  /** Remembered for this file, like the status bar's choice. Null: the file has no header. */
  setHeaderRow: Call<{ row: number | null }>;
  /** Asks for a format and a place, and writes the view's rows, in its order, with these columns. */
  export: Call<{ columns: readonly number[] }>;
  /** The host checks the scheme again. */
  openLink: Call<{ address: string }>;
  /** The current cell, for the status bar and for keeping the cell when the text is opened. */
  select: Call<{ row: number; column: number }>;
  /**
   * Runs VS Code's or the extension's command for this file, and replies when it is done. The table keeps the keys for
   * undo and redo from VS Code, and those for save and close while an edit is on its way, and sends them here in turn.
   */
  run: Call<{
    command:
      "save" | "close" | "undo" | "redo" | "openText" | "changeFlavor" | "openRules" | "createRules" | "toggleThorough";
  }>;
  runNoticeAction: Call<{ id: string }>;
  /** Answers the `flush` event, after the edits that it caused have been answered. */
  flushed: Call<{ token: number }>;
  /** Ends the work that `progress` tells of. Its request is refused as `cancelled`, and has changed nothing. */
  cancel: Call<null>;
}

export type Method = keyof Requests;
export type Params<M extends Method> = Requests[M]["params"];
export type Result<M extends Method> = Requests[M]["result"];
export type Request = { [M in Method]: { id: number; method: M; params: Params<M> } }[Method];

/** The table shows `message`, a whole sentence, for every reason but `cancelled`. */
export interface Refusal {
  readonly reason: "stale" | "read-only" | "unavailable" | "cancelled" | "failed";
  readonly message: string;
}

export type Reply<M extends Method = Method> = { type: "reply"; id: number } & (
  { ok: true; result: Result<M> } | ({ ok: false } & Refusal)
);

export interface Progress {
  title: string;
  /** From 0 to 1; null if unknown. */
  fraction: number | null;
  /** Nobody asked for it, and it cannot be cancelled. */
  isBackground?: boolean;
}

/** Sent only after `open` has been answered. */
export type HostEvent =
  /**
   * At most a few a second while a big file is read. `shift` says that the change added (or, if negative, removed)
   * `by` rows after row `after`, so that the selection can stay on its row; it may be left out.
   */
  | { type: "table"; state: TableState; shift?: { after: number; by: number } }
  /** The text can no longer be shown as a table. A later `table` event says that it can again. */
  | { type: "failure"; message: string }
  /** Long work. A null `task` ends it. */
  | { type: "progress"; task: Progress | null }
  /** "Show in Table", or the text editor's cell when the table is opened. */
  | { type: "reveal"; row: number; column: number }
  /** An undo or redo changed the cells from `first` to `last`. If it only removed rows, both are where those stood. */
  | { type: "undone"; direction: "undo" | "redo"; first: CellAddress; last: CellAddress; removedRows: boolean }
  /** Before a save that the user asked for: write what is being typed. The host waits, briefly, for `flushed`. */
  | { type: "flush"; token: number }
  /** The "Export" command: the table answers with an `export` request. */
  | { type: "export" };

export type HostMessage = Reply | HostEvent;
