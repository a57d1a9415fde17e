/** Draws one row of an HTML table, with its cells, tags and problems. */
import type { CellView, ColumnView, HiddenRun, ProblemView, RowView, TagView } from "../table/view-model";
import { counted } from "../text/wording";
import { columnTitle } from "./heads";
import { markup, type Markup, showInvisible } from "./markup";

export const SEVERITY_NAMES = { error: "Error", warning: "Warning", info: "Note" };
const TAG_TITLES = { replaced: "Replaced", ignored: "Ignored", "not-found": "Not among the allowed values" };

/** The row's problems go on a line below it, where they are in view however wide the table is. */
export function drawRow(view: RowView, columns: readonly ColumnView[], hasRules: boolean): Markup {
  const { row, cells, problems = [] } = view;
  const state = view.skip ? "skipped" : view.valid ? "valid" : "invalid";
  // Without rules, greying the unchecked columns would grey them all.
  const drawn = cells.map((cell) => drawCell(cell, hasRules && !columns[cell.column - 1]?.field));
  const notes = [
    ...problems.map((problem) => drawNote(problem, "")),
    ...cells.flatMap(({ column, problems = [] }) => {
      const title = columnTitle(columns[column - 1] ?? { column, header: null, field: null });
      return problems.map((problem) => drawNote(problem, ` in ${title}`));
    }),
  ];
  const isNoted = notes.length > 0;
  const below = isNoted && markup`<tr class="notes"><td></td><td colspan="${cells.length}">${notes}</td></tr>\n`;
  return markup`<tr id="row-${row}" class="${state}${isNoted && " noted"}"><th scope="row">${row}</th>${drawn}</tr>\n${below}`;
}

export function drawHiddenRun({ first, last }: HiddenRun, width: number): Markup {
  const numbers = first === last ? first : `${first}..${last}`;
  const count = counted(last - first + 1, "row");
  return markup`<tr class="hidden"><th scope="row">${numbers}</th><td colspan="${width}">${count} hidden</td></tr>\n`;
}

function drawCell(cell: CellView, isUnchecked: boolean): Markup {
  const { problems = [], tags, clipped } = cell;
  const marks = problems.some(({ severity }) => severity === "error")
    ? markup` aria-invalid="true"`
    : problems.length > 0 && !tags
      ? markup` class="doubtful"`
      : isUnchecked && markup` class="unchecked"`;
  return markup`<td${marks}>${tags ? tags.map(drawTag) : drawText(cell)}${clipped && cell.label === undefined && " ..."}</td>`;
}

function drawText({ text, label, link }: CellView): Markup {
  if (label === undefined) return markup`${showInvisible(text)}`;
  if (link === undefined) return markup`<span title="${showInvisible(text)}">${showInvisible(label)}</span>`;
  return markup`<a href="${link}" title="${showInvisible(link)}" target="_blank" rel="noopener noreferrer">${showInvisible(label)}</a>`;
}

function drawTag({ state, text, label }: TagView): Markup {
  const title = state !== "found" && markup` title="${TAG_TITLES[state]}"`;
  const shown = showInvisible(state === "replaced" ? `${text} → ${label}` : label);
  return markup`<span class="tag" data-state="${state}"${title}>${shown}</span> `;
}

function drawNote({ severity, message }: ProblemView, place: string): Markup {
  return markup`<div class="note ${severity}"><b>${SEVERITY_NAMES[severity]}${place}:</b> ${message}</div>`;
}
