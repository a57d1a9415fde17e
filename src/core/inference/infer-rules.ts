/**
 * Writes a rules file from one or more CSV files, for `infer` and "Create Rules from This File". It feeds their data
 * rows to a `TableProfile`, then names the fields and states as much of the flavor as they depend on.
 */
import { RowStream, type StreamOptions } from "../checking/row-stream";
import { flavorOf, type LayoutOptions } from "../layout/layout";
import { printRulesFile } from "../rules-edits/print-json";
import type { FlavorEntry, RulesFile } from "../rules/file/schema";
import { readRules } from "../rules/read-rules";
import { SNIFF_LENGTH } from "../sniffer/sniff";
import { type FileFlavor, mergeStated, type StatedFlavor } from "../syntax/flavor";
import { TableProfile } from "./table-profile";

const STRETCH_LENGTH = 32 * 1024;

interface ReadOptions extends Omit<LayoutOptions, "rules">, Pick<StreamOptions, "hasBadBytes"> {
  /** Awaited between short stretches of work. */
  readonly pause?: () => Promise<void>;
  /** Called on every row, of any kind, once it is checked. */
  readonly onRow?: (stream: RowStream) => void;
}

/** How one file was read. */
interface Reading {
  readonly flavor: FileFlavor;
  readonly sample: string;
  readonly options: LayoutOptions;
}

/** Takes files of one kind, one after another. Each is read once, in bounded memory. */
export class RulesInference {
  private readonly profile = new TableProfile();
  private readonly readings: Reading[] = [];

  /** Whatever `flavor` states is written into the rules. Throws if the file has nothing in common with the others. */
  async add(
    text: AsyncIterable<string>,
    { flavor, fileName, pause, onRow, hasBadBytes }: ReadOptions = {},
  ): Promise<void> {
    let sample = "";
    async function* sampled(): AsyncGenerator<string> {
      for await (const piece of text) {
        if (sample.length < SNIFF_LENGTH) sample += piece;
        yield piece;
      }
    }
    const stream = await RowStream.open(sampled(), { flavor, fileName, hasBadBytes });
    try {
      this.profile.startFile(stream.layout);
      let pausedAt = 0;
      do {
        while (stream.next()) {
          onRow?.(stream);
          if (stream.cursor.kind === "data") this.profile.addRow(stream);
          if (!pause || stream.cursor.nextOffset < pausedAt + STRETCH_LENGTH) continue;
          pausedAt = stream.cursor.nextOffset;
          await pause();
        }
      } while (await stream.fill());
      this.remember({ flavor: stream.layout.flavor, sample, options: { flavor, fileName } });
    } finally {
      await stream.close();
    }
  }

  /** The text of a rules file that the files pass, but for their suspects. */
  conclude(): string {
    const content = this.profile.conclude();
    const [first = {}, ...others] = this.readings.map((reading) => flavorForRulesFile(reading, content));
    // What the files do not share is left to be sniffed in each.
    const shared = Object.entries(first).filter(([key, value]) =>
      others.every((other) => other[key as keyof FlavorEntry] === value),
    );
    return printRulesFile({ ...(shared.length > 0 && { flavor: Object.fromEntries(shared) }), ...content });
  }

  /** One file for each way of writing is enough, which bounds the memory that samples take. */
  private remember(reading: Reading): void {
    const isAlike = ({ flavor }: Reading): boolean => SNIFFED_KEYS.every((key) => flavor[key] === reading.flavor[key]);
    if (!this.readings.some(isAlike)) this.readings.push(reading);
  }
}

/** The rules for one file. */
export async function inferRules(text: AsyncIterable<string>, options: ReadOptions = {}): Promise<string> {
  const inference = new RulesInference();
  await inference.add(text, options);
  return inference.conclude();
}

const SNIFFED_KEYS = ["delimiter", "quote", "escape", "comment", "header", "decimal"] as const;

/** What the user stated, and what the fields depend on. The rest is left to be sniffed in each file. */
function flavorForRulesFile({ flavor: read, sample, options }: Reading, content: RulesFile): FlavorEntry {
  // A sheet has no delimiter or encoding, and its rules must also serve the same table as CSV.
  const stated = mergeStated(pick(options.flavor ?? {}, read.sheet ? ["header"] : [...SNIFFED_KEYS, "encoding"]), {
    ...(read.header !== 1 && { header: read.header }),
    // Once stated, the mark makes fixes safe, so a guess is left to be made again.
    ...(read.decimal === "," && read.guesses?.decimal !== "guessed" && { decimal: read.decimal }),
  });
  if (read.sheet) return stated;
  // The fields' names are evidence to the sniffer, and may tip a doubtful file the other way.
  const { rules } = readRules({ ...content, flavor: stated });
  const again = flavorOf(sample, { rules, fileName: options.fileName });
  return SNIFFED_KEYS.every((key) => again[key] === read[key]) ? stated : mergeStated(stated, pick(read, SNIFFED_KEYS));
}

function pick(flavor: StatedFlavor, keys: readonly (keyof StatedFlavor)[]): StatedFlavor {
  return Object.fromEntries(keys.map((key) => [key, flavor[key]]));
}
