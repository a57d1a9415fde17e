/**
 * Writes a rules file from a CSV file, for `infer` and "Create Rules from This File". It feeds each data row to one
 * `ColumnProfile` per column, then names the fields and states as much of the flavor as they depend on.
 */
import { type CheckResult, isError } from "../checking/check-result";
import { RowStream } from "../checking/row-stream";
import { flavorOf, type Layout, type LayoutOptions } from "../layout/layout";
import { printRulesFile } from "../rules-edits/print-json";
import type { FieldEntry, FlavorEntry, RulesFile } from "../rules/file/schema";
import { readRules } from "../rules/read-rules";
import { SNIFF_LENGTH } from "../sniffer/sniff";
import { type Flavor, mergeStated, type StatedFlavor } from "../syntax/flavor";
import { detach, trimEdges } from "../text/characters";
import { ColumnProfile, type FieldRules } from "./column-profile";
import { formatTests } from "./type-rule";

/** Further columns get no field, which bounds both the memory and the rules file. */
const MAX_FIELDS = 1000;
const MAX_HASHES = 8 * 1024 * 1024;
const MAX_SKIPPED_ROWS = 20;
const STRETCH_LENGTH = 32 * 1024;

interface InferOptions extends Omit<LayoutOptions, "rules"> {
  /** Awaited between short stretches of work. */
  readonly pause?: () => Promise<void>;
  /** Called on every row, of any kind, once it is checked. */
  readonly onRow?: (stream: RowStream) => void;
}

/**
 * The text of a rules file that the given file passes, but for its suspects. The text is read once, in bounded
 * memory. Whatever `flavor` states is written into the rules.
 */
export async function inferRules(text: AsyncIterable<string>, options: InferOptions = {}): Promise<string> {
  let sample = "";
  async function* sampled(): AsyncGenerator<string> {
    for await (const piece of text) {
      if (sample.length < SNIFF_LENGTH) sample += piece;
      yield piece;
    }
  }
  const stream = await RowStream.open(sampled(), { flavor: options.flavor, fileName: options.fileName });
  try {
    const profile = new TableProfile(stream);
    let pausedAt = 0;
    do {
      while (stream.next()) {
        options.onRow?.(stream);
        if (stream.cursor.kind === "data") profile.addRow();
        if (!options.pause || stream.cursor.nextOffset < pausedAt + STRETCH_LENGTH) continue;
        pausedAt = stream.cursor.nextOffset;
        await options.pause();
      }
    } while (await stream.fill());
    const content = profile.conclude();
    const flavor = flavorForRulesFile(stream.layout.flavor, content, sample, options);
    return printRulesFile({ ...(Object.keys(flavor).length > 0 && { flavor }), ...content });
  } finally {
    await stream.close();
  }
}

class TableProfile {
  private readonly columns: readonly ColumnProfile[];
  private readonly skippedFirstCells = new Set<string>();

  constructor(private readonly stream: RowStream) {
    const { layout } = stream;
    const [tests, budget] = [formatTests(layout), { left: MAX_HASHES }];
    this.columns = Array.from(
      { length: Math.min(layout.width, MAX_FIELDS) },
      (_, index) =>
        new ColumnProfile({ decimal: layout.decimal, header: layout.headers[index] }, index === 0, tests, budget),
    );
  }

  /** Takes in the stream's current row. */
  addRow(): void {
    const { cursor, result, checker } = this.stream;
    const values = this.columns.map((_, index) => trimEdges(cursor.cellText(index)));
    if (this.skips(result, values) || this.isShifted(result, values)) return;
    this.columns.forEach((column, index) => {
      const value = values[index] ?? "";
      const test = checker.suspectTests[index];
      if (hasFinding(result, "encoding", index)) return;
      // Rules see the trimmed value, which is sound if the suspect was a NUL at its edge.
      const isSuspect = hasFinding(result, "suspect-value", index) && value !== "";
      if (isSuspect && test?.passes(value, 0, value.length) === false) column.addSuspect(value, test);
      else column.add(value);
    });
  }

  conclude(): RulesFile {
    const skipRows = Array.from(this.skippedFirstCells, (firstCell) => ({ firstCell }));
    const columns = this.columns.map((column) => column.conclude());
    return { ...(skipRows.length > 0 && { skipRows }), fields: nameFields(columns, this.stream.layout) };
  }

  /** A row of totals or units says nothing of the data, so the rules skip it. */
  private skips(result: CheckResult, values: readonly string[]): boolean {
    const firstCell = hasFinding(result, "non-data-row", -1) ? values.find((value) => value !== "") : undefined;
    if (firstCell === undefined) return false;
    if (this.skippedFirstCells.size < MAX_SKIPPED_ROWS) this.skippedFirstCells.add(detach(firstCell));
    return this.skippedFirstCells.has(firstCell);
  }

  /** A row that fails anyway, with cells in the wrong columns, must not cost every later column its type. */
  private isShifted({ findings }: CheckResult, values: readonly string[]): boolean {
    const { cursor, layout } = this.stream;
    if (cursor.scanner.count === layout.width || !findings.some(isError)) return false;
    return values.some((value, index) => value !== "" && this.columns[index]?.contradicts(value));
  }
}

function hasFinding({ findings }: CheckResult, code: string, index: number): boolean {
  return findings.length > 0 && findings.some((finding) => finding.code === code && finding.index === index);
}

/** Gives each column's rules a field that will be placed on that column. Columns without rules get none, if they can. */
function nameFields(columns: readonly FieldRules[], { flavor, headers }: Layout): FieldEntry[] {
  if (flavor.header === false) return columns.map((rules, index) => ({ name: `column ${index + 1}`, ...rules }));
  const taken = new Set(headers);
  return columns.flatMap((rules, index): FieldEntry[] => {
    const header = headers[index] ?? "";
    // Only its position could name a column without a header, and the next file may not keep that.
    if (header === "") return [];
    const isFirst = headers.indexOf(header) === index;
    if (isFirst && !headers.includes(header, index + 1)) {
      return Object.keys(rules).length > 0 ? [{ name: header, ...rules }] : [];
    }
    // Fields with the same header take its columns in order.
    let name = header;
    for (let nth = 2; !isFirst && taken.has(name); nth++) name = `${header} ${nth}`;
    taken.add(name);
    return [{ name, headers: [header], ...rules }];
  });
}

const SNIFFED_KEYS = ["delimiter", "quote", "escape", "comment", "header", "decimal"] as const;

/** What the user stated, and what the fields depend on. The rest is left to be sniffed in each file. */
function flavorForRulesFile(read: Flavor, content: RulesFile, sample: string, options: LayoutOptions): FlavorEntry {
  const stated = mergeStated(pick(options.flavor ?? {}, [...SNIFFED_KEYS, "encoding"]), {
    ...(read.header !== 1 && { header: read.header }),
    ...(read.decimal === "," && { decimal: read.decimal }),
  });
  // The fields' names are evidence to the sniffer, and may tip a doubtful file the other way.
  const { rules } = readRules({ ...content, flavor: stated });
  const again = flavorOf(sample, { rules, fileName: options.fileName });
  return SNIFFED_KEYS.every((key) => again[key] === read[key]) ? stated : mergeStated(stated, pick(read, SNIFFED_KEYS));
}

function pick(flavor: StatedFlavor, keys: readonly (keyof StatedFlavor)[]): StatedFlavor {
  return Object.fromEntries(keys.map((key) => [key, flavor[key]]));
}
