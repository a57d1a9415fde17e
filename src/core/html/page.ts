/** Assembles the HTML report that `draw` prints. Its summary counts every row, even those that are not drawn. */
import { type CheckResult, Totals } from "../checking/check-result";
import type { CheckedRow } from "../checking/checked-row";
import type { ReadingNotes } from "../checking/reading-notes";
import type { RowStream } from "../checking/row-stream";
import { coverageOf } from "../checking/summary";
import type { Layout } from "../layout/layout";
import type { Diagnosis } from "../problems/diagnosis";
import type { RowKind } from "../syntax/scanned-row";
import { columnViews } from "../table/row-view";
import { counted } from "../text/wording";
import { drawFileHead } from "./heads";
import { markup, type Markup, showInvisible } from "./markup";
import { ReportRows, type ReportRowsOptions } from "./report-rows";
import { PAGE_STYLES, TABLE_STYLES } from "./styles";
import { drawHeadline, ProblemSummary } from "./summary";

export interface PageOptions extends ReportRowsOptions {
  readonly title: string;
  /** What the summary calls the rules. */
  readonly rulesName?: string | undefined;
}

interface StreamPageOptions extends PageOptions {
  /** More problems of the whole file, asked for after its last row. */
  readonly extraDiagnoses?: (() => readonly Diagnosis[]) | undefined;
  /** Is told of every row. */
  readonly notes?: ReadingNotes | undefined;
}

/** A browser takes seconds to lay out a longer table. */
export const MAX_ROWS = 5000;

/** One page that needs no other file and runs no script: a summary of the problems, then the rows. */
export class Page {
  private readonly rows: ReportRows;
  private readonly summary = new ProblemSummary();
  private readonly totals = new Totals();

  constructor(
    private readonly layout: Layout,
    private readonly options: PageOptions,
  ) {
    this.rows = new ReportRows(layout, { ...options, maxRows: options.maxRows ?? MAX_ROWS });
  }

  /** Takes every row in order. `keep` is called only for those that it needs. */
  addRow({ row, kind }: { row: number; kind: RowKind }, result: CheckResult, keep: () => CheckedRow): void {
    this.totals.countRow(kind, result);
    const checked = result.findings.length > 0 ? keep() : undefined;
    for (const diagnosis of checked?.diagnoses ?? []) this.summary.add(diagnosis);
    const repeatsHead = kind === "header" && row === 1 && !checked;
    if (!repeatsHead) this.rows.add(row, result, checked ? () => checked : keep);
  }

  /** The page in pieces. */
  finish(fileDiagnoses: readonly Diagnosis[]): string[] {
    for (const diagnosis of fileDiagnoses) {
      this.summary.add(diagnosis);
      this.totals.countProblem(diagnosis.severity);
    }
    const { body, drawn, leftOut } = this.rows.finish();
    const title = showInvisible(this.options.title);
    const columns = columnViews(this.layout);
    const summary = this.summary.draw(columns, drawn);
    const top = markup`${opening(title)}<h1>${title}</h1>
${drawHeadline(this.totals, coverageOf(this.layout, this.options.rulesName))}${summary}<h2>Rows</h2>
<p class="aside">Rows are numbered as a spreadsheet shows them.${
      leftOut > 0 &&
      ` To keep this page small, ${counted(leftOut, "row is", "rows are")} left out, those without problems first.`
    }</p>
${summary && markup`<label><input type="checkbox" id="only-problems"> Only rows with problems</label>\n`}<div class="scroller" tabindex="0" role="region" aria-label="Rows"><table class="csv-drawer">
${drawFileHead(columns)}`;
    return [top, ...body, { html: `</table></div>\n${CLOSING}` }].map(({ html }) => html);
  }
}

/** Reads the stream to its end, keeping only the rows that are drawn, and closes it. */
export async function* drawPage(stream: RowStream, options: StreamPageOptions): AsyncGenerator<string, void> {
  const page = new Page(stream.layout, options);
  const keep = (): CheckedRow => stream.keep();
  try {
    do {
      while (stream.next()) {
        page.addRow(stream.cursor, stream.result, keep);
        options.notes?.addRow(stream.cursor.row, stream.result, stream);
      }
    } while (await stream.fill());
  } finally {
    await stream.close();
  }
  yield* page.finish([...stream.fileDiagnoses, ...(options.extraDiagnoses?.() ?? [])]);
}

export const CLOSING = "</main>\n</body>\n</html>\n";

export function opening(title: string, moreStyles = ""): Markup {
  return markup`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${{ html: TABLE_STYLES + PAGE_STYLES + moreStyles }}</style>
</head>
<body>
<main>
`;
}
