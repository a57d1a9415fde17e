import { sep } from "node:path";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { makeVisible } from "../../core/text/wording";
import { shortPath } from "../input/find-rules";
import type { Output } from "../output/output";
import type { Reporter } from "./reporter";

const COMMANDS = { error: "error", warning: "warning", info: "notice" };

/** Workflow commands, which GitHub Actions turns into annotations. */
export class GithubReporter implements Reporter {
  private file = "";

  constructor(private readonly output: Output) {}

  beginFile(path: string): void {
    this.file = escapeProperty(shortPath(path).replaceAll(sep, "/"));
  }

  problem({ code, severity, message, range: { start, end } }: Diagnosis): void {
    // GitHub takes columns only for a span on one line, and its end is inclusive.
    const columns = `,col=${start.character},endColumn=${Math.max(start.character, end.character - 1)}`;
    const place = `file=${this.file},line=${start.line},endLine=${end.line}${start.line === end.line ? columns : ""}`;
    this.output.write(`::${COMMANDS[severity]} ${place},title=${escapeProperty(code)}::${escapeData(message)}\n`);
  }
}

function escapeData(text: string): string {
  return makeVisible(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
