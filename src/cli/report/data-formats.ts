/** The reports that programs read: JSON, SARIF and GitHub annotations. Each lists every problem and keeps none. */
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../../package.json";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { makeVisible } from "../../core/text/wording";
import { shortPath } from "../input/find-rules";
import { JsonList, toJson } from "../output/json";
import type { Output } from "../output/output";
import type { FileResult, Reporter, RunResult } from "./reporter";

/** A file's counts follow its problems, since they are known only then. */
export class JsonReporter implements Reporter {
  private readonly files = new JsonList();
  private problems = new JsonList();

  constructor(private readonly output: Output) {
    output.write('{"files":');
  }

  beginFile(path: string): void {
    this.problems = new JsonList("  ");
    this.output.write(`${this.files.next()}{"path":${toJson(path)},"problems":`);
  }

  problem(diagnosis: Diagnosis): void {
    this.output.write(this.problems.next() + toJson(diagnosis.toProblem()));
  }

  endFile({ totals, rulesPath, suspectSample, fixed, failure }: FileResult): void {
    const { rows, errors, warnings, passedOver, skippedRows: skipped } = totals;
    const rest = {
      rows,
      errors,
      warnings,
      passedOver,
      skipped,
      rules: rulesPath ?? null,
      suspectSample,
      fixed,
      failure,
    };
    this.output.write(`${this.problems.end()},${toJson(rest).slice(1)}`);
  }

  end(): void {
    this.output.write(`${this.files.end()}}\n`);
  }
}

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
const LEVELS = { error: "error", warning: "warning", info: "note" };

/** SARIF 2.1.0. The tool's rules follow the results, since they are known only then. */
export class SarifReporter implements Reporter {
  private readonly results = new JsonList();
  private readonly codes = new Set<string>();
  private uri = "";

  constructor(private readonly output: Output) {
    output.write(`{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"columnKind":"utf16CodeUnits","results":`);
  }

  beginFile(path: string): void {
    const short = shortPath(path);
    this.uri = isAbsolute(short) ? pathToFileURL(short).href : short.split(sep).map(encodeURIComponent).join("/");
  }

  problem({ code, severity, message, range: { start, end } }: Diagnosis): void {
    this.codes.add(code);
    const region = { startLine: start.line, startColumn: start.character, endLine: end.line, endColumn: end.character };
    const locations = [{ physicalLocation: { artifactLocation: { uri: this.uri }, region } }];
    const result = { ruleId: code, level: LEVELS[severity], message: messageOf(message), locations };
    this.output.write(this.results.next() + toJson(result));
  }

  end({ failures }: RunResult): void {
    const driver = { name: "csv-drawer", version, rules: [...this.codes].map((id) => ({ id })) };
    const invocation = {
      executionSuccessful: failures.length === 0,
      toolExecutionNotifications: failures.map((failure) => ({ level: "error", message: messageOf(failure) })),
    };
    this.output.write(`${this.results.end()},${toJson({ tool: { driver }, invocations: [invocation] }).slice(1)}]}\n`);
  }
}

/** In SARIF, braces make a placeholder and brackets a link. A cell's text must become neither. */
function messageOf(text: string): { text: string } {
  const withoutLinks = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: withoutLinks.replace(/[{}]/g, "$&$&") };
}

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
