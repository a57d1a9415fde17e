/** `parseDocument` and `readDocument`: the public face of the core's `CsvDocument`, with plain data in and out. */
import type { CheckedRow } from "../core/checking/checked-row";
import { ReadingNotes } from "../core/checking/reading-notes";
import { PROBLEM_MARKS } from "../core/document/block";
import { ChunkedText } from "../core/document/chunked-text";
import { CsvDocument } from "../core/document/csv-document";
import { safeFixes } from "../core/document/document-fixes";
import { allDiagnoses, markedRows } from "../core/document/marked-rows";
import { setCell } from "../core/edits/cell-edits";
import type { Edit } from "../core/edits/edit";
import { CsvError } from "../core/errors";
import { type Row, toResultRow } from "../core/export/result-row";
import type { Diagnosis, Problem } from "../core/problems/diagnosis";
import { guessedEncoding } from "../core/problems/encoding";
import { type Flavor, publicFlavor } from "../core/syntax/flavor";
import { counted } from "../core/text/wording";
import { checkCount, checkOptions, checkValue } from "./arguments";
import { allRows, finishIndexing } from "./document-rows";
import { createDrawer, type Drawer, type DrawOptions } from "./drawer";
import { checkEdits } from "./edits";
import type { FixOptions } from "./fix-file";
import { type FlavorInput, statedFlavor } from "./flavor";
import { type MissingValue, missingValuesOf } from "./missing";
import { compileRules, type RulesInput } from "./rules";
import { checkSource, fileNameOf, openSource, type Source } from "./source";
import { type Summary, toPublicSummary } from "./summary";

export interface DocumentOptions {
  readonly rules?: RulesInput | undefined;
  /** What it leaves out comes from the rules, or is sniffed. */
  readonly flavor?: FlavorInput | undefined;
  /** Whether to report values that are unlike their column. On by default. */
  readonly suspects?: boolean | undefined;
  /** Also report the suspects that are less certain. */
  readonly thorough?: boolean | undefined;
}

/** A text in memory that is checked as far as it is asked about. Rows and columns count from 1. */
export interface ParsedDocument {
  /** With every update so far. */
  readonly text: string;
  readonly flavor: Flavor;
  /** Rows of every kind. */
  readonly rowCount: number;
  /** How many cells a row should have. */
  readonly columnCount: number;
  readonly errorCount: number;
  row(row: number): Row;
  /** Made one at a time. Going on after an `update` throws. */
  rows(): IterableIterator<Row>;
  /** In file order, made one at a time. Going on after an `update` throws. */
  problems(): IterableIterator<Problem>;
  /** The counts of the whole text, and what they rest on. */
  summary(): Summary;
  /** The tokens that a dictionary lacks or that `missings` replaces, field by field. */
  missing(): MissingValue[];
  /** The edits that would give the cell this value. Changes nothing. */
  setCell(row: number, column: number, value: string): Edit[];
  /** The edits that the command `fix` would make. Changes nothing. */
  fixes(options?: FixOptions): Edit[];
  /** Takes in edits, whose offsets refer to the text as it is now, and checks again only what they touch. */
  update(edits: readonly Edit[]): void;
  /** The table as HTML. */
  draw(options?: DrawOptions): Drawer;
}

/** V8's limit, the lowest of any engine. */
const MAX_STRING_LENGTH = 2 ** 29 - 24;

const OPTIONS = {
  rules: ["a string", "an object"],
  flavor: ["a string", "an object"],
  suspects: ["a boolean"],
  thorough: ["a boolean"],
} as const;

export function parseDocument(text: string, options: DocumentOptions = {}): ParsedDocument {
  checkValue("The text", text, ["a string"]);
  checkOptions("option", options, OPTIONS);
  const checks = { ...options, rules: compileRules(options.rules), flavor: statedFlavor(options.flavor) };
  return new TextDocument(new CsvDocument(ChunkedText.of(text), checks));
}

/** As `parseDocument`, for all the text of any source. */
export async function readDocument(
  source: Source,
  options: DocumentOptions & { readonly sheet?: string | undefined; readonly signal?: AbortSignal | undefined } = {},
): Promise<ParsedDocument> {
  checkSource(source);
  checkOptions("option", options, { ...OPTIONS, sheet: ["a string"], signal: ["a signal"] });
  const [rules, stated] = [compileRules(options.rules), statedFlavor(options.flavor)];
  const { text: input, flavor } = await openSource(source, { ...options, rules, flavor: stated });
  const text = ChunkedText.of(await joined(input));
  const { name, basis } = input.encoding;
  const checks = { ...options, rules, flavor: { ...flavor, encoding: name }, fileName: fileNameOf(source) };
  return new TextDocument(new CsvDocument(text, checks), basis === "guess");
}

async function joined(pieces: AsyncIterable<string>): Promise<string> {
  let text = "";
  for await (const piece of pieces) {
    if (text.length + piece.length > MAX_STRING_LENGTH) {
      throw new CsvError("The text is too long to be held in memory. Stream it with readCsv.");
    }
    text += piece;
  }
  return text;
}

class TextDocument implements ParsedDocument {
  readonly #core: CsvDocument;
  readonly #isEncodingGuessed: boolean;

  constructor(core: CsvDocument, isEncodingGuessed = false) {
    this.#core = core;
    this.#isEncodingGuessed = isEncodingGuessed;
  }

  get text(): string {
    return this.#core.text.read(0, Infinity);
  }

  get flavor(): Flavor {
    return Object.freeze(publicFlavor(this.#core.flavor));
  }

  get rowCount(): number {
    return finishIndexing(this.#core).frontier.row - 1;
  }

  get columnCount(): number {
    return this.#core.layout.width;
  }

  get errorCount(): number {
    return finishIndexing(this.#core).totals.errors;
  }

  row(row: number): Row {
    return toResultRow(this.#checked(row));
  }

  rows(): IterableIterator<Row> {
    return this.#untilUpdated("rows", allRows(this.#core), toResultRow);
  }

  problems(): IterableIterator<Problem> {
    return this.#untilUpdated("problems", this.#diagnoses(), (diagnosis) => diagnosis.toProblem());
  }

  summary(): Summary {
    const core = this.#core;
    core.finishSurvey();
    const notes = new ReadingNotes();
    for (const checked of markedRows(core, PROBLEM_MARKS)) {
      if (checked) notes.addRow(checked.row.number, checked.result, { keep: () => checked });
    }
    return toPublicSummary(core.checker, finishIndexing(core).totals, notes);
  }

  fixes(options: FixOptions = {}): Edit[] {
    checkOptions("option", options, { unsafe: ["a boolean"] });
    // Suspect values have no safe fix, so only `unsafe` waits for them.
    if (options.unsafe) this.#core.finishSurvey();
    return [...safeFixes(this.#core, options.unsafe)].flatMap(({ edits }) => edits);
  }

  missing(): MissingValue[] {
    return missingValuesOf(this.#core);
  }

  setCell(row: number, column: number, value: string): Edit[] {
    checkCount("A column's number", column, 1);
    checkValue("A cell's value", value, ["a string"]);
    const scanned = this.#checked(row).row;
    const width = Math.max(this.columnCount, scanned.cells.length);
    if (column > width) throw new CsvError(`There is no column ${column}: row ${row} has ${counted(width, "column")}.`);
    return setCell(scanned, column - 1, value);
  }

  update(edits: readonly Edit[]): void {
    checkEdits(edits);
    this.#core.update(edits);
  }

  draw(options: DrawOptions = {}): Drawer {
    return createDrawer(this.#core, options, () => this.#guess());
  }

  #checked(row: number): CheckedRow {
    checkCount("A row's number", row, 1);
    const checked = this.#core.row(row);
    if (checked) return checked;
    throw new CsvError(`There is no row ${row}: the text has ${counted(this.rowCount, "row")}.`);
  }

  #guess(): Diagnosis[] {
    return this.#isEncodingGuessed ? [guessedEncoding(this.#core.layout, this.#core.flavor.encoding)] : [];
  }

  *#diagnoses(): Generator<Diagnosis, void> {
    yield* this.#guess();
    yield* allDiagnoses(this.#core);
  }

  /** Throws after an update, since going on could skip or repeat items. */
  *#untilUpdated<From, To>(what: string, items: Iterable<From>, convert: (item: From) => To): Generator<To, void> {
    const { version } = this.#core;
    for (const item of items) {
      yield convert(item);
      if (this.#core.version === version) continue;
      throw new CsvError(`The document was updated while its ${what} were listed. Loop over [...doc.${what}()].`);
    }
  }
}
