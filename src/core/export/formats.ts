/** The formats that rows can be exported to. The command line and the editor offer this list. */
import { CsvError } from "../errors";
import type { StatedFlavor } from "../syntax/flavor";
import { headerKey } from "../syntax/header-key";
import { NAMED_FLAVORS, PLAIN } from "../syntax/named-flavors";
import { quoteValue } from "../text/wording";

export interface ExportFormat {
  readonly name: string;
  readonly title: string;
  readonly extension: string;
  /** Set for the formats that are CSV of some kind. */
  readonly flavor?: StatedFlavor;
  /** A spreadsheet will open it, and would run a cell that looks like a formula. */
  readonly escapesFormulas?: boolean;
}

/** The one format that is no text. `core/workbook` writes it. */
export const WORKBOOK_FORMAT = "xlsx";

const { excel, excelTab, unix, unixTab, php } = NAMED_FLAVORS;

export const EXPORT_FORMATS: readonly ExportFormat[] = [
  { name: "json", title: "JSON", extension: "json" },
  { name: "jsonl", title: "JSON Lines", extension: "jsonl" },
  { name: "csv", title: "CSV", extension: "csv", flavor: PLAIN },
  { name: "tsv", title: "TSV", extension: "tsv", flavor: { ...PLAIN, delimiter: "\t" } },
  { name: "markdown", title: "Markdown", extension: "md" },
  { name: WORKBOOK_FORMAT, title: "Excel workbook, with problems marked", extension: "xlsx" },
  { name: "excel", title: "Excel", extension: "csv", flavor: excel, escapesFormulas: true },
  { name: "excel-tab", title: "Excel, with tabs", extension: "tsv", flavor: excelTab, escapesFormulas: true },
  { name: "unix", title: "Unix", extension: "csv", flavor: unix },
  { name: "unix-tab", title: "Unix, with tabs", extension: "tsv", flavor: unixTab },
  { name: "php", title: "PHP", extension: "csv", flavor: php },
];

/** Letter case and hyphens do not matter. */
export function exportFormat(name: string): ExportFormat {
  const format = EXPORT_FORMATS.find((known) => headerKey(known.name) === headerKey(name));
  if (format) return format;
  const names = EXPORT_FORMATS.map((known) => known.name).join(", ");
  throw new CsvError(`Unknown format ${quoteValue(name)}. Choose one of ${names}.`);
}
