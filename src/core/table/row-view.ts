/**
 * Turns checked rows and columns into the plain data of `view-model.ts`, for the webview and the HTML report alike.
 * Only http, https and mailto addresses become links.
 */
import type { CheckedRow } from "../checking/checked-row";
import type { Layout } from "../layout/layout";
import type { Diagnosis } from "../problems/diagnosis";
import type { Field } from "../rules/model";
import type { Token } from "../rules/tokens";
import { trimEdges } from "../text/characters";
import type { CellView, ColumnView, FieldView, ProblemView, RowView, TagView } from "./view-model";

export interface RowViewOptions {
  /** The columns to draw, in this order. By default those of the layout, and any more that the row has. */
  readonly columns?: readonly number[] | undefined;
  /** How many characters of a shortened text are shown. */
  readonly textLength?: number | undefined;
  /** Whether to shorten unchecked columns and skipped rows too. */
  readonly cropSkipped?: boolean | undefined;
  /** How much of a cell's text is given at all. */
  readonly clipAt?: number | undefined;
}

const TEXT_LENGTH = 50;

export function rowView(checked: CheckedRow, options: RowViewOptions = {}): RowView {
  const { row, layout, result } = checked;
  const columns = options.columns ?? columnsUpTo(Math.max(layout.width, row.cells.length));
  const diagnoses = byColumn(checked);
  return {
    kind: row.kind,
    row: row.number,
    valid: checked.valid,
    skip: result.skip,
    cells: columns.map((column) => cellView(checked, column, diagnoses.get(column), options)),
    ...withProblems(diagnoses.get(0)),
  };
}

/** `header` is the checked header row, whose problems the columns then carry. */
export function columnViews(layout: Layout, width = layout.width, header?: CheckedRow): ColumnView[] {
  const diagnoses = header && byColumn(header);
  return columnsUpTo(width).map((column) => {
    const field = layout.fields[column - 1];
    return {
      column,
      header: layout.head.names?.[column - 1] ?? null,
      field: field ? fieldView(field) : null,
      ...withProblems(diagnoses?.get(column)),
    };
  });
}

export function fieldView({ name, title = name, required, list }: Field): FieldView {
  return { name, title, type: list ? "param" : "text", required, delimiters: list?.delimiters ?? [] };
}

export function tagView({ state, text, param, start, end }: Token): TagView {
  return { state, text, label: param ? String(param.value) : text, start, end };
}

export function problemView({ severity, message }: Diagnosis): ProblemView {
  return { severity, message };
}

export function columnsUpTo(width: number): number[] {
  return Array.from({ length: width }, (_, index) => index + 1);
}

function cellView(
  checked: CheckedRow,
  column: number,
  diagnoses: readonly Diagnosis[] = [],
  { textLength = TEXT_LENGTH, cropSkipped = false, clipAt = Infinity }: RowViewOptions,
): CellView {
  const text = checked.row.cellText(column - 1);
  const field = checked.result.skip ? undefined : checked.fieldAt(column - 1);
  const tokens = field && checked.tokensAt(column - 1);
  const display = field ? field.display : cropSkipped ? "text" : undefined;
  return {
    column,
    ...(text.length > clipAt ? { text: clip(text, clipAt), clipped: true } : { text }),
    ...(tokens ? { tags: tokens.filter(({ end }) => end <= clipAt).map(tagView) } : labelOf(text, display, textLength)),
    ...withProblems(diagnoses.filter(({ token }, nth) => nth === 0 || !token || token.end <= clipAt)),
  };
}

/** Groups a row's problems by column number. Those of the whole row are under 0. */
function byColumn({ diagnoses }: CheckedRow): Map<number, Diagnosis[]> {
  const groups = new Map<number, Diagnosis[]>();
  for (const diagnosis of diagnoses) {
    const group = groups.get(diagnosis.index + 1) ?? [];
    group.push(diagnosis);
    groups.set(diagnosis.index + 1, group);
  }
  return groups;
}

function withProblems(diagnoses: readonly Diagnosis[] = []): { problems?: ProblemView[] } {
  return diagnoses.length > 0 ? { problems: diagnoses.map(problemView) } : {};
}

type Label = Pick<CellView, "label" | "link">;

const OPENABLE = /^(?:https?:\/\/[^\s/?#]|mailto:\S)\P{Cc}*$/iu;

/** Only http, https and mailto addresses may open. */
export function isOpenable(address: string): boolean {
  return OPENABLE.test(address);
}

/** What is drawn in place of a cell's text. An address that may not open is drawn as it is, so it can be seen. */
export function labelOf(text: string, display: Field["display"], textLength: number): Label {
  if (display === undefined) return {};
  if (display === "text") return shortened(text, textLength);
  const link = trimEdges(text);
  if (!isOpenable(link)) return {};
  return { link, label: display === "link" ? "Link" : lastSegmentOf(link) };
}

/** The first `length` UTF-16 units, or one fewer rather than half a character. */
export function clip(text: string, length: number): string {
  return text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length - 1 : length);
}

function shortened(text: string, length: number): Label {
  if (text.length <= length) return {};
  const characters = Array.from(text.slice(0, 2 * length + 1));
  return characters.length > length ? { label: `${characters.slice(0, length).join("")} ...` } : {};
}

function lastSegmentOf(address: string): string {
  const [path = ""] = address.split(/[?#]/, 1);
  return path.split("/").findLast((segment) => segment !== "") ?? address;
}
