/** Opens a file or standard input for a command. Every failure that passes through here names the input. */
import { basename } from "node:path";
import { describeMissingColumns, describeSheet, ReadingNotes } from "../../core/checking/reading-notes";
import type { CheckOptions } from "../../core/checking/row-checker";
import { RowStream } from "../../core/checking/row-stream";
import type { EncodingChoice } from "../../core/encoding/choose";
import { CsvError } from "../../core/errors";
import type { Layout } from "../../core/layout/layout";
import { NO_RULES } from "../../core/rules/model";
import { mergeStated, type StatedFlavor } from "../../core/syntax/flavor";
import { makeVisible } from "../../core/text/wording";
import { type PeekedSource, peekForWorkbook } from "../../io/find-workbook";
import { type ByteSource, readBytes } from "../../io/read-bytes";
import { readSheet, type SheetSource } from "../../io/read-sheet";
import { findEncoding, readText, type TextInput } from "../../io/read-text";
import { type CommonOptions, flavorFromOptions } from "../options";
import { note } from "../output/messages";
import { clearProgress, drawProgress, showsProgress, withProgressBar } from "../output/progress";
import { Spool } from "../output/spool";
import { isStream, tryStat } from "./find-files";
import { findInputRules, type FoundRules, loadStatedRules } from "./find-rules";

/** What messages call the input at this path. */
export function inputName(path: string): string {
  return path === "-" ? "standard input" : makeVisible(path);
}

export interface InputOptions extends CommonOptions {
  /** Whether to look for rules beside the file. On by default. */
  readonly seeksRules?: boolean;
  /** For a command that writes the input back, and so must refuse a workbook. */
  readonly isTextOnly?: boolean;
}

/** A file or standard input, with its rules and what the user has stated about it. A workbook gives a sheet's text. */
export class Input {
  readonly name: string;
  /** A command that reports no problems adds its rows to these, and ends with `noteReading`. */
  readonly notes = new ReadingNotes();
  private peeked: PeekedSource | undefined;
  private sheet: SheetSource | undefined;
  private isSheetNamed = false;
  private spool: Spool | undefined;
  private spooling: Promise<void> | undefined;
  private found: EncodingChoice | undefined;
  private latest: TextInput | undefined;
  private sawBadBytes = false;

  private constructor(
    readonly path: string,
    private ownRules: FoundRules,
    private readonly stated: StatedFlavor,
  ) {
    this.name = inputName(path);
  }

  /** Runs `work` on the input, and makes sure that a failure names it. */
  static async use<Result>(
    path: string,
    { seeksRules = true, isTextOnly, ...options }: InputOptions,
    work: (input: Input) => Promise<Result>,
  ): Promise<Result> {
    const stated = flavorFromOptions(options);
    const named = options.rules === undefined ? undefined : await loadStatedRules(options.rules, path);
    const input = new Input(path, named ?? { rules: NO_RULES, path: undefined }, stated);
    try {
      if (!isTextOnly) await input.openIfWorkbook(options.sheet);
      if (seeksRules && !named) await input.findRules();
      return await work(input);
    } catch (error) {
      // An error with a cause comes from the system or the rules, and already names its file.
      if (!(error instanceof CsvError) || error.cause || error.message.startsWith(`${input.name} `)) throw error;
      throw new CsvError(`${input.name}: ${error.message}`);
    } finally {
      input.spool?.remove();
      await input.peeked?.close();
    }
  }

  /** The encoding's name, if it is a guess. That is only certain once the text has been read to its end. */
  get guess(): string | undefined {
    const encoding = this.found ?? this.latest?.encoding;
    return encoding?.basis === "guess" ? encoding.name : undefined;
  }

  /** Undefined if the input has no rules. */
  get rulesPath(): string | undefined {
    return this.ownRules.path;
  }

  get isWorkbook(): boolean {
    return this.sheet !== undefined;
  }

  get options(): CheckOptions {
    const flavor = mergeStated(this.stated, { encoding: this.found?.name }, this.sheet?.flavor);
    return { rules: this.ownRules.rules, flavor, fileName: this.path === "-" ? undefined : basename(this.path) };
  }

  /** `activity` labels the progress bar. Text that will be written back must be `exact`. */
  async *text(activity: string, exact = false): AsyncGenerator<string, void> {
    if (exact && this.sheet) throw new CsvError("A workbook is never changed. Convert its sheet to CSV first.");
    const text = readText(this.source(activity), { name: this.name, encoding: this.encodingName, exact });
    this.latest = text;
    for await (const chunk of text) {
      this.sawBadBytes ||= text.hasBadBytes;
      yield chunk;
    }
  }

  /** Of all that `text` has given so far. */
  readonly hasBadBytes = (): boolean => this.sawBadBytes;

  rows(activity: string, { exact = false, suspects = false } = {}): Promise<RowStream> {
    const { reread, hasBadBytes } = this;
    return RowStream.open(this.text(activity, exact), { ...this.options, suspects, reread, hasBadBytes });
  }

  /** For rules that look ahead. Undefined for a stream, which can be read only once. */
  get reread(): (() => AsyncIterable<string>) | undefined {
    if (isStream(this.path) && !this.spool) return undefined;
    return () => readText(this.source("Reading"), { name: this.name, encoding: this.encodingName });
  }

  /** Reads ahead until the encoding is certain. After this the input can be read any number of times. */
  async settleEncoding(): Promise<EncodingChoice> {
    const { name } = this;
    await this.spoolIfStream();
    // A sheet gives text and no bytes, so there is nothing to read ahead for.
    const source = this.sheet ? new Uint8Array() : this.source("Reading");
    return (this.found ??= await findEncoding(source, { name, encoding: this.encodingName }));
  }

  /** For a command whose output says which rows are valid, but has no place for a problem of the whole file. */
  noteMissingColumns(layout: Layout): void {
    const message = describeMissingColumns(layout);
    if (message) note(`${this.name}: ${message}`);
  }

  /** Says what was guessed, passed over or broken, for a command whose output has no place for problems. */
  noteReading(): void {
    const { name, guess } = this;
    // Whoever has named the sheet knows that there are others.
    const sheet = this.sheet && this.isSheetNamed ? { ...this.sheet, otherSheets: [] } : this.sheet;
    for (const message of [...describeSheet(sheet), ...this.notes.messages]) note(`${name}: ${message}`);
    if (this.sawBadBytes) note(`${name} has bytes that are not valid in its encoding. "csv-drawer check" shows where.`);
    if (guess) note(`${name} is not UTF-8. It was read as ${guess}, which is a guess; state --encoding to be sure.`);
  }

  private async findRules(): Promise<void> {
    const flavor = mergeStated(this.stated, this.sheet?.flavor);
    this.ownRules = await findInputRules(this.path, { flavor, read: (encoding) => this.preview(encoding) });
    // The search passes over an input that it cannot read, but half a stream must not pass for all of it.
    await this.spooling;
  }

  /** The text, for a reader that stops early and leaves it to be read again. */
  private async *preview(encoding: string | undefined): AsyncGenerator<string, void> {
    await (this.spooling ??= this.spoolIfStream());
    yield* readText(this.sheet?.open() ?? { path: this.spool?.path ?? this.path }, { name: this.name, encoding });
  }

  private async openIfWorkbook(sheet: string | undefined): Promise<void> {
    const { name, path } = this;
    this.peeked = await peekForWorkbook(path === "-" ? process.stdin : { path }, { name });
    if (!this.peeked.isWorkbook) return;
    // An archive lists its parts at its end, so it cannot be read from a pipe.
    await this.spoolIfStream();
    const onProgress = showsProgress() ? drawProgress.bind(undefined, `Reading ${name}`) : undefined;
    const source = { path: this.spool?.path ?? path };
    this.sheet = await readSheet(source, { name, sheet, onProgress }).finally(clearProgress);
    this.isSheetNamed = sheet !== undefined;
  }

  private async spoolIfStream(): Promise<void> {
    if (!isStream(this.path) || this.spool) return;
    const chunks = readBytes(this.source("Reading"), { name: this.name });
    this.spool = new Spool();
    for await (const chunk of chunks) this.spool.append(chunk);
  }

  private get encodingName(): string | undefined {
    return (
      this.sheet?.flavor.encoding ?? this.found?.name ?? this.stated.encoding ?? this.ownRules.rules.flavor.encoding
    );
  }

  private source(activity: string): ByteSource {
    const { name } = this;
    const path = this.spool?.path ?? this.path;
    const unread = this.spool ? undefined : this.peeked?.source;
    const source = this.sheet?.open() ?? unread ?? (path === "-" ? process.stdin : { path });
    if (!showsProgress() || (path === "-" && process.stdin.isTTY)) return source;
    return withProgressBar(
      readBytes(source, { name }),
      `${activity} ${name}`,
      this.sheet ? undefined : tryStat(path)?.size,
    );
  }
}
