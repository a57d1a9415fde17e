/** The sources that the library reads from, their check, and how each is opened as text. */
import { CsvError } from "../core/errors";
import type { Rules } from "../core/rules/model";
import { mergeStated, type StatedFlavor } from "../core/syntax/flavor";
import { peekForWorkbook } from "../io/find-workbook";
import { type ByteSource, sourceName, textSource } from "../io/read-bytes";
import { readSheet } from "../io/read-sheet";
import { readText, type TextInput } from "../io/read-text";
import { checkValue, describeArgument } from "./arguments";

/** Where CSV or an Excel workbook comes from. A string is the text itself, never a path. */
export type Source =
  | string
  | Uint8Array
  | { readonly path: string | URL }
  | AsyncIterable<Uint8Array | string>
  | ReadableStream<Uint8Array | string>
  | Response;

interface OpenOptions {
  readonly flavor: StatedFlavor;
  readonly rules: Rules;
  readonly sheet?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

interface OpenedSource {
  readonly text: TextInput;
  /** The text once more, if the source `canReadAgain`. */
  readonly reopen: () => TextInput;
  /** What was stated, and for a workbook how the text of its sheet is written. */
  readonly flavor: StatedFlavor;
}

export function checkSource(source: unknown): void {
  if (typeof source === "string" || source instanceof Uint8Array) return;
  if (typeof source === "object" && source !== null) {
    if (Symbol.asyncIterator in source || "bodyUsed" in source) return;
    if ("path" in source) {
      checkPath(source.path);
      return;
    }
  }
  throw new CsvError(
    `CSV is read from text, bytes, { path }, a stream or a response, not from ${describeArgument(source)}.`,
  );
}

export function checkPath(path: unknown): void {
  if (!(path instanceof URL)) checkValue("A path", path, ["a string"]);
  else if (path.protocol !== "file:") throw new CsvError("A URL as a path must be a file: URL. Use fetch for others.");
}

export function canReadAgain(source: Source): boolean {
  return (
    typeof source === "string" ||
    source instanceof Uint8Array ||
    !(Symbol.asyncIterator in source || "bodyUsed" in source)
  );
}

/** A hint for the sniffer, as the command line gives it. */
export function fileNameOf(source: Source): string | undefined {
  const name = typeof source === "string" ? undefined : sourceName(source as ByteSource);
  return name?.split(/[/\\]/).at(-1);
}

export async function openSource(given: Source, { flavor, rules, sheet, signal }: OpenOptions): Promise<OpenedSource> {
  const bytes = bytesOf(given);
  const name = sourceName(bytes);
  const { isWorkbook, source } = await peekForWorkbook(bytes, { name, signal });
  if (!isWorkbook) {
    const encoding = flavor.encoding ?? rules.flavor.encoding;
    const open = (from: ByteSource): TextInput => readText(from, { name, encoding, signal });
    return { text: open(source), reopen: () => open(bytesOf(given)), flavor };
  }
  const found = await readSheet(source, { name, sheet, signal });
  const reopen = (): TextInput => readText(found.open(), { name, signal });
  return { text: reopen(), reopen, flavor: mergeStated(flavor, found.flavor) };
}

function bytesOf(source: Source): ByteSource {
  return typeof source === "string" ? textSource([source]) : (source as ByteSource);
}
