/** Chooses which rows an HTML table shows, and collapses the rest. Under a limit, rows with errors come first. */
import { type CheckResult, isError } from "../checking/check-result";
import type { CheckedRow } from "../checking/checked-row";
import type { Layout } from "../layout/layout";
import { columnViews, rowView } from "../table/row-view";
import type { ColumnView } from "../table/view-model";
import { detach } from "../text/characters";
import { markup, type Markup } from "./markup";
import { drawHiddenRun, drawRow } from "./rows";

export interface ReportRowsOptions {
  /** The rows to collapse. Skipped rows go by their result too. */
  readonly hide?: "valid" | "invalid" | readonly number[] | undefined;
  /** How many rows are drawn at most, those with errors first. The rest collapse. */
  readonly maxRows?: number | undefined;
  /** How many characters of a shortened text are shown: 50 by default. */
  readonly textLength?: number | undefined;
  /** Whether unchecked columns and skipped rows are shortened too. On by default. */
  readonly cropSkipped?: boolean | undefined;
}

interface DrawnRow extends Markup {
  readonly row: number;
}

/** With a limit on rows, each of them gets this much on average, so that a wide file makes no endless page. */
const LENGTH_PER_ROW = 4000;
const MIN_LENGTH = 1_000_000;
const CLIP_AT = 10_000;

/** A list of drawn rows, limited in their number and total length. */
class BoundedRows {
  readonly rows: DrawnRow[] = [];
  private length = 0;

  constructor(private readonly maxRows: number) {}

  get isFull(): boolean {
    return this.rows.length >= this.maxRows || this.length >= MIN_LENGTH + this.maxRows * LENGTH_PER_ROW;
  }

  add(row: DrawnRow): void {
    this.rows.push(row);
    this.length += row.html.length;
  }
}

/** Takes every row of a file in order, and keeps those that the table's body will show. */
export class ReportRows {
  private readonly columns: readonly ColumnView[];
  private readonly maxRows: number;
  private readonly byPriority: Readonly<Record<"errors" | "notes" | "plain", BoundedRows>>;
  private readonly hiddenNumbers: ReadonlySet<number>;
  private first: number | undefined;
  private last = 0;
  private wanted = 0;

  constructor(
    private readonly layout: Layout,
    private readonly options: ReportRowsOptions,
  ) {
    const { hide, maxRows = Infinity } = options;
    this.columns = columnViews(layout);
    this.maxRows = maxRows;
    this.byPriority = {
      errors: new BoundedRows(maxRows),
      notes: new BoundedRows(maxRows),
      plain: new BoundedRows(maxRows),
    };
    this.hiddenNumbers = new Set(typeof hide === "object" ? hide : []);
  }

  /** `keep` is called only for a row that may be drawn. */
  add(row: number, result: CheckResult, keep: () => CheckedRow): void {
    this.first ??= row;
    this.last = row;
    if (this.isHidden(row, result)) return;
    this.wanted++;
    const { findings } = result;
    const kept = this.byPriority[findings.length === 0 ? "plain" : findings.some(isError) ? "errors" : "notes"];
    if (!kept.isFull) kept.add({ row, html: detach(this.draw(keep()).html) });
  }

  /** `leftOut` counts the rows that the limit collapsed. */
  finish(): { body: Markup[]; drawn: ReadonlySet<number>; leftOut: number } {
    const chosen = new BoundedRows(this.maxRows);
    for (const { rows } of Object.values(this.byPriority)) for (const row of rows) if (!chosen.isFull) chosen.add(row);
    const body: Markup[] = [markup`<tbody>\n`];
    let next = this.first ?? 1;
    for (const drawn of [...chosen.rows.sort((a, b) => a.row - b.row), { row: this.last + 1, html: "</tbody>\n" }]) {
      const run = { kind: "hidden", first: next, last: drawn.row - 1 } as const;
      if (run.first <= run.last) body.push(drawHiddenRun(run, this.layout.width));
      body.push(drawn);
      next = drawn.row + 1;
    }
    return { body, drawn: new Set(chosen.rows.map(({ row }) => row)), leftOut: this.wanted - chosen.rows.length };
  }

  private isHidden(row: number, { findings, unreported }: CheckResult): boolean {
    const { hide } = this.options;
    if (typeof hide !== "string") return this.hiddenNumbers.has(row);
    return (findings.some(isError) || unreported.some(isError)) === (hide === "invalid");
  }

  private draw(checked: CheckedRow): Markup {
    const { textLength, cropSkipped = true } = this.options;
    const view = rowView(checked, { textLength, cropSkipped, clipAt: this.maxRows < Infinity ? CLIP_AT : Infinity });
    return drawRow(view, this.columns, this.layout.rules.fields.length > 0);
  }
}
