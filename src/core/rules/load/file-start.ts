/** Reads a CSV file's headers before its rules are known, so that `recognize` can be matched against them. */
import { CsvError } from "../../errors";
import { SNIFF_LENGTH } from "../../sniffer/sniff";
import { mergeStated, type StatedFlavor } from "../../syntax/flavor";
import { headerKey } from "../../syntax/header-key";
import { openTable } from "./csv-files";
import { getOrCreate } from "./rules-files";

/** The start of a CSV file. It is read only if some rules file has `recognize`. */
export interface FileStart {
  /** What the user stated for this file, which wins over any rules. */
  readonly flavor?: StatedFlavor | undefined;
  /** The file's text from its start, which need not be read to its end. Without `encoding`, that is to be guessed. */
  read(encoding: string | undefined): AsyncIterable<string> | Iterable<string>;
}

export class HeaderReader {
  private readonly texts = new Map<string, Promise<string>>();

  constructor(
    private readonly start: FileStart,
    private readonly fileName: string | undefined,
  ) {}

  /**
   * The keys of the headers, as rules with this flavor and these names would read them. None if the file cannot be
   * read, which its check will report.
   */
  async keys(flavor: StatedFlavor, knownHeaders: readonly string[]): Promise<ReadonlySet<string>> {
    const stated = mergeStated(flavor, this.start.flavor);
    try {
      const text = await getOrCreate(this.texts, stated.encoding ?? "", () => this.readStart(stated.encoding));
      const cursor = openTable(text, { stated, knownHeaders, fileName: this.fileName });
      while (cursor.flavor.header !== false && cursor.next()) {
        if (cursor.kind === "header") return new Set(cursor.cellTexts().map(headerKey));
      }
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
    }
    return new Set();
  }

  private async readStart(encoding: string | undefined): Promise<string> {
    let text = "";
    for await (const piece of this.start.read(encoding)) if ((text += piece).length >= SNIFF_LENGTH) break;
    return text;
  }
}
