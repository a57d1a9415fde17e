/** Opens the two files of a comparison, and reads their tops for the columns and the key. */
import type { CheckOptions } from "../checking/row-checker";
import { RowStream } from "../checking/row-stream";
import type { EncodingChoice } from "../encoding/choose";
import { CsvError } from "../errors";
import type { Layout } from "../layout/layout";
import { NO_RULES } from "../rules/model";
import { mergeStated } from "../syntax/flavor";
import { headerKey } from "../syntax/header-key";
import { Refused } from "../table/refused";
import { type ColumnPair, ColumnPairs } from "./column-pairs";
import type { Allocator } from "./fingerprints";
import { Sample } from "./guess-key";
import { heldGuess, type Key, keyFromData, keyFromRules, statedKey } from "./key";
import { runToEnd, type Slice } from "./slice";

export interface ComparedFile {
  /** What messages call it. */
  readonly name: string;
  readonly options: CheckOptions;
  /** Is called for each reading, and must give the same text every time. */
  text(): AsyncIterable<string>;
  /** Is asked after the text has been read. Left out if the caller itself says when that is a guess. */
  readonly encoding?: (() => EncodingChoice | undefined) | undefined;
  /** Its size, if that is known. It bears only on how memory is taken. */
  readonly byteLength?: number | undefined;
  /** For the fingerprints of its rows, if another thread is to see them. */
  readonly allocate?: Allocator | undefined;
}

export interface OpenedFile extends ComparedFile {
  readonly layout: Layout;
}

/** Two files, with all that their tops tell. */
export interface OpenedPair {
  readonly oldFile: OpenedFile;
  readonly file: OpenedFile;
  readonly columns: ColumnPairs;
  readonly key: Key;
}

export interface CompareOptions {
  /** Gives the key's names, an empty list for no key, or undefined to have it found. */
  readonly key?: ((columns: ColumnPairs) => readonly string[] | undefined) | undefined;
  /** The key that an earlier comparison guessed. It spares a new guess, if both files still have its columns. */
  readonly earlierGuess?: readonly ColumnPair[] | undefined;
  /** By default long work runs without a pause. */
  readonly slice?: Slice;
}

export async function openPair(
  givenOld: ComparedFile,
  given: ComparedFile,
  { key: keyNames, earlierGuess, slice = runToEnd }: CompareOptions = {},
): Promise<OpenedPair> {
  const [oldFile, file] = await openBoth(givenOld, given);
  const columns = new ColumnPairs(oldFile.layout, file.layout);
  const names = keyNames?.(columns);
  const key = names
    ? statedKey(columns, names)
    : (keyFromRules(columns) ??
      heldGuess(columns, earlierGuess) ??
      (await slice(keyFromData(columns, await readSample(oldFile), await readSample(file)))));
  return { oldFile, file, columns, key };
}

/**
 * Opens both files under one set of rules, since a problem is new only by the same measure. Those are the new file's,
 * else the old one's. Each file keeps its own flavor.
 */
async function openBoth(oldFile: ComparedFile, file: ComparedFile): Promise<[OpenedFile, OpenedFile]> {
  const [own, others] = [file.options.rules ?? NO_RULES, oldFile.options.rules ?? NO_RULES];
  const rules = own.fields.length > 0 || others.fields.length === 0 ? own : others;
  const open = (each: ComparedFile): Promise<OpenedFile> => {
    const { flavor } = each.options.rules ?? NO_RULES;
    return readTop(each, { ...each.options, rules: { ...rules, flavor }, suspects: false });
  };
  const [before, after] = [await open(oldFile), await open(file)];
  return [await withHeaderOf(after, before), await withHeaderOf(before, after)];
}

/** A header over nothing but text is hard to tell. If the other file has the same names for its header, it is one. */
async function withHeaderOf(other: OpenedFile, file: OpenedFile): Promise<OpenedFile> {
  const { layout, options } = file;
  const [first] = layout.head.sample;
  const isStated = (options.flavor?.header ?? options.rules?.flavor.header) !== undefined;
  if (!first || layout.flavor.header !== false || isStated) return file;
  const names = new Set(other.layout.headers.map(headerKey));
  const known = first.cells.filter(({ text }) => text !== "" && names.has(headerKey(text)));
  if (2 * known.length <= first.cells.length) return file;
  return readTop(file, { ...options, flavor: mergeStated(options.flavor, { header: first.number }) });
}

function readTop(given: ComparedFile, options: CheckOptions): Promise<OpenedFile> {
  const file = { ...given, options };
  return readRows(file, ({ layout }) => Promise.resolve({ ...file, layout }));
}

function readSample(file: ComparedFile): Promise<Sample> {
  const sample = new Sample();
  return readRows(file, async (stream) => {
    const { cursor } = stream;
    do while (!sample.isFull && cursor.next()) if (cursor.kind === "data") sample.add(cursor);
    while (!sample.isFull && (await stream.fill()));
    return sample;
  });
}

/** For a reading that checks no row against another. */
export async function readRows<Result>(
  file: ComparedFile,
  work: (stream: RowStream) => Promise<Result>,
): Promise<Result> {
  let stream: RowStream | undefined;
  try {
    stream = await RowStream.open(file.text(), { ...file.options, reread: nothing });
    return await work(stream);
  } catch (error) {
    throw isUnnamed(error, file) ? new CsvError(`${file.name}: ${error.message}`, { cause: error }) : error;
  } finally {
    await stream?.close();
  }
}

/** These readings check no row against another, so the rules that look ahead need no pass of their own. */
async function* nothing(): AsyncGenerator<string> {
  yield* await Promise.resolve([]);
}

/** With two files, a message must say which one it is about. One with a cause comes from the system, and does. */
function isUnnamed(error: unknown, { name }: ComparedFile): error is CsvError {
  if (!(error instanceof CsvError) || error instanceof Refused) return false;
  return !error.cause && !error.message.startsWith(`${name} `);
}
