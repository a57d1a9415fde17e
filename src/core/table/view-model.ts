/** What a table draws, as plain data: the same for the webview and the HTML report. Rows and columns count from 1. */
import type { CellChangeView, RowChangeView } from "./comparison-protocol";

export type TagState = "found" | "replaced" | "ignored" | "not-found";

/** One token of a param cell. */
export interface TagView {
  readonly state: TagState;
  /** The token as the cell spells it. */
  readonly text: string;
  /** The dictionary's value where there is one, else `text`. A replaced tag is drawn as `text → label`. */
  readonly label: string;
  /** The token's span in the cell's text (the quoting removed), the end exclusive. */
  readonly start: number;
  readonly end: number;
}

export interface ProblemView {
  readonly severity: "error" | "warning" | "info";
  readonly message: string;
  /** In a comparison: the old file did not have it. */
  readonly isNew?: boolean;
}

export interface CellView {
  readonly column: number;
  /** The content with the quoting removed, untrimmed; "" where a short row has no such cell. */
  readonly text: string;
  /** `text` is only the start of a very long cell, and `tags` may be incomplete. */
  readonly clipped?: boolean;
  /** Drawn in place of `text`: "Link", an image's file name, or shortened text. */
  readonly label?: string;
  /** The address that the cell opens. Only ever http, https or mailto. */
  readonly link?: string;
  /** Present on the param cells of a row that is not skipped. */
  readonly tags?: readonly TagView[];
  /** In a comparison, unless the cell is the same in both files. */
  readonly change?: CellChangeView;
  /** Absent when there are none. A cell with an error is invalid. */
  readonly problems?: readonly ProblemView[];
}

export interface RowView {
  readonly kind: "data" | "header" | "title" | "comment" | "blank";
  readonly row: number;
  /** No error anywhere in the row, in columns that `cells` leaves out too. */
  readonly valid: boolean;
  /** A header, title, comment or `skipRows` row: drawn grey, without tags or problems. */
  readonly skip: boolean;
  readonly cells: readonly CellView[];
  /** Only in a comparison. */
  readonly change?: RowChangeView;
  /** The row has a warning, or else a suspect, in any column. */
  readonly doubt?: "warning" | "suspect";
  /** Those that belong to no one cell, such as a wrong column count. Absent when there are none. */
  readonly problems?: readonly ProblemView[];
}

/** The rows `first` to `last`, both included, collapsed into one line. */
export interface HiddenRun {
  readonly kind: "hidden";
  readonly first: number;
  readonly last: number;
}

export interface FieldView {
  readonly name: string;
  /** The field's title, else its name. */
  readonly title: string;
  readonly type: "text" | "param";
  readonly required: boolean;
  /** What may stand between the tokens of a param cell; empty for a text field. */
  readonly delimiters: readonly string[];
}

export interface ColumnView {
  readonly column: number;
  /** The file's own header text; null when the file has no header, or the header is shorter than this. */
  readonly header: string | null;
  /** Null when the rules leave the column unchecked. */
  readonly field: FieldView | null;
  /** Those of the header cell, such as a duplicate name. Absent when there are none. */
  readonly problems?: readonly ProblemView[];
}
