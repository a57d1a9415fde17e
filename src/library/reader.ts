/** `readCsv` and its `Reader`. The loops here run once for each record, so they avoid promises where they can. */
import { CsvError } from "../core/errors";
import type { Problem } from "../core/problems/diagnosis";
import { didYouMean } from "../core/rules/json/fault";
import { quoteValue } from "../core/text/wording";
import { checkValue } from "./arguments";
import { statedFlavor } from "./flavor";
import {
  type AliasedValuesOf,
  type Aliases,
  checkReadOptions,
  type Groups,
  type ReadOptions,
  type Transforms,
  type ValuesOf,
} from "./read-options";
import type { Head } from "./read-pass";
import { ReaderPosition } from "./reader-position";
import { type CsvRecord, type StreamedRecord, throwFirstError } from "./record";
import { compileRules } from "./rules";
import { checkSource, type Source } from "./source";
import type { Summary } from "./summary";

/** Records as they arrive. Leaving a loop early closes the source, and a loop after that starts from the top. */
export interface Reader<Item = CsvRecord> extends AsyncIterable<Item> {
  head(): Promise<Head>;
  /** Of the rows read so far, those that are no records too. After a loop, of all that it read. */
  summary(): Promise<Summary>;
  /** The next record, or undefined at the end. */
  read(): Promise<Item | undefined>;
  /** The records that are left. */
  all(): Promise<Item[]>;
  /** Hands each record that is left to a hook, and waits for what it returns. Throws on an error in the head. */
  process(hooks: Processor<Item>): Promise<RecordCounts>;
  /** A new reader on the same position. `index` counts records from 1, those that a filter drops too. */
  map<Mapped>(change: (item: Item, index: number) => Mapped): Reader<Mapped>;
  filter<Kept extends Item>(keeps: (item: Item, index: number) => item is Kept): Reader<Kept>;
  filter(keeps: (item: Item, index: number) => unknown): Reader<Item>;
  /** Throws for a stream or a response that has been read from. */
  rewind(): Promise<void>;
  /** Needed only after `read` or `head`, if the end was not reached. */
  close(): Promise<void>;
}

export interface Processor<Item = CsvRecord> {
  record?(item: Item): unknown;
  /** Without this hook, an invalid record ends the run with a `ProblemError`. */
  invalid?(item: Item, problems: readonly Problem[]): unknown;
  /** Runs once after the last record, and not after a failure. */
  end?(counts: RecordCounts): unknown;
}

export interface RecordCounts {
  readonly valid: number;
  readonly invalid: number;
}

/** An object of which no key is known. */
type None = Partial<Record<symbol, never>>;

/** Reads CSV in constant memory. Nothing is opened until a record or the head is asked for. */
export function readCsv<T extends Transforms = None, G extends Groups = None, const A extends Aliases = None>(
  source: Source,
  options: ReadOptions<T, G, A> = {},
): Reader<CsvRecord<ValuesOf<T, G>, AliasedValuesOf<T, A>>> {
  checkSource(source);
  checkReadOptions(options);
  const position = new ReaderPosition(source, compileRules(options.rules), {
    ...options,
    flavor: statedFlavor(options.flavor),
  });
  return new RecordReader(position, (record) => record as never, true);
}

/** A processor may have members of its own, so only a name close to a hook's counts as a typo. */
function checkHooks(hooks: object): void {
  checkValue("The processor", hooks, ["an object"]);
  const known = ["record", "invalid", "end"];
  for (const [name, member] of Object.entries(hooks)) {
    const hint = typeof member === "function" && !known.includes(name) && didYouMean(name, known);
    if (hint) throw new CsvError(`Unknown hook ${quoteValue(name)}.${hint}`);
  }
}

const DROPPED = Symbol("dropped");

type Step<Item> = (record: StreamedRecord, index: number) => Item | typeof DROPPED;

export class RecordReader<Item> implements Reader<Item> {
  readonly #position: ReaderPosition;
  readonly #step: Step<Item>;
  readonly #givesRecords: boolean;

  constructor(position: ReaderPosition, step: Step<Item>, givesRecords: boolean) {
    this.#position = position;
    this.#step = step;
    this.#givesRecords = givesRecords;
  }

  /** The header that a writer should give the items, even if there are none. After `map`, it is not the file's. */
  static async headersOf(reader: RecordReader<unknown>): Promise<readonly string[]> {
    return reader.#givesRecords ? (await reader.head()).headers : [];
  }

  /** A loop that makes no promise for an item unless `visit` does. */
  static each<Item>(reader: RecordReader<Item>, visit: (item: Item) => unknown): Promise<void> {
    return reader.#each(visit);
  }

  async head(): Promise<Head> {
    return (await this.#position.opened()).head;
  }

  async summary(): Promise<Summary> {
    return (await this.#position.opened()).summary;
  }

  async read(): Promise<Item | undefined> {
    return (await this.#next()).value;
  }

  async all(): Promise<Item[]> {
    const items: Item[] = [];
    await this.#each((item) => void items.push(item));
    return items;
  }

  async process(hooks: Processor<Item>): Promise<RecordCounts> {
    checkHooks(hooks);
    await this.#position.beginLoop();
    // No record can be trusted under a header that lacks a required column.
    await this.head()
      .then(({ problems }) => throwFirstError(problems))
      .catch((error: unknown) => this.#position.fail(error));
    const counts = { valid: 0, invalid: 0 };
    await this.#each((item, record) => {
      counts[record.valid ? "valid" : "invalid"]++;
      if (record.valid) return hooks.record?.(item);
      if (!hooks.invalid) throwFirstError(record.problems);
      return hooks.invalid?.(item, record.problems);
    });
    await hooks.end?.(counts);
    return counts;
  }

  map<Mapped>(change: (item: Item, index: number) => Mapped): Reader<Mapped> {
    return this.#derive(change, false);
  }

  filter(keeps: (item: Item, index: number) => unknown): Reader<never> {
    const step = (item: Item, index: number): typeof DROPPED => {
      const isKept = keeps(item, index);
      if (isKept instanceof Promise) throw new CsvError("A filter must answer at once, not with a promise.");
      return isKept ? (item as never) : DROPPED;
    };
    return this.#derive<never>(step, this.#givesRecords);
  }

  rewind(): Promise<void> {
    return this.#position.rewind();
  }

  close(): Promise<void> {
    return this.#position.close();
  }

  /** Written out, since an async generator would cost three promises for each record. */
  [Symbol.asyncIterator](): AsyncIterator<Item, undefined> {
    let hasBegun = false;
    return {
      next: () => {
        if (hasBegun) return this.#next();
        hasBegun = true;
        return this.#position.beginLoop().then(() => this.#next());
      },
      return: () => this.close().then(() => ({ done: true, value: undefined })),
    };
  }

  #derive<Next>(then: (item: Item, index: number) => Next | typeof DROPPED, givesRecords: boolean): Reader<Next> {
    const step: Step<Next> = (record, index) => {
      const item = this.#step(record, index);
      return item === DROPPED ? DROPPED : then(item, index);
    };
    return new RecordReader(this.#position, step, givesRecords);
  }

  async #next(): Promise<IteratorResult<Item, undefined>> {
    const position = this.#position;
    try {
      do {
        for (let record = position.take(); record; record = position.take()) {
          const value = this.#step(record, position.count);
          if (value !== DROPPED) return { done: false, value };
        }
      } while (await position.fill());
    } catch (error) {
      return position.fail(error);
    }
    return { done: true, value: undefined };
  }

  async #each(visit: (item: Item, record: StreamedRecord) => unknown): Promise<void> {
    const position = this.#position;
    await position.beginLoop();
    try {
      do {
        for (let record = position.take(); record; record = position.take()) {
          const item = this.#step(record, position.count);
          const pending = item === DROPPED ? undefined : visit(item, record);
          if (pending !== undefined) await Promise.resolve(pending);
        }
      } while (await position.fill());
    } catch (error) {
      await position.fail(error);
    }
  }
}
