import type { Command } from "commander";
import { CsvError } from "../../core/errors";
import { countFixes, fixedPieces, fixedText, hasFix, type Piece } from "../fixing/pieces";
import { writeDiff } from "../fixing/write-diff";
import { findFiles, statOf } from "../input/find-files";
import type { Input } from "../input/input";
import { addCommonOptions, examples, MANY_FILES } from "../options";
import { type Destination, writeData, writeOutput } from "../output/output";
import { assertNotInput, isSameFile, watchForChange } from "../output/overwrite";
import { addReportOptions, type Report, reportOn, type ReportOptions } from "../report/report";

interface FixOptions extends ReportOptions {
  readonly unsafe?: boolean;
}

export function addFix(program: Command): void {
  const command = program
    .command("fix")
    .description("apply the safe fixes in place, and report what is left")
    .argument("<files...>", MANY_FILES)
    .option("--unsafe", "also take each problem's preferred fix, though it is a guess")
    .option("--dry-run", "change nothing, and print a diff");
  addCommonOptions(addReportOptions(command), "write the fixed file, or the diff, here")
    .addHelpText(
      "after",
      examples({
        "fix feed.csv": "keeps the encoding, the quotes and all else that needs no fix",
        "fix feed.csv --unsafe --dry-run > fixes.diff": "review the guesses, then: git apply fixes.diff",
        "fix - --rules shop.csvrules.json < in.csv > out.csv": "as a filter; the report goes to standard error",
      }),
    )
    .action(fix);
}

async function fix(args: readonly string[], options: FixOptions): Promise<void> {
  const paths = await findFiles(args);
  const { dryRun, output } = options;
  if (output !== undefined && paths.length > 1) throw new CsvError("With --output, fix takes one file.");
  if (dryRun) assertNotInput(output, paths);
  const printsData =
    output === undefined ? dryRun === true || paths.some((path) => !statOf(path)?.isFile()) : output === "-";
  await reportOn(paths, options, { stream: printsData ? "stderr" : "stdout" }, (input, report) =>
    fixFile(input, options, report),
  );
}

async function fixFile(input: Input, { unsafe = false, dryRun, output }: FixOptions, report: Report): Promise<void> {
  const { path } = input;
  const beforeReplace = watchForChange(path);
  const { name: encoding } = await input.settleEncoding();
  const pieces = (activity: string): AsyncIterable<Piece[]> => fixedPieces(input, unsafe, activity);

  if (!dryRun && input.isFile && (output === undefined || isSameFile(output, path))) {
    const isFixable = await hasFix(pieces("Reading"));
    const count = isFixable ? await writeFixed(pieces("Fixing"), { path: output ?? path, encoding, beforeReplace }) : 0;
    return report.check(input, input.text("Checking"), count);
  }
  const count = dryRun
    ? await writeOutput({ path: output }, (diff) => writeDiff(pieces("Fixing"), { path, encoding }, diff))
    : await writeFixed(pieces("Fixing"), { path: output, encoding });
  return report.check(input, fixedText(pieces("Checking")), count);
}

async function writeFixed(batches: AsyncIterable<Piece[]>, destination: Destination): Promise<number> {
  let count = 0;
  await writeData(
    destination,
    fixedText(batches, (pieces) => (count += countFixes(pieces))),
  );
  return count;
}
