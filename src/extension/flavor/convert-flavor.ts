/** The command "Convert Flavor", which writes the same cells with another delimiter or other quotes. */
import type * as vscode from "vscode";
import { RowStream } from "../../core/checking/row-stream";
import { CsvError } from "../../core/errors";
import { reformatRows } from "../../core/export/export-rows";
import type { StatedFlavor } from "../../core/syntax/flavor";
import { NAMED_FLAVORS } from "../../core/syntax/named-flavors";
import { wholeText } from "../files/csv-file";
import type { OpenFiles } from "../files/open-files";
import { TextFile } from "../files/text-file";
import { heading, pick, type PickItem } from "../support/pick";
import { type Task, withProgressNotification } from "../support/progress";
import { registerCommand } from "../support/report";
import { describeDelimiter } from "./describe";

const TARGETS: readonly PickItem<StatedFlavor>[] = [
  heading("Delimiter"),
  ...[",", ";", "\t", "|"].map((delimiter) => ({ label: describeDelimiter(delimiter), value: { delimiter } })),
  heading("Quotes"),
  { label: "Quote only where needed", value: { quote: '"', quoteStyle: "minimal" } },
  { label: "Quote all but numbers", value: { quote: '"', quoteStyle: "nonnumeric" } },
  { label: "Quote every cell", value: { quote: '"', quoteStyle: "all" } },
  heading("Named flavors"),
  { label: "Excel", description: "comma, quotes where needed, CRLF", value: NAMED_FLAVORS.excel },
  { label: "Excel, with tabs", description: "tab, quotes where needed, CRLF", value: NAMED_FLAVORS.excelTab },
  { label: "Unix", description: "comma, text quoted, backslash escape, LF", value: NAMED_FLAVORS.unix },
  { label: "Unix, with tabs", description: "tab, text quoted, backslash escape, LF", value: NAMED_FLAVORS.unixTab },
];

export function registerConvertFlavor(files: OpenFiles): vscode.Disposable {
  return registerCommand("convertFlavor", async (uri?: unknown) => {
    const file = await files.target(uri);
    if (!(file instanceof TextFile))
      throw new CsvError("A file that is open from disk can be exported, not converted.");
    const chosen = await pick("Convert Flavor", TARGETS);
    // A file without quotes needs them once a value holds the new delimiter.
    const target = file.document.flavor.quote === "" ? { quote: '"', ...chosen } : chosen;
    const { version } = file;
    const { delimiter, quote, escape } = { ...file.document.flavor, ...target };
    const text = await withProgressNotification("Converting", (task) => reformat(file, target, task));
    await file.rewrite(text, version, target.lineEnd);

    // The old flavor may be stated, or the new one hard to sniff.
    const now = file.document.flavor;
    const hidesEscape = escape !== null && text.includes(escape) && now.escape !== escape;
    if (now.delimiter !== delimiter || now.quote !== quote || hidesEscape) {
      await files.sources.flavors.remember(file.uri, { delimiter, quote, escape });
    }
  });
}

async function reformat(file: TextFile, target: StatedFlavor, task: Task): Promise<string> {
  const stream = await RowStream.open(wholeText(file, task), { flavor: file.document.flavor, suspects: false });
  let text = "";
  for await (const piece of reformatRows(stream, target)) text += piece;
  return text;
}
