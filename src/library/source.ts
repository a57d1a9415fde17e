/** The sources that the library reads from, their check, and how each is opened as text. */
import { basename } from "node:path";
import { Readable } from "node:stream";
import { CsvError } from "../core/errors";
import type { Rules } from "../core/rules/model";
import type { StatedFlavor } from "../core/syntax/flavor";
import { type ByteSource, sourceName } from "../io/read-bytes";
import { readText, type TextInput } from "../io/read-text";
import { checkValue, describeArgument } from "./arguments";

/** Where CSV comes from. A string is the text itself, never a path. */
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
  readonly signal?: AbortSignal | undefined;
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
  return name && basename(name);
}

export function openText(source: Source, { flavor, rules, signal }: OpenOptions): TextInput {
  const encoding = flavor.encoding ?? rules.flavor.encoding;
  return readText(typeof source === "string" ? Readable.from([source]) : (source as ByteSource), {
    encoding,
    signal,
  });
}
