import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { version } from "../../../package.json";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { shortPath } from "../input/find-rules";
import { JsonList, toJson } from "../output/json";
import type { Output } from "../output/output";
import type { Reporter, RunResult } from "./reporter";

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
