/**
 * The command `convert`: prints the data rows in another format. What it leaves out by a guess, it says on standard
 * error.
 */
import { type Command, Option } from "commander";
import type { RowStream } from "../../core/checking/row-stream";
import { hasRulesForRows } from "../../core/checking/summary";
import { encodingNamed } from "../../core/encoding/names";
import { CsvError } from "../../core/errors";
import { exportRows, exportRowsToUtf8, type StreamExportOptions } from "../../core/export/export-rows";
import type { ParamStyle } from "../../core/export/chosen-columns";
import { EXPORT_FORMATS, exportFormat, WORKBOOK_FORMAT } from "../../core/export/formats";
import { assertUsable, mergeStated } from "../../core/syntax/flavor";
import { exportWorkbook } from "../../core/workbook/write/export-workbook";
import { watchForChange } from "../../io/atomic-write";
import { splitColumns } from "../column-list";
import { Input } from "../input/input";
import { addCommonOptions, character, type CommonOptions, examples, ONE_FILE } from "../options";
import { note } from "../output/messages";
import { assertNotInput, type Destination, isFile, isSameFile, writeOutput } from "../output/output";
import { terminalOf } from "../output/terminal";

interface ConvertOptions extends CommonOptions {
  readonly to: string;
  readonly columns?: string;
  readonly only?: "valid" | "invalid";
  readonly params: ParamStyle;
  readonly toDelimiter?: string;
  readonly toEncoding: string;
  readonly bom?: boolean;
  readonly escapeFormulas?: boolean;
}

const WOULD_LOSE_DATA =
  "Rows that look like data were passed over, so the file is not replaced. Name another output, or state --header.";

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("print the data rows in another format")
    .argument("<file>", ONE_FILE)
    .requiredOption("-t, --to <format>", EXPORT_FORMATS.map(({ name }) => name).join(", "))
    .option("--columns <list>", "field names, headers or numbers, with commas between")
    .addOption(new Option("--only <rows>", "leave out the other rows").choices(["valid", "invalid"]))
    .addOption(
      new Option("--params <style>", "param cells as written, or as the dictionary has them")
        .choices(["text", "values", "ids"])
        .default("text"),
    )
    .option("--to-encoding <name>", "of the output", "utf-8")
    .option("--to-delimiter <char>", "of CSV output, in place of the format's own", character)
    .option("--bom", "start CSV output with a byte order mark, by which Excel tells UTF-8")
    .option("--escape-formulas", "put ' before a cell that a spreadsheet would run (default for excel)")
    .option("--no-escape-formulas", "leave such cells as they are");
  addCommonOptions(command)
    .addHelpText(
      "after",
      examples({
        "convert feed.csv --to json": "objects keyed by header",
        "convert feed.csv --to csv --only valid --params ids -o import.csv": "ready for an import",
        "convert feed.csv --to xlsx -o faults.xlsx": "a workbook with the faulty cells marked",
        "convert prices.xlsx --sheet Autumn --to csv": "a sheet of a workbook",
        "convert feed.csv --to markdown --only invalid --columns sku,color": "a table to paste into a message",
      }),
    )
    .action(convert);
}

async function convert(path: string, options: ConvertOptions): Promise<void> {
  const { to: format, only: rows, params, toDelimiter, bom, escapeFormulas, output } = options;
  const flavor = mergeStated({ delimiter: toDelimiter });
  assertUsable(flavor);
  if (!exportFormat(format).flavor && (toDelimiter !== undefined || bom || escapeFormulas)) {
    throw new CsvError(`--to-delimiter, --bom and --escape-formulas are for CSV output, not for ${format}.`);
  }
  const encoding = encodingNamed(options.toEncoding).name;
  const isToWorkbook = exportFormat(format).name === WORKBOOK_FORMAT;
  if (isToWorkbook && encoding !== "utf-8") throw new CsvError("--to-encoding is for text, not for a workbook.");
  if (isToWorkbook && !isFile(output) && terminalOf("stdout")) {
    throw new CsvError("A workbook cannot be shown in a terminal. Name a file with --output.");
  }
  if (isToWorkbook || !isFile(output)) assertNotInput(output, [path]);
  const assertUnchanged = output !== undefined && isSameFile(output, path) ? watchForChange(path) : undefined;
  await Input.use(path, options, async (input) => {
    // Its other sheets, formulas and formats would be lost.
    if (input.isWorkbook) assertNotInput(output, [path]);
    const stream = await input.rows("Converting", { suspects: isToWorkbook });
    const columns = options.columns === undefined ? undefined : splitColumns(options.columns, stream.layout.headers);
    const { notes } = input;
    const exporting = { format, columns, rows, params, flavor, bom, escapeFormulas, notes };
    const beforeReplace = (): void => {
      if (!assertUnchanged) return;
      assertUnchanged();
      if (notes.mayHaveLostData) throw new CsvError(WOULD_LOSE_DATA);
    };
    if (isToWorkbook) await writeWorkbook(output, stream, exporting);
    else await writeText({ path: output, encoding, beforeReplace }, stream, exporting);
    if (rows) input.noteMissingColumns(stream.layout);
    if (rows && !hasRulesForRows(stream.layout)) {
      note(`${input.name}: No rules apply, so --only ${rows} goes only by whether a row is well formed.`);
    }
    input.noteReading();
  });
}

function writeText(destination: Destination, stream: RowStream, options: StreamExportOptions): Promise<void> {
  return writeOutput(destination, async (output) => {
    const takesUtf8 = destination.encoding === "utf-8" && !output.terminal;
    for await (const chunk of (takesUtf8 ? exportRowsToUtf8 : exportRows)(stream, options))
      await (typeof chunk === "string" ? output.sendData(chunk) : output.send(chunk));
  });
}

async function writeWorkbook(path: string | undefined, stream: RowStream, options: StreamExportOptions): Promise<void> {
  const { deflate } = await import("../../io/deflate");
  await writeOutput({ path }, async (output) => {
    for await (const bytes of exportWorkbook(stream, { ...options, deflate })) await output.send(bytes);
  });
}
