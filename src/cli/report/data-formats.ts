/** The report as JSON. It lists every problem and keeps none. */
import type { Layout } from "../../core/layout/layout";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { JsonList, toJson } from "../output/json";
import type { Output } from "../output/output";
import type { FileResult, Reporter } from "./reporter";

/** A file's counts follow its problems, since they are known only then. */
export class JsonReporter implements Reporter {
  private readonly files = new JsonList();
  private problems = new JsonList();

  constructor(private readonly output: Output) {
    output.write('{"files":');
  }

  beginFile(path: string, { flavor: { sheet } }: Layout): void {
    this.problems = new JsonList("  ");
    const sheets = sheet ? `"sheet":${toJson(sheet.name)},"otherSheets":${toJson(sheet.otherSheets)},` : "";
    this.output.write(`${this.files.next()}{"path":${toJson(path)},${sheets}"problems":`);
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
