/** The command `infer`: prints a rules file that fits the data, and that the next such file is likely to pass. */
import type { Command } from "commander";
import { RulesInference } from "../../core/inference/infer-rules";
import { mergeStated } from "../../core/syntax/flavor";
import { findFiles } from "../input/find-files";
import { Input } from "../input/input";
import { addCommonOptions, type CommonOptions, examples, MANY_FILES } from "../options";
import { assertNotInput, writeData } from "../output/output";

export function addInfer(program: Command): void {
  const command = program.command("infer").description("print a rules file that fits the data");
  addCommonOptions(command)
    .argument("<files...>", MANY_FILES)
    .addHelpText(
      "after",
      examples({
        "infer feed.csv -o feed.csvrules.json": "these rules then find every file here with the same columns",
        "infer january.csv february.csv -o feed.csvrules.json": "several deliveries predict the next one better",
      }),
    )
    .action(infer);
}

async function infer(args: readonly string[], options: CommonOptions): Promise<void> {
  const paths = await findFiles(args);
  assertNotInput(options.output, paths);
  const inference = new RulesInference();
  for (const path of paths) {
    // The rules beside the file may be the very ones that a redirection has just emptied.
    await Input.use(path, { ...options, seeksRules: false }, async (input) => {
      const { rules, flavor, fileName } = input.options;
      await inference.add(input.text("Reading"), {
        flavor: mergeStated(rules?.flavor, flavor),
        fileName,
        hasBadBytes: input.hasBadBytes,
        onRow: (stream) => input.notes.addRow(stream.cursor.row, stream.result, stream),
      });
      input.noteReading();
    });
  }
  await writeData({ path: options.output }, [inference.conclude()]);
}
