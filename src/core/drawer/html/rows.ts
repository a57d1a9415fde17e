import { counted } from "../../text/wording";
import type { CellView, HiddenRun, ProblemView, RowView, TagView } from "../view-model";
import { type Markup, markup, readable } from "./markup";

const TAG_TITLES = { replaced: "Replaced", ignored: "Ignored", "not-found": "Not among the allowed values" };

/** `isChecked` tells the columns that have a field. Problems of the whole row go on a line below it. */
export function drawRow(view: RowView, isChecked: (column: number) => boolean): Markup {
  const { row, cells, problems } = view;
  const state = view.skip ? "skipped" : view.valid ? "valid" : "invalid";
  const drawn = cells.map((cell) => drawCell(cell, isChecked(cell.column)));
  const below =
    problems && markup`<tr class="notes"><td></td><td colspan="${cells.length}">${notes(problems)}</td></tr>\n`;
  const noted = (problems !== undefined || cells.some((cell) => cell.problems)) && " noted";
  return markup`<tr id="row-${row}" class="${state}${noted}"><th scope="row">${row}</th>${drawn}</tr>\n${below}`;
}

export function drawHiddenRun({ first, last }: HiddenRun, width: number): Markup {
  const numbers = first === last ? first : `${first}..${last}`;
  const count = counted(last - first + 1, "row");
  return markup`<tr class="hidden"><th scope="row">${numbers}</th><td colspan="${width}">${count} hidden</td></tr>\n`;
}

function drawCell(cell: CellView, isChecked: boolean): Markup {
  const { problems = [], tags, clipped } = cell;
  const isInvalid = problems.some(({ severity }) => severity === "error");
  const marks = isInvalid ? markup` aria-invalid="true"` : !isChecked && markup` class="unchecked"`;
  const content = tags ? tags.map(drawTag) : drawText(cell);
  return markup`<td${marks}>${content}${clipped && cell.label === undefined && " ..."}${notes(problems)}</td>`;
}

function drawText({ text, label, link }: CellView): Markup {
  if (label === undefined) return markup`${readable(text)}`;
  if (link === undefined) return markup`<span title="${readable(text)}">${readable(label)}</span>`;
  return markup`<a href="${link}" title="${readable(link)}" target="_blank" rel="noopener noreferrer">${readable(label)}</a>`;
}

function drawTag({ state, text, label }: TagView): Markup {
  const title = state !== "found" && markup` title="${TAG_TITLES[state]}"`;
  const shown = readable(state === "replaced" ? `${text} → ${label}` : label);
  return markup`<span class="tag" data-state="${state}"${title}>${shown}</span> `;
}

function notes(problems: readonly ProblemView[]): Markup[] {
  return problems.map(({ severity, message }) => markup`<div class="note ${severity}">${message}</div>`);
}
