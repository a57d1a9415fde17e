/**
 * The command `fix`: applies fixes as the file streams by, and checks the fixed text in the same pass. A file is
 * replaced whole or not at all, and is not written if it needs no fix.
 */
import type { Command } from "commander";
import { Encoder } from "../../core/encoding/encoder";
import { CsvError } from "../../core/errors";
import { CleanRows } from "../../core/fixing/clean-rows";
import { fixedPieces, hasFix, type Piece } from "../../core/fixing/fixed-pieces";
import { watchForChange } from "../../io/atomic-write";
import { writeUtf8Fast } from "../../io/fast-utf8";
import { notePendingWrite } from "../../io/pending-writes";
import { readBytes } from "../../io/read-bytes";
import { findFiles, isStream, tryStat } from "../input/find-files";
import type { Input, InputOptions } from "../input/input";
import { addCommonOptions, examples, MANY_FILES } from "../options";
import { assertNotInput, type Destination, isFile, isSameFile, Output } from "../output/output";
import { addReportOptions, type Report, reportOn, type ReportOptions } from "../report/report";
import type { Turn } from "../report/turns";
import { DiffWriter } from "../unified-diff/diff-writer";

interface FixOptions extends ReportOptions {
  readonly unsafe?: boolean;
}

type Batches = AsyncGenerator<Piece[], void>;
type Target = Destination & { readonly encoding: string };

/** Rules that look ahead need the fixed text twice. Up to this many bytes it is kept; a larger file is fixed twice. */
const LARGEST_KEPT = 64 * 1024 * 1024;
/** A file of up to this many bytes takes longer to replace than to fix, so the next one does not wait for that. */
const LARGEST_IN_BACKGROUND = 256 * 1024;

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
  await reportOn(paths, textOnly, destination, (input, report, turn) => fixFile(input, textOnly, report, turn));
}

async function fixFile(input: Input, options: FixOptions, report: Report, turn: Turn): Promise<void> {
  const { path } = input;
  const { unsafe = false, dryRun, output } = options;
  const isInPlace = !dryRun && !isStream(path) && (output === undefined || isSameFile(output, path));
  const size = tryStat(path)?.size ?? 0;
  const isInBackground = isInPlace && size <= LARGEST_IN_BACKGROUND;
  if (!isInBackground) await turn.earlier;
  const beforeReplace = isInPlace ? watchForChange(path) : undefined;
  const cleanRows = new CleanRows();
  let count = 0;
  let madeBadText = false;

  async function* batches(told?: CleanRows): Batches {
    yield* fixedPieces(await input.rows("Fixing", { exact: true, suspects: unsafe }), unsafe, told);
  }

  async function* counted(): Batches {
    for await (const pieces of batches(cleanRows)) {
      for (const { fixes, after } of pieces) {
        count += fixes;
        madeBadText ||= fixes > 0 && !after.isWellFormed();
      }
      yield pieces;
    }
  }

  /** The report reads the fixed text from this, which commits it before the report ends. */
  async function fixedText(): Promise<AsyncIterable<string>> {
    const { name: encoding } = await input.settleEncoding();
    const destination = { path: output ?? (isInPlace ? path : undefined), encoding, beforeReplace };
    if (dryRun) return writeDiff(counted(), destination, path);
    // Another encoding may not give the same bytes again, which is no fault in a file that needs no fix.
    const mayBeRefused = isInPlace && encoding !== "utf-8";
    if (mayBeRefused && !(await hasFix(await input.rows("Reading", { suspects: unsafe }), unsafe)))
      return input.text("Checking");
    return writeFixed(counted(), destination, isInPlace ? path : undefined);
  }

  async function* fixAgain(): AsyncGenerator<string, void> {
    for await (const pieces of batches()) yield textOf(pieces);
  }

  const text = await fixedText();
  await report.check(input, isInBackground ? await fixInBackground(path, text, turn) : text, {
    countFixes: () => count,
    hasBadBytes: () => madeBadText || input.hasBadBytes(),
    reread: size > LARGEST_KEPT ? fixAgain : undefined,
    cleanRuns: cleanRows,
  });
}

/** Reads `text` to its end, which replaces the file. In the file's turn it gives the same text, or failure, again. */
async function fixInBackground(path: string, text: AsyncIterable<string>, turn: Turn): Promise<AsyncIterable<string>> {
  const chunks: string[] = [];
  const reading = (async () => {
    for await (const chunk of text) chunks.push(chunk);
  })();
  const settled = reading.catch(() => undefined);
  notePendingWrite(path, settled);
  turn.makeWay();
  await settled;
  await turn.earlier;
  return (async function* () {
    yield* chunks;
    await reading;
  })();
}

function textOf(pieces: readonly Piece[]): string {
  return pieces.map(({ after }) => after).join("");
}

async function* writeDiff(batches: Batches, destination: Target, path: string): AsyncGenerator<string, void> {
  const output = await Output.open(destination);
  const diff = new DiffWriter(output, path, destination.encoding);
  try {
    for await (const pieces of batches) {
      await diff.write(pieces);
      yield textOf(pieces);
    }
    await diff.end();
    await output.commit();
  } finally {
    await output.discard();
  }
}

/** Passes the text on, and writes it. If it is to replace `original`, nothing is written before the first fix. */
async function* writeFixed(
  batches: Batches,
  destination: Target,
  original: string | undefined,
): AsyncGenerator<string, void> {
  const encoder = new Encoder(destination.encoding, writeUtf8Fast);
  let output = original === undefined ? await Output.open(destination) : undefined;
  let unwritten = 0;
  try {
    for await (const pieces of batches) {
      if (!output && original !== undefined && pieces.some(({ fixes }) => fixes > 0)) {
        output = await Output.open(destination);
        await copyStart(original, unwritten, output);
      }
      const text = textOf(pieces);
      const bytes = encoder.write(text);
      if (output) await (output.terminal ? output.sendData(text) : output.send(bytes));
      else unwritten += bytes.length;
      yield text;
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
