/**
 * Builds the `TableState` that the webview is sent after every change, with its banners. It must stay cheap, so it
 * reads no rows but the header and a footer.
 */
import { hasRulesForRows } from "../checking/summary";
import type { ValueKind } from "../columns/value-type";
import { Mark } from "../document/block";
import type { CsvDocument } from "../document/csv-document";
import { markOf } from "../document/marked-rows";
import { columnOf } from "../layout/columns";
import type { Layout } from "../layout/layout";
import type { Diagnosis } from "../problems/diagnosis";
import { counted } from "../text/wording";
import type { ViewedDocument } from "./changes/change";
import { maxRowWidth } from "./changes/column-changes";
import { lastRowOfTable } from "./changes/row-changes";
import type { MisplacedFields } from "./field-tracker";
import type { Notice, TableState } from "./protocol";
import { columnViews, fieldView, problemView } from "./row-view";
import type { Banner, TableFile } from "./table-host";
import { canHaveValidRows } from "./view/arrange";
import type { LiveView } from "./view/live-view";

/** More banners would leave no room for the rows. */
const MAX_PROBLEMS = 3;

/** Columns past these are drawn as text, so that a very wide file opens at once. */
const MAX_GUESSED_COLUMNS = 1000;

/** The state is sent after every keystroke, while a layout lasts until the top of the file changes. */
const kindsByLayout = new WeakMap<Layout, readonly ValueKind[]>();

type Doubts = Record<"warning" | "suspect", number>;

/** A block gets new marks whenever it is checked again, so each is counted once. */
const doubtsByMarks = new WeakMap<Uint8Array, Doubts>();

export function tableState(file: TableFile, live: LiveView, misplaced: MisplacedFields | undefined): TableState {
  const { document, order } = live.viewed;
  const { layout, totals } = document;
  const { rulesFile, thorough, summary, flavor, readOnly, unavailable } = file.status();
  const header = layout.head.header?.number;
  const columns = columnViews(layout, maxRowWidth(document), header === undefined ? undefined : document.row(header));
  const valid = canHaveValidRows(document) ? totals.rows - totals.skippedRows - totals.invalidRows : 0;
  return {
    version: live.version,
    positions: order.size,
    counts: { all: totals.rows, invalid: totals.invalidRows, valid, ...countDoubts(document) },
    hasRules: hasRulesForRows(layout),
    summary,
    complete: document.isIndexed,
    columns: columns.map((view) => ({ ...view, kind: kindsOf(layout)[view.column - 1] ?? "text" })),
    fields: layout.rules.fields.map(fieldView),
    headerRow: header ?? null,
    headerPosition: header === undefined || header < order.firstRow ? 0 : order.locate(header),
    footerSize: footerSize({ document, order }),
    view: live.options,
    sortDoubt: live.view.sortDoubt,
    notices: bannersOf(file, misplaced).map(toNotice),
    rulesFile,
    thorough,
    flavor,
    readOnly,
    unavailable,
  };
}

function footerSize(viewed: ViewedDocument): number {
  const { document, order } = viewed;
  if (!document.isIndexed || order.size === 0 || !(markOf(document, order.lastRow) & Mark.notData)) return 0;
  const last = lastRowOfTable(viewed);
  const isInFooter = (row: unknown): boolean => typeof row === "number" && row > last;
  let size = 0;
  while (isInFooter(order.at(order.size - size))) size++;
  return size;
}

/** How many data rows have a warning, and how many a suspect. */
function countDoubts({ blocks }: CsvDocument): Doubts {
  const total = { warning: 0, suspect: 0 };
  for (const { marks } of blocks) {
    if (!marks) continue;
    const count = (wanted: number): number =>
      marks.filter((mark) => (mark & (wanted | Mark.notData)) === wanted).length;
    const doubts = doubtsByMarks.get(marks) ?? { warning: count(Mark.warning), suspect: count(Mark.suspect) };
    doubtsByMarks.set(marks, doubts);
    total.warning += doubts.warning;
    total.suspect += doubts.suspect;
  }
  return total;
}

function kindsOf(layout: Layout): readonly ValueKind[] {
  const width = Math.min(layout.width, MAX_GUESSED_COLUMNS);
  const kinds =
    kindsByLayout.get(layout) ?? Array.from({ length: width }, (_, index) => columnOf(layout, index).type.kind);
  kindsByLayout.set(layout, kinds);
  return kinds;
}

export function bannersOf(file: TableFile, misplaced: MisplacedFields | undefined): Banner[] {
  const { banners, diagnoses } = file.status();
  const all = [...banners, ...diagnoses.slice(0, MAX_PROBLEMS).map((diagnosis) => problemBanner(file, diagnosis))];
  const more = diagnoses.length - MAX_PROBLEMS;
  if (more > 0) {
    const message = `The Problems panel lists ${counted(more, "more problem")} of the whole file.`;
    all.push({ severity: "info", message, actions: [] });
  }
  if (!misplaced) return all;
  const action = { title: "Update the Rules", run: () => file.changeRules(misplaced.changes, misplaced.rulesFile) };
  return [{ severity: "warning", message: misplaced.message, actions: [action] }, ...all];
}

/** The id is made of the banner's text, so a click on an outdated button cannot run another action. */
export function actionId({ message }: Banner, title: string): string {
  return `${title}\n${message}`;
}

function problemBanner(file: TableFile, diagnosis: Diagnosis): Banner {
  const actions = diagnosis.fixes().map((fix) => ({ title: fix.title, run: () => file.runFix(fix) }));
  return { ...problemView(diagnosis), actions };
}

function toNotice(banner: Banner): Notice {
  const { severity, message, actions } = banner;
  return { severity, message, actions: actions.map(({ title }) => ({ id: actionId(banner, title), title })) };
}
