/** The command `sniff`: prints a file's flavor, as text or as JSON. */
import { type Command, Option } from "commander";
import { quoteValue } from "../../core/text/wording";
import { Input } from "../input/input";
import { addCommonOptions, type CommonOptions, examples, ONE_FILE } from "../options";
import { toJson } from "../output/json";
import { assertNotInput, writeOutput } from "../output/output";

const LINE_ENDS = { "\n": "LF", "\r\n": "CRLF", "\r": "CR" };

export function addSniff(program: Command): void {
  const command = program
    .command("sniff")
    .description("tell how a file is written")
    .argument("<file>", ONE_FILE)
    .addOption(new Option("-f, --format <name>", "of the answer").choices(["text", "json"]).default("text"));
  addCommonOptions(command)
    .addHelpText(
      "after",
      examples({ "sniff export.csv --format json": "delimiter, header and encoding, for a script" }),
    )
    .action(sniff);
}

async function sniff(path: string, options: CommonOptions & { readonly format: string }): Promise<void> {
  assertNotInput(options.output, [path]);
  await Input.use(path, options, async (input) => {
    const { name: encoding } = await input.settleEncoding();
    const stream = await input.rows("Reading");
    await stream.close();
    const { flavor, width: columns } = stream.layout;
    const { delimiter, quote, escape, lineEnd, header } = flavor;
    const lines = [
      `Delimiter  ${describe(delimiter)}`,
      `Quote      ${describe(quote)}`,
      `Escape     ${describe(escape)}`,
      `Line end   ${LINE_ENDS[lineEnd]}`,
      `Header     ${header === false ? "none" : `row ${header}`}`,
      `Encoding   ${encoding}${input.guess ? " (a guess)" : ""}`,
      `Columns    ${columns}`,
    ];
    const json = toJson({ delimiter, quote, escape, lineEnd, header, encoding, columns }, 2);
    if (options.format === "json") input.noteReading();
    const text = options.format === "json" ? json : lines.join("\n");
    await writeOutput({ path: options.output }, (output) => output.write(`${text}\n`));
  });
}

function describe(character: string | null): string {
  if (!character) return "none";
  return { "\t": "tab", " ": "space" }[character] ?? quoteValue(character).slice(1, -1);
}
