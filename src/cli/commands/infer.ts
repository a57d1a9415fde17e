/** The command `infer`: prints a rules file that fits the data. */
import type { Command } from "commander";
import { mergeStated } from "../../core/syntax/flavor";
import { Input } from "../input/input";
import { addCommonOptions, type CommonOptions, examples, ONE_FILE } from "../options";
import { assertNotInput, writeData } from "../output/output";

export function addInfer(program: Command): void {
  const command = program.command("infer").description("print a rules file that fits the data");
  addCommonOptions(command)
    .argument("<file>", ONE_FILE)
    .addHelpText("after", examples({ "infer feed.csv -o feed.csvrules.json": "check and fix find it by this name" }))
    .action(infer);
}

async function infer(path: string, options: CommonOptions): Promise<void> {
  assertNotInput(options.output, [path]);
  const { inferRules } = await import("../../core/inference/infer-rules");
  // The rules beside the file may be the very ones that a redirection has just emptied.
  await Input.use(path, { ...options, seeksRules: false }, async (input) => {
    const { rules, flavor, fileName } = input.options;
    const text = await inferRules(input.text("Reading"), {
      flavor: mergeStated(rules?.flavor, flavor),
      fileName,
      onRow: (stream) => input.notes.addRow(stream.cursor.row, stream.result, stream),
    });
    await writeData({ path: options.output }, [text]);
    input.noteReading();
  });
}
