/** The command `diff`: says what changed between two files, by key. */
import { type Command, Option } from "commander";
import type { ComparedFile } from "../../core/compare/compared-file";
import { CsvError } from "../../core/errors";
import { writeUtf16 } from "../../io/write-utf16";
import { splitColumns } from "../column-list";
import { isStream } from "../input/find-files";
import { Input } from "../input/input";
import { addCommonOptions, type CommonOptions, examples, wholeNumber } from "../options";
import { FILES_DIFFER } from "../output/messages";
import { assertNotInput, writeOutput } from "../output/output";

interface DiffOptions extends CommonOptions {
  /** False for `--no-key`. */
  readonly key?: string | false;
  readonly format: "text" | "json" | "html";
  readonly maxRows?: number;
}

export function addDiff(program: Command): void {
  const command = program
    .command("diff")
    .description("say which rows and cells changed between two files, and which problems are new")
    .argument("<old>", "the earlier file, or - for standard input")
    .argument("<new>", "the later file, or - for standard input")
    .option("-k, --key <list>", "the columns that tell rows apart (default: from the rules, else from the data)")
    .option("--no-key", "align the rows by sequence")
    .addOption(new Option("-f, --format <name>", "of the report").choices(["text", "json", "html"]).default("text"))
    .option("--max-rows <count>", "list only this many rows as text or HTML (default: 5000 in HTML)", wholeNumber);
  addCommonOptions(command)
    .addHelpText(
      "after",
      examples({
        "diff monday.csv tuesday.csv": "what changed, whatever the order of the rows",
        "diff old.csv new.csv --key shop,sku --format html -o changes.html": "a page to send to a supplier",
      }),
    )
    .action(diff);
}

async function diff(oldPath: string, path: string, options: DiffOptions): Promise<void> {
  if (oldPath === "-" && path === "-") throw new CsvError("Only one of the two files can be standard input.");
  if (options.format === "json" && options.maxRows !== undefined) {
    throw new CsvError("--max-rows is for text and HTML. JSON always has every row.");
  }
  assertNotInput(options.output, [oldPath, path]);
  await Input.use(oldPath, options, (old) =>
    withOwnMessage(Input.use(path, options, (input) => withOwnMessage(compare(old, input, options)))),
  );
}

async function compare(old: Input, input: Input, { key, format, maxRows, output }: DiffOptions): Promise<void> {
  const { compareFiles } = await import("../../core/compare/comparison");
  const { WRITERS } = await import("../compare/writers");
  const comparison = await compareFiles(await toCompared(old), await toCompared(input), {
    key: ({ layout }) => (typeof key === "string" ? splitColumns(key, layout.headers) : key === false ? [] : undefined),
  });
  // Set before the output, so that it stands if a closed pipe ends the run.
  if (comparison.differs) process.exitCode = FILES_DIFFER;
  await writeOutput({ path: output }, (destination) => WRITERS[format](comparison, destination, maxRows));
  old.noteReading();
  input.noteReading();
}

async function toCompared(input: Input): Promise<ComparedFile> {
  // Each file is read more than once, which a pipe allows only after this.
  if (isStream(input.path)) await input.settleEncoding();
  return { name: input.name, options: input.options, text: () => input.text("Comparing"), utf16Writer: writeUtf16 };
}

/** An input puts its name before any failure that has no cause. Here the message already says which file, if either. */
async function withOwnMessage(work: Promise<void>): Promise<void> {
  try {
    await work;
  } catch (error) {
    throw error instanceof CsvError && !error.cause ? new CsvError(error.message, { cause: error }) : error;
  }
}
