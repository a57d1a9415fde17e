/** The command `parse`: prints every row of every kind as JSON, with its validity and tokens. */
import type { Command } from "commander";
import { toResultRow } from "../../core/export/result-row";
import { Input } from "../input/input";
import { addCommonOptions, type CommonOptions, examples, ONE_FILE } from "../options";
import { JsonList, toJson } from "../output/json";
import { assertNotInput, writeOutput } from "../output/output";

export function addParse(program: Command): void {
  const command = program.command("parse").description("print every row with its verdict and tokens, as JSON");
  addCommonOptions(command)
    .argument("<file>", ONE_FILE)
    .addHelpText("after", examples({ "parse feed.csv | jq '.[] | select(.valid | not) | .row'": "the invalid rows" }))
    .action(parse);
}

async function parse(path: string, options: CommonOptions): Promise<void> {
  assertNotInput(options.output, [path]);
  await Input.use(path, options, async (input) => {
    const stream = await input.rows("Parsing");
    await writeOutput({ path: options.output }, async (output) => {
      const rows = new JsonList();
      do {
        while (stream.next()) {
          output.write(rows.next() + toJson(toResultRow(stream.keep())));
          if (output.isFull) await output.flush();
        }
      } while (await stream.fill());
      output.write(`${rows.end()}\n`);
    });
    input.noteMissingColumns(stream.layout);
    input.noteReading();
  });
}
