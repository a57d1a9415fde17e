/** Lists the commands, and turns a mistake in the arguments into a one-line error. */
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { CsvError } from "../core/errors";
import { addCheck } from "./commands/check";
import { addConvert } from "./commands/convert";
import { addDiff } from "./commands/diff";
import { addDraw } from "./commands/draw";
import { addFix } from "./commands/fix";
import { addInfer } from "./commands/infer";
import { addParse } from "./commands/parse";
import { addSniff } from "./commands/sniff";
import { examples } from "./options";
import { writeOutput } from "./output/output";

const STATUSES = "\nExit status: 0 fine, 1 errors in the data (check and fix) or differences (diff), 2 could not run.";

export async function run(args: readonly string[]): Promise<void> {
  let help = "";
  const program = new Command("csv-drawer")
    .description("Check, fix, compare and convert CSV files.")
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => (help += text), writeErr: () => undefined })
    .addHelpText(
      "after",
      examples({
        "check feeds/": "check every CSV file in a folder",
        "infer feed.csv -o feed.csvrules.json": "start a rules file, found by its name",
        "fix feed.csv --dry-run": "see what the safe fixes would change",
        "help check": "the options of one command",
      }),
    )
    .addHelpText("after", STATUSES);
  for (const add of [addCheck, addFix, addDiff, addConvert, addDraw, addInfer, addSniff, addParse]) add(program);

  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) throw usageError(program, error);
    await writeOutput({}, (output) => output.write(help));
  }
}

/** Commander's complaint, as one line that says where help is. */
function usageError({ commands, args }: Command, { code, message }: CommanderError): CsvError {
  const names = commands.map((command) => command.name());
  const complaint =
    code === "commander.help"
      ? `Name a command: ${names.join(", ")}`
      : message.replace(/^error: (.)/, (_, first: string) => first.toUpperCase()).replace(/\n\((.*)\)$/, ". $1");
  const help = ["csv-drawer", ...names.filter((name) => name === args[0]), "--help"].join(" ");
  return new CsvError(`${complaint.replace(/(?<![.?])$/, ".")} See "${help}".`);
}
