/** The command `diff`: says what changed between two files, by key. */
import { type Command, Option } from "commander";
import { CsvError } from "../../core/errors";
import { type DiffOptions, runDiff } from "../compare/run";
import { addCommonOptions, examples, wholeNumber } from "../options";
import { assertNotInput } from "../output/output";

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
  await runDiff([oldPath, path], options);
}
