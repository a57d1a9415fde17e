/**
 * Chooses which of a file's problems get one of VS Code's 1,000 places: those in view, then the most severe. The rest
 * are counted, never dropped without a word.
 */
import type * as vscode from "vscode";
import type { Totals } from "../../core/checking/verdict";
import type { Diagnosis } from "../../core/problems/diagnosis";
import type { Severity } from "../../core/problems/finding";
import { counted } from "../../core/text/wording";
import { diagnostic, diagnosticMaker, FILE_START } from "./diagnostic";

/** VS Code lists 1,000 diagnostics for a file. The last says how many are left out. */
const MOST_LISTED = 999;
/** Problems that are turned off take no room, but looking through a million of them would take seconds. */
const MOST_TURNED_OFF = 20_000;

export const BY_GRAVITY = ["error", "warning", "info"] as const;

/** A listed problem. It drops the diagnosis, whose row would keep 60 KB of text in memory. */
export interface Entry extends Pick<Diagnosis, "severity" | "span" | "index" | "relatedRow"> {
  readonly diagnostic: vscode.Diagnostic;
}

/** The problems of one file that get a place in the Problems panel: the pinned ones, then the most severe. */
export class Shortlist {
  private readonly lists: Record<Severity | "pinned", Entry[]> = { pinned: [], error: [], warning: [], info: [] };
  private readonly turnedOff = { error: 0, warning: 0, info: 0 };
  private readonly toDiagnostic: ReturnType<typeof diagnosticMaker>;

  constructor(uri: vscode.Uri) {
    this.toDiagnostic = diagnosticMaker(uri);
  }

  /** In order of priority, since VS Code underlines only the first 500. */
  get entries(): Entry[] {
    const { pinned, error, warning, info } = this.lists;
    return [...pinned, ...error, ...warning, ...info].slice(0, MOST_LISTED);
  }

  get pinnedCount(): number {
    return this.lists.pinned.length;
  }

  hasRoomFor(severity: Severity): boolean {
    const ahead = BY_GRAVITY.slice(0, BY_GRAVITY.indexOf(severity) + 1);
    const taken = ahead.reduce((sum, each) => sum + this.lists[each].length, this.pinnedCount);
    return taken < MOST_LISTED && this.turnedOff[severity] < MOST_TURNED_OFF;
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
    if (entries.length < MOST_LISTED) return diagnostics;

    const totals = { error: errors, warning: warnings, info: infos };
    const rest = BY_GRAVITY.flatMap((severity) => {
      const listed = entries.filter((entry) => entry.severity === severity).length;
      const count = totals[severity] - listed - this.turnedOff[severity];
      return count > 0 ? [counted(count, `more ${severity === "info" ? "note" : severity}`)] : [];
    });
    if (rest.length === 0) return diagnostics;
    const message = `Not listed: ${rest.join(", ")}. They appear as you scroll, and Fix All covers the whole file.`;
    return [...diagnostics, diagnostic(FILE_START, message, "info")];
  }
}
