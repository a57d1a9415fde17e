/** Opens the two inputs of `diff` as files to compare, the same way on either thread. */
import { type ComparedFile, type OpenedPair, openPair } from "../../core/compare/compared-file";
import { CsvError } from "../../core/errors";
import { splitColumns } from "../column-list";
import { isStream, tryStat } from "../input/find-files";
import { Input, type InputOptions } from "../input/input";

export interface PairOptions extends InputOptions {
  /** False for `--no-key`. */
  readonly key?: string | false;
}

/** What only a reading of the whole file is sure to meet. */
export interface Oddities {
  readonly isGuess: boolean;
  readonly hasBadBytes: boolean;
}

export class ComparedInput {
  oddities: Oddities = { isGuess: false, hasBadBytes: false };

  private constructor(readonly input: Input) {}

  static useBoth(
    [oldPath, path]: readonly [string, string],
    options: InputOptions,
    work: (old: ComparedInput, input: ComparedInput) => Promise<void>,
  ): Promise<void> {
    return Input.use(oldPath, options, (old) =>
      withOwnMessage(
        Input.use(path, options, (input) => withOwnMessage(work(new ComparedInput(old), new ComparedInput(input)))),
      ),
    );
  }

  /** With `isShared`, the fingerprints of both are kept in memory that two threads can read. */
  static async open(
    old: ComparedInput,
    input: ComparedInput,
    { key }: PairOptions,
    isShared: boolean,
  ): Promise<OpenedPair> {
    return openPair(await old.toCompared(isShared), await input.toCompared(isShared), {
      key: ({ layout }) =>
        typeof key === "string" ? splitColumns(key, layout.headers) : key === false ? [] : undefined,
    });
  }

  /** The input tells of its latest reading on this thread, which may have stopped before the oddities. */
  async noteReading(): Promise<void> {
    const { input, oddities } = this;
    if (oddities.isGuess) await input.settleEncoding();
    if (oddities.hasBadBytes) {
      const text = input.text("Reading");
      while (!input.hasBadBytes() && (await text.next()).done !== true);
      await text.return();
    }
    input.noteReading();
  }

  private async toCompared(isShared: boolean): Promise<ComparedFile> {
    const { input } = this;
    // Each file is read more than once, which a pipe allows only after this.
    if (isStream(input.path)) await input.settleEncoding();
    return {
      name: input.name,
      options: input.options,
      text: () => this.text(),
      byteLength: isStream(input.path) || input.isWorkbook ? undefined : tryStat(input.path)?.size,
      allocate: isShared ? (byteLength) => new SharedArrayBuffer(byteLength) : undefined,
    };
  }

  private async *text(): AsyncGenerator<string, void> {
    const { input } = this;
    yield* input.text("Comparing");
    this.oddities = { isGuess: this.oddities.isGuess || input.guess !== undefined, hasBadBytes: input.hasBadBytes() };
  }
}

/** An input puts its name before any failure that has no cause. Here the message already says which file, if either. */
async function withOwnMessage(work: Promise<void>): Promise<void> {
  try {
    await work;
  } catch (error) {
    throw error instanceof CsvError && !error.cause ? new CsvError(error.message, { cause: error }) : error;
  }
}
