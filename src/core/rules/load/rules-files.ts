/** All file access of the rules goes through here, by way of a `RulesHost`. It never uses the network. */
import { decodeFile } from "../../encoding/decoder";
import { CsvError } from "../../errors";
import { MAX_RULES_LENGTH } from "../../limits";
import { BYTE_ORDER_MARK } from "../../text/characters";
import { makeVisible } from "../../text/wording";
import { JsonSource } from "../json/json-source";

/** The files around a CSV file. A location means something only to the host: it may be a path, or a URI. */
export interface RulesHost {
  /**
   * A file's bytes, or the text of a document that is open. Undefined if there is no such file. Rejects if it cannot
   * or may not be read, and with `tooLarge` if it has more than `limit` bytes.
   */
  read(file: string, limit: number): Promise<Uint8Array | string | undefined>;
  /** The names in a folder; none if it cannot or may not be listed. */
  list(folder: string): Promise<readonly string[]>;
  resolve(folder: string, relative: string): string;
  /** Undefined at the root. */
  parentOf(location: string): string | undefined;
  nameOf(location: string): string;
  /** The same for all spellings of a location, where letter case makes no difference. */
  keyOf?(location: string): string;
}

export function tooLarge(limit: number): CsvError {
  return new CsvError(`It is larger than ${limit / 2 ** 20} MB, the limit for such a file.`);
}

/** A URL, or a Windows network path. */
const REMOTE = /^(?:[a-z][a-z\d+.-]+:[/\\]|[/\\]{2})/i;

/** Reads through a host, each JSON file and each folder once. Every failure is a `CsvError` that names the file. */
export class RulesFiles {
  private readonly sources = new Map<string, Promise<JsonSource | undefined>>();
  private readonly folders = new Map<string, Promise<readonly string[]>>();

  constructor(readonly host: RulesHost) {}

  /** The location of a path that is written in `file`, with slashes or backslashes on any system. */
  beside(file: string, path: string): string {
    if (REMOTE.test(path)) throw new CsvError(`${makeVisible(path)} is not read: rules never use the network.`);
    return this.host.resolve(this.host.parentOf(file) ?? file, path.replaceAll("\\", "/"));
  }

  isSame(a: string, b: string): boolean {
    const { host } = this;
    return host.keyOf ? host.keyOf(a) === host.keyOf(b) : a === b;
  }

  /** Without a byte order mark. Undefined if there is no such file. */
  async text(file: string, limit = MAX_RULES_LENGTH, encoding?: string): Promise<string | undefined> {
    try {
      const content = await this.host.read(file, limit);
      const text = typeof content === "object" ? decodeFile(content, { encoding }).text : content;
      return text?.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
    } catch (error) {
      throw this.unreadable(file, error instanceof Error ? error.message : String(error));
    }
  }

  json(file: string): Promise<JsonSource | undefined> {
    return getOrCreate(this.sources, file, async () => {
      const text = await this.text(file);
      return text === undefined ? undefined : JsonSource.fromText(text, file);
    });
  }

  /** The JSON files' names, in an order that is the same on every machine. */
  jsonNamesIn(folder: string): Promise<readonly string[]> {
    return getOrCreate(this.folders, folder, async () =>
      (await this.host.list(folder)).filter((name) => /\.json$/i.test(name)).sort(),
    );
  }

  /** For a file that has to be there. */
  async existing<Content>(file: string, reading: Promise<Content | undefined>): Promise<Content> {
    const content = await reading;
    if (content === undefined) throw this.unreadable(file, "There is no such file.");
    return content;
  }

  private unreadable(file: string, cause: string): CsvError {
    return new CsvError(makeVisible(`Cannot read ${this.host.nameOf(file)}. ${cause}`));
  }
}

export function getOrCreate<Value>(cache: Map<string, Value>, key: string, make: () => Value): Value {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}
