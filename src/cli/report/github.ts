/**
 * The report as workflow commands, which GitHub Actions turns into annotations. GitHub drops all but the first 10 of
 * each level in a step without a word, so no more are written, and a last one says what was left out.
 */
import { sep } from "node:path";
import { summarize } from "../../core/checking/summary";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { counted, makeVisible } from "../../core/text/wording";
import { shortPath } from "../input/find-rules";
import type { Output } from "../output/output";
import type { Reporter, RunResult } from "./reporter";
import { placedInSheet } from "./sheet-place";

const MAX_PER_LEVEL = 10;
const COMMANDS = { error: "error", warning: "warning", info: "notice" };

export class GithubReporter implements Reporter {
  private readonly kept = { error: [] as string[], warning: [] as string[], info: [] as string[] };
  private leftOut = 0;
  private file = "";

  constructor(private readonly output: Output) {}

  beginFile(path: string): void {
    this.file = escapeProperty(shortPath(path).replaceAll(sep, "/"));
  }

  problem(diagnosis: Diagnosis): void {
    const kept = this.kept[diagnosis.severity];
    if (kept.length < MAX_PER_LEVEL) kept.push(this.commandFor(diagnosis));
    else this.leftOut++;
  }

  end({ totals, files }: RunResult): void {
    const { error, warning, info } = this.kept;
    if (this.leftOut > 0) {
      // The totals are a notice too, and must be among the ten.
      const leftOut = this.leftOut + info.splice(MAX_PER_LEVEL - 1).length;
      const rest = `Not shown: ${counted(leftOut, "more problem")}, since GitHub takes ${MAX_PER_LEVEL} of each level.`;
      info.push(`::notice title=CSV Drawer::${escapeData(`${summarize(totals, files)}. ${rest}`)}\n`);
    }
    this.output.write([...error, ...warning, ...info].join(""));
  }

  private commandFor(diagnosis: Diagnosis): string {
    const { code, severity } = diagnosis;
    const { start, end } = diagnosis.range;
    const { cell, message } = placedInSheet(diagnosis);
    // GitHub takes columns only for a span on one line, and its end is inclusive.
    const columns = `,col=${start.character},endColumn=${Math.max(start.character, end.character - 1)}`;
    const lines = `,line=${start.line},endLine=${end.line}${start.line === end.line ? columns : ""}`;
    const place = `file=${this.file}${cell ? "" : lines}`;
    return `::${COMMANDS[severity]} ${place},title=${escapeProperty(code)}::${escapeData(message)}\n`;
  }
}

function escapeData(text: string): string {
  return makeVisible(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
