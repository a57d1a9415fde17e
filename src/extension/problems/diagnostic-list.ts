/**
 * Chooses which of a file's problems get one of VS Code's 1,000 places: those in view, then the most severe. The rest
 * are counted, never dropped without a word.
 */
import type * as vscode from "vscode";
import type { Totals } from "../../core/checking/check-result";
import { Mark, PROBLEM_MARKS } from "../../core/document/block";
import type { CsvDocument } from "../../core/document/csv-document";
import { markedRows } from "../../core/document/marked-rows";
import type { Diagnosis } from "../../core/problems/diagnosis";
import type { Severity } from "../../core/problems/finding";
import { counted } from "../../core/text/wording";
import { diagnostic, diagnosticMaker, FILE_START } from "./diagnostic";

/** VS Code lists 1,000 diagnostics for a file. The last says how many are left out. */
const MAX_LISTED = 999;
/** Problems that are turned off take no room, but looking through a million of them would take seconds. */
const MAX_TURNED_OFF = 20_000;

const BY_SEVERITY = ["error", "warning", "info"] as const;

/** A listed problem. It drops the diagnosis, whose row would keep 60 KB of text in memory. */
export interface Entry extends Pick<Diagnosis, "severity" | "span" | "index" | "relatedRow"> {
  readonly diagnostic: vscode.Diagnostic;
}

/** The problems of one file that get a place in the Problems panel: the pinned ones, then the most severe. */
export class DiagnosticList {
  private readonly lists: Record<Severity | "pinned", Entry[]> = { pinned: [], error: [], warning: [], info: [] };
  private readonly turnedOff = { error: 0, warning: 0, info: 0 };
  private readonly toDiagnostic: ReturnType<typeof diagnosticMaker>;

  constructor(uri: vscode.Uri) {
    this.toDiagnostic = diagnosticMaker(uri);
  }

  /** In order of priority, since VS Code underlines only the first 500. */
  get entries(): Entry[] {
    const { pinned, error, warning, info } = this.lists;
    return [...pinned, ...error, ...warning, ...info].slice(0, MAX_LISTED);
  }

  get pinnedCount(): number {
    return this.lists.pinned.length;
  }

  hasRoomFor(severity: Severity): boolean {
    const ahead = BY_SEVERITY.slice(0, BY_SEVERITY.indexOf(severity) + 1);
    const taken = ahead.reduce((sum, each) => sum + this.lists[each].length, this.pinnedCount);
    return taken < MAX_LISTED && this.turnedOff[severity] < MAX_TURNED_OFF;
  }

  add(diagnosis: Diagnosis, isPinned = false): void {
    const { severity } = diagnosis;
    if (!isPinned && !this.hasRoomFor(severity)) return;
    const made = this.toDiagnostic(diagnosis);
    if (made) {
      const { span, index, relatedRow } = diagnosis;
      this.lists[isPinned ? "pinned" : severity].push({ severity, span, index, relatedRow, diagnostic: made });
    } else {
      this.turnedOff[severity]++;
    }
  }

  /** `totals` counts all of the file's problems. */
  toDiagnostics({ errors, warnings, infos }: Totals): vscode.Diagnostic[] {
    const { entries } = this;
    const diagnostics = entries.map((entry) => entry.diagnostic);
    if (entries.length < MAX_LISTED) return diagnostics;

    const totals = { error: errors, warning: warnings, info: infos };
    const rest = BY_SEVERITY.flatMap((severity) => {
      const listed = entries.filter((entry) => entry.severity === severity).length;
      const count = totals[severity] - listed - this.turnedOff[severity];
      return count > 0 ? [counted(count, `more ${severity === "info" ? "note" : severity}`)] : [];
    });
    if (rest.length === 0) return diagnostics;
    const message = `Not listed: ${rest.join(", ")}. They appear as you scroll, and Fix All covers the whole file.`;
    return [...diagnostics, diagnostic(FILE_START, message, "info")];
  }
}

/** How many of VS Code's 500 squiggles go to the rows in view. */
const MAX_IN_VIEW = 450;

export interface Rows {
  readonly first: number;
  readonly last: number;
}

/** Fills the list with the problems in view, and then with the most severe in the rows that are checked so far. */
export function* chooseProblems(
  document: CsvDocument,
  views: readonly Rows[],
  list: DiagnosticList,
): Generator<undefined> {
  const taken = new Set<number>();
  for (const { first, last } of views) {
    for (const checked of rowsWithin(document, PROBLEM_MARKS, first, last)) {
      if (checked && !taken.has(checked.row.number)) {
        if (list.pinnedCount >= MAX_IN_VIEW) break;
        taken.add(checked.row.number);
        for (const diagnosis of checked.diagnoses) {
          list.add(diagnosis, list.pinnedCount < MAX_IN_VIEW);
          yield;
        }
      }
      yield;
    }
  }
  for (const severity of BY_SEVERITY) yield* addOfSeverity(document, severity, taken, list);
}

function* addOfSeverity(
  document: CsvDocument,
  severity: Severity,
  taken: ReadonlySet<number>,
  list: DiagnosticList,
): Generator<undefined> {
  for (const checked of rowsWithin(document, Mark[severity], 1, document.frontier.row - 1)) {
    if (!list.hasRoomFor(severity)) return;
    for (const diagnosis of checked && !taken.has(checked.row.number) ? checked.diagnoses : []) {
      if (diagnosis.severity === severity) list.add(diagnosis);
      yield;
    }
    yield;
  }
}

/** As `markedRows`, but it reads no further than the block that holds `last`. */
function* rowsWithin(document: CsvDocument, marks: number, first: number, last: number): ReturnType<typeof markedRows> {
  let blocksLeft = document.blockAt("row", last) - document.blockAt("row", first) + 1;
  for (const checked of markedRows(document, marks, first)) {
    if (checked ? checked.row.number > last : --blocksLeft === 0) return;
    yield checked;
  }
}
