/**
 * The command `fix`: applies fixes as the file streams by, and checks the fixed text in the same pass. A file is
 * replaced whole or not at all, and is not written if it needs no fix.
 */
import type { Command } from "commander";
import { CsvError } from "../../core/errors";
import { hasFix } from "../../core/fixing/fixed-pieces";
import { watchForChange } from "../../io/atomic-write";
import { readBytes } from "../../io/read-bytes";
import { type FixedBatch, fixedBatches, type FixedText, joinPieces, piecesOf } from "../fix/fixed-batches";
import { findFiles, isStream, tryStat } from "../input/find-files";
import type { Input, InputOptions } from "../input/input";
import { addCommonOptions, examples, MANY_FILES } from "../options";
import { assertNotInput, type Destination, isFile, isSameFile, Output } from "../output/output";
import { addReportOptions, type Report, reportOn, type ReportOptions } from "../report/report";
import { FixingThread } from "../threads/fixing-thread";
import { DiffWriter } from "../unified-diff/diff-writer";

interface FixOptions extends ReportOptions {
  readonly unsafe?: boolean;
}

/** Rules that look ahead need the fixed text twice. Up to this many bytes it is kept; a larger file is fixed twice. */
const LARGEST_KEPT = 64 * 1024 * 1024;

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
  await reportOn(paths, textOnly, destination, (input, report) => fixFile(input, textOnly, report));
}

async function fixFile(input: Input, options: FixOptions & InputOptions, report: Report): Promise<void> {
  const { path } = input;
  const { unsafe = false, dryRun, output } = options;
  const isInPlace = !dryRun && !isStream(path) && (output === undefined || isSameFile(output, path));
  const beforeReplace = isInPlace ? watchForChange(path) : undefined;
  const thread = dryRun ? undefined : await FixingThread.start(path, options);
  let count = 0;
  let hasBadBytes = false;

  /** The report reads the fixed text from this, which commits it before the report ends. */
  async function* counted(batches: AsyncIterable<FixedText>): AsyncGenerator<string, void> {
    for await (const { text, fixes, mayHaveBadBytes } of batches) {
      count += fixes;
      hasBadBytes ||= mayHaveBadBytes;
      yield text;
    }
  }

  async function fixedText(): Promise<AsyncIterable<string>> {
    const encoding = await input.settleEncoding();
    const destination = { path: output ?? (isInPlace ? path : undefined), encoding: encoding.name, beforeReplace };
    if (dryRun) return counted(writeDiff(input, unsafe, destination));
    // Another encoding may not give the same bytes again, which is no fault in a file that needs no fix.
    const mayBeRefused = isInPlace && encoding.name !== "utf-8";
    if (mayBeRefused && !(await hasFix(await input.rows("Reading", { suspects: unsafe }), unsafe)))
      return input.text("Checking");
    const batches = thread?.batches(encoding) ?? fixedBatches(input, unsafe);
    return counted(writeFixed(batches, destination, isInPlace ? path : undefined));
  }

  async function* fixAgain(): AsyncGenerator<string, void> {
    for await (const pieces of piecesOf(input, unsafe)) yield joinPieces(pieces, input).text;
  }

  try {
    const isBig = (tryStat(path)?.size ?? 0) > LARGEST_KEPT;
    await report.check(input, await fixedText(), {
      countFixes: () => count,
      hasBadBytes: () => hasBadBytes || input.hasBadBytes(),
      reread: isBig ? fixAgain : undefined,
    });
  } finally {
    thread?.stop();
  }
}

async function* writeDiff(
  input: Input,
  unsafe: boolean,
  destination: Destination & { readonly encoding: string },
): AsyncGenerator<FixedText, void> {
  const output = await Output.open(destination);
  const diff = new DiffWriter(output, input.path, destination.encoding);
  try {
    for await (const pieces of piecesOf(input, unsafe)) {
      await diff.write(pieces);
      yield joinPieces(pieces, input);
    }
    await diff.end();
    await output.commit();
  } finally {
    await output.discard();
  }
}

/** Passes the batches on, and writes them. If they are to replace `original`, nothing is written before the first fix. */
async function* writeFixed(
  batches: AsyncIterable<FixedBatch>,
  destination: Destination,
  original: string | undefined,
): AsyncGenerator<FixedText, void> {
  let output = original === undefined ? await Output.open(destination) : undefined;
  let unwritten = 0;
  try {
    for await (const batch of batches) {
      if (!output && original !== undefined && batch.fixes > 0) {
        output = await Output.open(destination);
        await copyStart(original, unwritten, output);
      }
      if (output) await (output.terminal ? output.sendData(batch.text) : output.send(batch.bytes));
      else unwritten += batch.bytes.length;
      yield batch;
    }
    await output?.commit();
  } finally {
    await output?.discard();
  }
}

async function copyStart(path: string, length: number, output: Output): Promise<void> {
  if (length === 0) return;
  for await (const chunk of readBytes({ path })) {
    await output.send(chunk.slice(0, length));
    if ((length -= chunk.length) <= 0) return;
  }
}
