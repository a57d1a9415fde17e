/**
 * The command `fix`: applies fixes as the file streams by, and checks the fixed text in the same pass. A file is
 * replaced whole or not at all, and is not written if it needs no fix.
 */
import type { Command } from "commander";
import { CsvError } from "../../core/errors";
import { fixedPieces, hasFix } from "../../core/fixing/fixed-pieces";
import { watchForChange } from "../../io/atomic-write";
import { DiffWriter } from "../unified-diff/diff-writer";
import { findFiles, isStream } from "../input/find-files";
import type { Input, InputOptions } from "../input/input";
import { addCommonOptions, examples, MANY_FILES } from "../options";
import { assertNotInput, isFile, isSameFile, Output } from "../output/output";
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
  if (dryRun || !isFile(output)) assertNotInput(output, paths);
  const printsData = output === undefined ? dryRun || paths.some(isStream) : output === "-";
  const destination = { stream: printsData ? "stderr" : "stdout", isIncidental: true } as const;
  const textOnly: FixOptions & InputOptions = { ...options, isTextOnly: true };
  await reportOn(paths, textOnly, destination, (input, report) => fixFile(input, options, report));
}

async function fixFile(input: Input, { unsafe = false, dryRun, output }: FixOptions, report: Report): Promise<void> {
  const { path } = input;
  const isInPlace = !dryRun && !isStream(path) && (output === undefined || isSameFile(output, path));
  const beforeReplace = isInPlace ? watchForChange(path) : undefined;
  const { name: encoding } = await input.settleEncoding();
  let count = 0;

  /** Writes the fixed text while the report checks it, and commits it before the report ends. */
  async function* fixedText(): AsyncGenerator<string, void> {
    const destination = { path: output ?? (isInPlace ? path : undefined), encoding, beforeReplace };
    const result = await Output.open(destination);
    const diff = dryRun ? new DiffWriter(result, path, encoding) : undefined;
    try {
      for await (const pieces of fixedPieces(await input.rows("Fixing", { exact: true, suspects: unsafe }), unsafe)) {
        const text = pieces.map(({ after }) => after).join("");
        for (const { fixes } of pieces) count += fixes;
        await (diff ? diff.write(pieces) : result.sendData(text));
        yield text;
      }
      await diff?.end();
      await result.commit();
    } finally {
      result.discard();
    }
  }

  const isLeftAlone = isInPlace && !(await hasFix(await input.rows("Reading", { suspects: unsafe }), unsafe));
  await report.check(input, isLeftAlone ? input.text("Checking") : fixedText(), () => count);
}
