/** Checks files one after another for `check` and `fix`, feeds a `Reporter`, and sets the exit status. */
import { type Command, Option } from "commander";
import { Totals } from "../../core/checking/check-result";
import { RowStream, type StreamOptions } from "../../core/checking/row-stream";
import { type Coverage, coverageOf } from "../../core/checking/summary";
import { CsvError } from "../../core/errors";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { guessedEncoding } from "../../core/problems/encoding";
import { counted, formatCount, makeVisible } from "../../core/text/wording";
import { awaitPendingWrite } from "../../io/pending-writes";
import { Input } from "../input/input";
import { type CommonOptions, wholeNumber } from "../options";
import { ERRORS_IN_DATA, note } from "../output/messages";
import { type Destination, isClosedPipe, type Output, writeOutput } from "../output/output";
import { JsonReporter } from "./data-formats";
import { GithubReporter } from "./github";
import type { Reporter } from "./reporter";
import { SarifReporter } from "./sarif";
import { TextReporter } from "./text";
import { takeTurns, type Turn } from "./turns";

export interface ReportOptions extends CommonOptions {
  readonly format: keyof typeof REPORTERS;
  readonly quiet?: boolean;
  readonly thorough?: boolean;
  readonly maxWarnings?: number;
  readonly dryRun?: boolean;
}

/** What the report must know of the text that it checks. */
interface TextFacts extends Pick<StreamOptions, "reread" | "hasBadBytes" | "cleanRuns"> {
  /** For a text that is being fixed: the number of fixes, once it has ended. */
  readonly countFixes?: () => number;
}

const REPORTERS = { text: TextReporter, json: JsonReporter, sarif: SarifReporter, github: GithubReporter };
/** The files that failed after the first are named up to this many. */
const NAMED_FAILURES = 5;

export function addReportOptions(command: Command): Command {
  return command
    .addOption(new Option("-f, --format <name>", "of the report").choices(Object.keys(REPORTERS)).default("text"))
    .option("-q, --quiet", "report errors only")
    .option("--thorough", "also report the suspect values that are less certain")
    .option("--max-warnings <count>", "exit with 1 if there are more warnings than this", wholeNumber);
}

/** Runs `work` on each file, and reports what it checks. A file that cannot be read does not stop the others. */
export async function reportOn(
  paths: readonly string[],
  options: ReportOptions,
  destination: Destination,
  work: (input: Input, report: Report, turn: Turn) => Promise<void>,
): Promise<void> {
  const failures = new Map<string, string>();
  await writeOutput(destination, async (output) => {
    const report = new Report(output, options);
    await takeTurns(paths, async (path, turn) => {
      try {
        await awaitPendingWrite(path);
        await Input.use(path, options, (input) => work(input, report, turn));
      } catch (error) {
        if (!(error instanceof CsvError) || isClosedPipe(error)) throw error;
        await turn.earlier;
        failures.set(path, error.message);
      }
    });
    // Standard error is kept for the one line that says what went wrong.
    if (report.files.length === 0 || (failures.size > 0 && destination.stream === "stderr"))
      throw combinedFailure(failures);
    report.end([...new Set(failures.values())]);
  });
  if (failures.size > 0) throw combinedFailure(failures);
}

function combinedFailure(failures: ReadonlyMap<string, string>): CsvError {
  const [first = ""] = failures.values();
  const others = [...failures.keys()].slice(1);
  const named = [...others.slice(0, NAMED_FAILURES), ...(others.length > NAMED_FAILURES ? ["…"] : [])].join(", ");
  return new CsvError(others.length > 0 ? `${first} ${counted(others.length, "more file")} failed: ${named}` : first);
}

/** Checks files one after another, and sets the exit status. */
export class Report {
  readonly files: Coverage[] = [];
  private readonly totals = new Totals();
  private readonly reporter: Reporter;

  constructor(
    private readonly output: Output,
    private readonly options: ReportOptions,
  ) {
    this.reporter = new REPORTERS[options.format](output, options);
  }

  /** `text` is the input's own, or what fixing has made of it. */
  async check(input: Input, text: AsyncIterable<string>, facts: TextFacts): Promise<void> {
    const { quiet, thorough } = this.options;
    const stream = await RowStream.open(text, { ...input.options, ...facts, suspects: !quiet, thorough });
    const { suspectSample } = stream.checker;
    const { totals, layout } = stream;
    let failure: string | undefined;
    const { rulesPath } = input;
    this.files.push(coverageOf(layout, rulesPath && makeVisible(rulesPath), suspectSample));
    this.reporter.beginFile(input.path, layout);
    try {
      await this.walk(input, stream);
    } catch (error) {
      failure = error instanceof Error ? error.message : String(error);
      throw error;
    } finally {
      this.count(totals);
      await stream.close();
      const fixed = failure === undefined ? facts.countFixes?.() : undefined;
      await this.reporter.endFile?.({ totals, rulesPath, suspectSample, fixed, failure });
    }
    if (this.output.terminal ?? this.output.isFull) await this.output.flush();
  }

  end(failures: readonly string[]): void {
    const { totals, files, options } = this;
    this.reporter.end?.({ totals, files, failures });
    const { maxWarnings = Infinity } = options;
    if (totals.warnings > maxWarnings) {
      note(`Found ${counted(totals.warnings, "warning")}; --max-warnings allows ${formatCount(maxWarnings)}.`);
    }
  }

  private async walk(input: Input, stream: RowStream): Promise<void> {
    const { output } = this;
    const wasGuessed = this.reportGuess(input, stream);
    for (const diagnosis of stream.fileDiagnoses) this.add(diagnosis);
    do {
      while (this.nextToDescribe(stream)) {
        for (const diagnosis of stream.keep().eachDiagnosis()) {
          this.add(diagnosis);
          if (output.isFull) await output.flush();
        }
      }
    } while (await stream.fill());
    // The first character beyond ASCII may come at any point.
    if (!wasGuessed) this.reportGuess(input, stream);
  }

  /** The hot loop. V8 optimises it sooner and better outside an async function. */
  private nextToDescribe(stream: RowStream): boolean {
    while (stream.next()) {
      if (stream.result.findings.length === 0) stream.passCleanRows();
      else if (!this.reporter.tally?.(stream)) return true;
    }
    return false;
  }

  private reportGuess({ guess }: Input, { layout, totals }: RowStream): boolean {
    if (guess === undefined) return false;
    const diagnosis = guessedEncoding(layout, guess);
    totals.countProblem(diagnosis.severity);
    this.add(diagnosis);
    return true;
  }

  private add(diagnosis: Diagnosis): void {
    if (!this.options.quiet || diagnosis.severity === "error") this.reporter.problem(diagnosis);
  }

  /** The status is set at once, so that it stands if a closed pipe ends the run. */
  private count(ofFile: Totals): void {
    const { totals, options } = this;
    totals.add(ofFile, 1);
    if (totals.errors > 0 || totals.warnings > (options.maxWarnings ?? Infinity)) process.exitCode = ERRORS_IN_DATA;
  }
}
