/** One reading of a source, from its start to its end. A rewind makes a new one. */
import { CLEAN } from "../core/checking/check-result";
import { describeMissingColumns, ReadingNotes } from "../core/checking/reading-notes";
import { RowStream } from "../core/checking/row-stream";
import type { Diagnosis, Problem } from "../core/problems/diagnosis";
import { guessedEncoding } from "../core/problems/encoding";
import type { Rules } from "../core/rules/model";
import { type Flavor, publicFlavor, type StatedFlavor } from "../core/syntax/flavor";
import type { TextInput } from "../io/read-text";
import type { ReadOptions } from "./read-options";
import { StreamedRecord, throwFirstError } from "./record";
import { RecordColumns } from "./record-columns";
import { canReadAgain, fileNameOf, openSource, type Source } from "./source";
import { type Summary, toPublicSummary } from "./summary";

/** What the top of a file tells. */
export interface Head {
  /** Its `encoding` is UTF-8 for as long as all that was read is ASCII. */
  readonly flavor: Flavor;
  /** As the file has them. None if it has no header. */
  readonly headers: readonly string[];
  /** A distinct name for each column, as `get` and `toObject` know it. */
  readonly names: readonly string[];
  /** Those of no record: of the whole file, such as a missing column, and of the header. */
  readonly problems: readonly Problem[];
}

export interface PassOptions extends ReadOptions {
  readonly flavor: StatedFlavor;
}

/** One reading of a source, from its start. */
export class ReadPass {
  /** The number of records so far. */
  count = 0;
  private readonly columns: RecordColumns;
  private readonly diagnoses: Diagnosis[];
  private readonly notes = new ReadingNotes();
  private readonly lacksColumn: boolean;

  private constructor(
    readonly stream: RowStream,
    private readonly text: TextInput,
    private readonly options: PassOptions,
  ) {
    this.columns = new RecordColumns(stream.layout, options);
    this.diagnoses = [...stream.fileDiagnoses];
    this.lacksColumn = describeMissingColumns(stream.layout) !== undefined;
  }

  /** Reads through the header. */
  static async open(source: Source, rules: Rules, options: PassOptions): Promise<ReadPass> {
    const { thorough = false, suspects = thorough } = options;
    const { text, reopen, flavor } = await openSource(source, { ...options, rules });
    const reread = canReadAgain(source) ? reopen : undefined;
    const stream = await RowStream.open(text, {
      rules,
      flavor,
      suspects,
      thorough,
      reread,
      fileName: fileNameOf(source),
    });
    try {
      const pass = new ReadPass(stream, text, options);
      while (stream.cursor.row < Number(stream.layout.flavor.header)) {
        if (pass.next()) pass.diagnoses.push(...stream.keep().diagnoses);
        else if (!(await stream.fill())) break;
      }
      if (options.stopAtError) throwFirstError(pass.head.problems);
      return pass;
    } catch (error) {
      await stream.close();
      throw error;
    }
  }

  get head(): Head {
    const { layout } = this.stream;
    const { name, basis } = this.text.encoding;
    const guess = basis === "guess" ? [guessedEncoding(layout, name)] : [];
    return {
      flavor: Object.freeze({ ...publicFlavor(layout.flavor), encoding: name }),
      headers: [...(this.columns.headers ?? [])],
      names: [...this.columns.names],
      problems: [...guess, ...this.diagnoses].map((diagnosis) => diagnosis.toProblem()),
    };
  }

  get summary(): Summary {
    return toPublicSummary(this.stream.checker, this.stream.totals, this.notes);
  }

  /** Undefined when the text so far has no more. */
  take(): StreamedRecord | undefined {
    const { stream, options } = this;
    while (this.next()) {
      if (stream.result !== CLEAN && this.isLeftOut()) continue;
      const record = new StreamedRecord(stream, this.columns, this.lacksColumn);
      if (options.stopAtError && !record.valid) throwFirstError(record.problems);
      this.count++;
      return record;
    }
    return undefined;
  }

  private next(): boolean {
    const { stream } = this;
    if (!stream.next()) return false;
    if (stream.result !== CLEAN) this.notes.addRow(stream.cursor.row, stream.result, stream);
    return true;
  }

  private isLeftOut(): boolean {
    const { cursor, result } = this.stream;
    const { skip } = this.options;
    if (cursor.kind !== "blank" || result.skip) return result.skip;
    return skip === "blank" || (skip === "empty" && cursor.start === cursor.scanner.end);
  }
}
