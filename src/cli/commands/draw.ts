/** The command `draw`: prints the HTML report of one file. */
import { basename } from "node:path";
import { type Command, Option } from "commander";
import { drawPage } from "../../core/html/page";
import { guessedEncoding } from "../../core/problems/encoding";
import { Input } from "../input/input";
import { addCommonOptions, type CommonOptions, examples, ONE_FILE, wholeNumber } from "../options";
import { assertNotInput, writeData } from "../output/output";

interface DrawOptions extends CommonOptions {
  readonly only?: "valid" | "invalid";
  readonly maxRows?: number;
}

export function addDraw(program: Command): void {
  const command = program
    .command("draw")
    .description("print the table and a summary of its faults, as one HTML page")
    .argument("<file>", ONE_FILE)
    .addOption(new Option("--only <rows>", "hide the other rows").choices(["valid", "invalid"]))
    .option("--max-rows <count>", "draw this many rows, faulty ones first (default: 5000)", wholeNumber);
  addCommonOptions(command)
    .addHelpText("after", examples({ "draw feed.csv --only invalid -o faults.html": "a page to send to a supplier" }))
    .action(draw);
}

async function draw(path: string, options: DrawOptions): Promise<void> {
  const { only, maxRows, output } = options;
  assertNotInput(output, [path]);
  await Input.use(path, options, async (input) => {
    const stream = await input.rows("Drawing", { suspects: true });
    const page = drawPage(stream, {
      title: basename(input.name),
      hide: only && (only === "valid" ? "invalid" : "valid"),
      maxRows,
      rulesName: input.rulesPath && basename(input.rulesPath),
      notes: input.notes,
      extraDiagnoses: () => (input.guess ? [guessedEncoding(stream.layout, input.guess)] : []),
    });
    await writeData({ path: output }, page);
    input.noteReading();
  });
}
