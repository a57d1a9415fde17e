/**
 * The report as SARIF 2.1.0. GitHub refuses a run of more than 25,000 results, so no more are written: errors as they
 * come, then warnings and notes as far as there is room. The rules and the totals follow, since they are known only then.
 */
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../../package.json";
import { summarize } from "../../core/checking/summary";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { counted, formatCount } from "../../core/text/wording";
import { shortPath } from "../input/find-rules";
import { JsonList, toJson } from "../output/json";
import type { Output } from "../output/output";
import { describeCode } from "./code-descriptions";
import type { Reporter, RunResult } from "./reporter";
import { placedInSheet } from "./sheet-place";

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
const MAX_RESULTS = 25_000;
const LEVELS = { error: "error", warning: "warning", info: "note" };

interface Result {
  readonly code: string;
  readonly json: string;
}

export class SarifReporter implements Reporter {
  private readonly results = new JsonList();
  private readonly waiting = { warning: [] as Result[], info: [] as Result[] };
  private readonly codes = new Set<string>();
  private found = 0;
  private written = 0;
  private uri = "";

  constructor(private readonly output: Output) {
    output.write(`{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"columnKind":"utf16CodeUnits","results":`);
  }

  beginFile(path: string): void {
    const short = shortPath(path);
    this.uri = isAbsolute(short) ? pathToFileURL(short).href : short.split(sep).map(encodeURIComponent).join("/");
  }

  problem(diagnosis: Diagnosis): void {
    this.found++;
    const waiting = diagnosis.severity === "error" ? undefined : this.waiting[diagnosis.severity];
    if (this.written + (waiting?.length ?? 0) >= MAX_RESULTS) return;
    if (waiting) waiting.push(this.resultOf(diagnosis));
    else this.write(this.resultOf(diagnosis));
  }

  end({ totals, files, failures }: RunResult): void {
    const { warning, info } = this.waiting;
    for (const result of [...warning, ...info].slice(0, MAX_RESULTS - this.written)) this.write(result);
    const omitted = this.found - this.written;
    const notifications = failures.map((failure) => ({ level: "error", message: messageOf(failure) }));
    if (omitted > 0) {
      const rest = `Not listed: ${counted(omitted, "more problem")}, since GitHub takes ${formatCount(MAX_RESULTS)} results.`;
      notifications.push({ level: "warning", message: messageOf(`${summarize(totals, files)}. ${rest}`) });
    }
    const rest = {
      tool: { driver: { name: "csv-drawer", version, rules: [...this.codes].map(ruleOf) } },
      invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: notifications }],
      properties: { errors: totals.errors, warnings: totals.warnings, notes: totals.infos, omitted },
    };
    this.output.write(`${this.results.end()},${toJson(rest).slice(1)}]}\n`);
  }

  private resultOf(diagnosis: Diagnosis): Result {
    const { code, severity } = diagnosis;
    const { start, end } = diagnosis.range;
    const { cell, message } = placedInSheet(diagnosis);
    const region = { startLine: start.line, startColumn: start.character, endLine: end.line, endColumn: end.character };
    const artifactLocation = { uri: this.uri };
    const locations = cell
      ? [{ physicalLocation: { artifactLocation }, logicalLocations: [{ fullyQualifiedName: cell }] }]
      : [{ physicalLocation: { artifactLocation, region } }];
    return { code, json: toJson({ ruleId: code, level: LEVELS[severity], message: messageOf(message), locations }) };
  }

  private write({ code, json }: Result): void {
    this.written++;
    this.codes.add(code);
    this.output.write(this.results.next() + json);
  }
}

function ruleOf(id: string): object {
  const { title, meaning, advice } = describeCode(id);
  return { id, shortDescription: messageOf(title), fullDescription: messageOf(meaning), help: messageOf(advice) };
}

/** In SARIF, braces make a placeholder and brackets a link. A cell's text must become neither. */
function messageOf(text: string): { text: string } {
  const withoutLinks = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: withoutLinks.replace(/[{}]/g, "$&$&") };
}
