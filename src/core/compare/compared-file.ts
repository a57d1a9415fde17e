/** One of the two files of a comparison, and its first readings: the top for the key, then all of it for the hashes. */
import { NO_KEYS } from "../checking/keys";
import { Totals } from "../checking/check-result";
import { ReadingNotes } from "../checking/reading-notes";
import type { CheckOptions } from "../checking/row-checker";
import { RowStream } from "../checking/row-stream";
import type { EncodingChoice } from "../encoding/choose";
import { CsvError } from "../errors";
import type { Layout } from "../layout/layout";
import type { Diagnosis } from "../problems/diagnosis";
import { NO_RULES } from "../rules/model";
import { mergeStated } from "../syntax/flavor";
import { headerKey } from "../syntax/header-key";
import { Refused } from "../table/refused";
import { hashSpan } from "../text/span-map";
import type { Utf16Writer } from "./code-units";
import { FAULTLESS, type Fingerprints, MALFORMED } from "./fingerprints";
import { Sample } from "./guess-key";
import { hasFaults } from "./new-problems";

export interface ComparedFile {
  /** What messages call it. */
  readonly name: string;
  readonly options: CheckOptions;
  /** Is called for each reading, and must give the same text every time. */
  text(): AsyncIterable<string>;
  /** Is asked after the text has been read. Left out if the caller itself says when that is a guess. */
  readonly encoding?: (() => EncodingChoice | undefined) | undefined;
  /** A faster one than the standard library allows. */
  readonly utf16Writer?: Utf16Writer | undefined;
}

/** A file with the layout and the first rows that its top gave. */
export interface OpenedFile extends ComparedFile {
  readonly layout: Layout;
  readonly sample: Sample;
}

/** What reading a whole file showed besides its data rows. */
export interface Reading {
  /** Counts the rows that are not compared. */
  readonly totals: Totals;
  /** Says which rows a guess passed over, and which are broken. */
  readonly notes: ReadingNotes;
  /** Differs if the passed-over rows do. */
  passedOverHash: number;
}

/**
 * Opens both files under one set of rules, since a problem is new only by the same measure. Those are the new file's,
 * else the old one's. Each file keeps its own flavor.
 */
export async function openBoth(oldFile: ComparedFile, file: ComparedFile): Promise<[OpenedFile, OpenedFile]> {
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

async function readTop(given: ComparedFile, options: CheckOptions): Promise<OpenedFile> {
  const file = { ...given, options };
  const sample = new Sample();
  return read(file, async (stream) => {
    const { cursor, layout } = stream;
    do while (!sample.isFull && cursor.next()) if (cursor.kind === "data") sample.add(cursor);
    while (!sample.isFull && (await stream.fill()));
    return { ...file, layout, sample };
  });
}

/**
 * Hashes every data row, and marks those that `shouldCheck` chooses if they have no fault. `onProblems` gets the
 * problems of the whole file, and of the rows that hold no data.
 */
export function readFingerprints(
  file: ComparedFile,
  rows: Fingerprints,
  onProblems: (diagnoses: readonly Diagnosis[]) => void,
  shouldCheck?: (nth: number) => boolean,
): Promise<Reading> {
  const reading: Reading = { totals: new Totals(), notes: new ReadingNotes(), passedOverHash: 0 };
  const noteIrregular = ({ cursor, checker }: RowStream): void => {
    const result = checker.check(cursor, NO_KEYS);
    const source = { keep: () => checker.keep(cursor, result, NO_KEYS) };
    reading.notes.addRow(cursor.row, result, source);
    if (cursor.kind === "data") return;
    reading.totals.countRow(cursor.kind, result);
    if (result.findings.length > 0) onProblems(source.keep().diagnoses);
    if (cursor.kind === "header" || cursor.kind === "blank") return;
    const text = cursor.cellTexts().filter(Boolean).join("\0");
    reading.passedOverHash += hashSpan(text, 0, text.length);
  };
  // The hot loop. V8 optimises it sooner and better outside an async function.
  const addRows = (stream: RowStream): void => {
    const { cursor, checker } = stream;
    while (cursor.next()) {
      const nth = rows.count;
      if (cursor.kind === "data") rows.add(cursor);
      if (cursor.kind !== "data" || rows.has(nth, MALFORMED)) noteIrregular(stream);
      else if (shouldCheck?.(nth) && !hasFaults(checker.check(cursor, NO_KEYS))) rows.mark(nth, FAULTLESS);
    }
  };
  return read(file, async (stream) => {
    onProblems(stream.fileDiagnoses);
    do addRows(stream);
    while (await stream.fill());
    return reading;
  });
}

async function read<Result>(file: ComparedFile, work: (stream: RowStream) => Promise<Result>): Promise<Result> {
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
