/** The options that every command takes, and the parsers for their values. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { encodingNamed } from "../core/encoding/names";
import { assertUsable, type DecimalMark, mergeStated, type StatedFlavor } from "../core/syntax/flavor";
import { namedFlavor } from "../core/syntax/named-flavors";

/** What every command takes. */
export interface CommonOptions {
  readonly rules?: string;
  readonly output?: string;
  readonly sheet?: string;
  readonly flavor?: string;
  readonly delimiter?: string;
  readonly quote?: string;
  readonly escape?: string;
  readonly header?: number | boolean;
  readonly comment?: string;
  readonly footer?: boolean;
  readonly decimal?: DecimalMark;
  readonly encoding?: string;
}

/** For characters that are awkward to type in a shell. */
const CHARACTER_NAMES = new Map([
  ["tab", "\t"],
  ["\\t", "\t"],
  ["space", " "],
  ["comma", ","],
  ["semicolon", ";"],
  ["pipe", "|"],
  ["none", ""],
]);

export const ONE_FILE = "a CSV file or an Excel workbook, or - for standard input";
export const MANY_FILES = "files, folders or globs, or - for standard input";

export function addCommonOptions(command: Command, output = "write to this file, not to standard output"): Command {
  const flavorOptions = [
    new Option("--flavor <name>", "excel, excel-tab, unix, unix-tab or php"),
    new Option("-d, --delimiter <char>", "a character, or tab, space, comma, semicolon, pipe").argParser(character),
    new Option("--quote <char>", "the quote character, or none").argParser(character),
    new Option("--escape <char>", "what shields a quote inside quotes, or none").argParser(character),
    new Option("--header <row>", "the header's row number, true or false").argParser(headerRow),
    new Option("--no-header", "the file has no header"),
    new Option("--comment <mark>", "what starts a comment line, or none"),
    new Option("--footer", "skip notes below the table without a word"),
    new Option("--no-footer", "take them for data"),
    new Option("--decimal <mark>", "the decimal mark").choices([".", ","]),
    new Option("--encoding <name>", "such as utf-8, windows-1252 or shift_jis"),
  ];
  command
    .option("-r, --rules <file>", "a rules file, Table Schema, data package, or a built-in set such as shopify")
    .option("--sheet <name>", "of an Excel workbook (default: the first)")
    .option("-o, --output <file>", output);
  for (const option of flavorOptions) command.addOption(option.helpGroup("How the input is written (else sniffed):"));
  // A mistake in these is reported once, not for each file.
  return command.hook("preAction", () => void flavorFromOptions(command.opts()));
}

/** Throws if no file could be written this way. */
export function flavorFromOptions(options: CommonOptions): StatedFlavor {
  const { delimiter, quote, header, footer, decimal, encoding } = options;
  if (encoding !== undefined) encodingNamed(encoding);
  const escape = options.escape === "" ? null : options.escape;
  const comment = options.comment === "none" ? null : options.comment;
  const named = options.flavor === undefined ? undefined : namedFlavor(options.flavor);
  const stated = mergeStated(named, { delimiter, quote, escape, header, comment, footer, decimal, encoding });
  assertUsable(stated);
  return stated;
}

/** The end of a help text: each command line under what it is for. */
export function examples(purposes: Readonly<Record<string, string>>): string {
  const entries = Object.entries(purposes).map(([line, purpose]) => `  # ${purpose}\n  csv-drawer ${line}`);
  return `\nExamples:\n${entries.join("\n")}`;
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

export function character(text: string): string {
  return CHARACTER_NAMES.get(text) ?? text;
}

function headerRow(text: string): number | boolean {
  if (text === "true" || text === "false") return text === "true";
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be true, false or a row number from 1.");
  return Number(text);
}
