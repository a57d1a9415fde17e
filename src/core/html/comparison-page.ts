/** Draws a comparison as one page that needs no other file and runs no script. Its counts cover every row. */
import type { CellChange } from "../compare/column-pairs";
import type { Comparison, ReadFile } from "../compare/comparison";
import type { RowChange } from "../compare/read-changes";
import {
  aroundDifference,
  type ChangeTally,
  describeColumns,
  describeCounts,
  describeKey,
  describeLimits,
  describeNewProblems,
} from "../compare/summary";
import { tagChanges } from "../compare/tag-changes";
import type { Diagnosis } from "../problems/diagnosis";
import type { ListRules } from "../rules/model";
import { clip } from "../table/row-view";
import { detach } from "../text/characters";
import { counted, formatCount } from "../text/wording";
import { markup, type Markup, showInvisible } from "./markup";
import { CLOSING, MAX_ROWS, opening } from "./page";
import { COMPARISON_STYLES } from "./styles";

const SHOWN_LENGTH = 500;
/** A wide table gets fewer rows, since it is the cells that a browser is slow to lay out. */
const MAX_CELLS = 250_000;
const SIGNS = { added: "+", removed: "−", changed: "~", unchanged: "=" };
const FILTERS = { added: "Added", removed: "Removed", changed: "Changed", noted: "With new problems" };

/** Visits the first so many changes, and counts all. */
export type ChangeLister = (limit: number, visit: (change: RowChange) => void) => Promise<ChangeTally>;

/** The page in pieces. */
export async function drawComparison(comparison: Comparison, list: ChangeLister, maxRows?: number): Promise<string[]> {
  const { columns, fileProblems, differs } = comparison;
  const [oldFile, file] = withoutFolders(comparison);
  const width = columns.layout.width + columns.removed.length;
  const limit = maxRows ?? Math.min(MAX_ROWS, Math.ceil(MAX_CELLS / width));
  const rows: string[] = [];
  const tally = await list(limit, (change) => rows.push(detach(drawRow(comparison, change).html)));
  const leftOut = tally.rows - rows.length;
  const title = showInvisible(`${oldFile.name} → ${file.name}`);
  const tone = tally.newProblems > 0 ? "failed" : differs ? "differs" : "passed";
  const notes = [...describeColumns(comparison), ...describeLimits({ oldFile, file, columns })];
  const top = markup`${opening(title, COMPARISON_STYLES)}<h1>${title}</h1>
<p class="verdict ${tone}"><strong>${describeCounts(comparison)}</strong><span>${describeKey(comparison)}. ${describeNewProblems(comparison, tally)}.</span></p>
${notes.length > 0 && markup`<ul>${notes.map((note) => markup`<li>${note}</li>`)}</ul>\n`}${fileProblems.slice(0, limit).map(drawProblem)}`;
  if (rows.length === 0) return [top.html, CLOSING];
  const tableTop = markup`<h2>Rows</h2>
<p class="aside">Rows are numbered as a spreadsheet shows them, and a column's head counts its changed cells.${
    leftOut > 0 && ` To keep this page small, the last ${counted(leftOut, "row is", "rows are")} left out.`
  }</p>
<p class="filters" role="radiogroup" aria-label="Rows to show"><label><input type="radio" name="show" checked> All</label>${Object.entries(
    FILTERS,
  ).map(([id, label]) => markup`<label><input type="radio" name="show" id="only-${id}"> ${label}</label>`)}</p>
<div class="scroller" tabindex="0" role="region" aria-label="Rows"><table class="csv-drawer">
${drawHead(comparison, tally)}<tbody>\n`;
  return [top.html, tableTop.html, ...rows, "</tbody></table></div>\n", CLOSING];
}

/** The page may be sent on, so it names a folder only where nothing else tells the files apart. */
function withoutFolders({ oldFile, file }: Comparison): [ReadFile, ReadFile] {
  const shortened = (each: ReadFile): ReadFile => ({
    ...each,
    name: showInvisible(each.options.fileName ?? each.name),
  });
  return oldFile.options.fileName === file.options.fileName ? [oldFile, file] : [shortened(oldFile), shortened(file)];
}

function drawHead({ columns, key }: Comparison, { cells }: ChangeTally): Markup {
  const head = (name: string, remark: string): Markup =>
    markup`<th scope="col">${showInvisible(name)}<small>${remark}</small></th>`;
  const own = Array.from({ length: columns.layout.width }, (_, index) => {
    const count = cells.get(index);
    const remarks = [
      key.columns.some((column) => column.index === index) && "key",
      columns.oldIndexOf(index) < 0 && "added",
      count && `${formatCount(count)} changed`,
    ];
    return head(columns.nameOf(index), remarks.filter(Boolean).join(", "));
  });
  const removed = columns.removed.map(({ name }) => head(name, "removed"));
  return markup`<thead><tr><th scope="col">Row</th><th scope="col">Old row</th>${own}${removed}</tr></thead>\n`;
}

function drawRow({ columns }: Comparison, change: RowChange): Markup {
  const { kind, row, oldRow, newProblems } = change;
  const [cells, oldCells] = [change.cells(), change.oldCells()];
  const { width, fields } = columns.layout;
  const changes = new Map(change.changes.map((cell) => [cell.index, cell]));
  const invalid = new Set(newProblems.flatMap(({ severity, index }) => (severity === "error" ? index : [])));
  const textAt = (index: number): string =>
    (kind === "removed" ? oldCells[columns.oldIndexOf(index)] : cells[index]) ?? "";
  const own = Array.from({ length: width }, (_, index) => {
    const cell = changes.get(index);
    const marks = markup`${cell && markup` class="changed"`}${invalid.has(index) && markup` aria-invalid="true"`}`;
    return markup`<td${marks}>${cell ? drawChange(cell, fields[index]?.list) : drawText(textAt(index))}</td>`;
  });
  const removed = columns.removed.map(({ index }) => markup`<td class="gone">${drawText(oldCells[index] ?? "")}</td>`);
  // Cells past the last column have no place in the table, so their changes go on the line below.
  const notes = [
    ...change.changes
      .filter(({ index }) => index >= width)
      .map((cell) => markup`<div class="note">${cell.name}: ${drawChange(cell, undefined)}</div>`),
    ...newProblems.map(drawProblem),
  ];
  const states = `${kind}${newProblems.length > 0 ? " noted" : ""}`;
  const below = markup`<tr class="notes ${states}"><td></td><td colspan="${1 + own.length + removed.length}">${notes}</td></tr>\n`;
  const sign = markup`<abbr title="${kind}">${SIGNS[kind]}</abbr>`;
  return markup`<tr class="${states}"><th scope="row">${sign} ${row || ""}</th><td class="old-row">${oldRow || ""}</td>${own}${removed}</tr>\n${notes.length > 0 && below}`;
}

function drawChange({ old, new: text }: CellChange, list: ListRules | undefined): Markup {
  const tags = tagChanges(old, text, list)?.map((tag) => {
    const shown = drawText(tag.text);
    if (tag.kind === "unchanged") return markup`<span class="tag">${shown}</span> `;
    return tag.kind === "added"
      ? markup`<ins class="tag">+ ${shown}</ins> `
      : markup`<del class="tag">− ${shown}</del> `;
  });
  const [before, after] = aroundDifference(old, text, SHOWN_LENGTH);
  return markup`${tags ?? markup`<del>${showInvisible(before)}</del> → <ins>${showInvisible(after)}</ins>`}`;
}

function drawText(text: string): string {
  return showInvisible(text.length > SHOWN_LENGTH ? `${clip(text, SHOWN_LENGTH)}…` : text);
}

function drawProblem({ severity, message }: Diagnosis): Markup {
  return markup`<div class="note ${severity}"><b>New ${severity}:</b> ${message}</div>`;
}
