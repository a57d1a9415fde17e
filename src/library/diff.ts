/** Compares two sources, with the code that the command `diff` runs. */
import type { ComparedFile } from "../core/compare/compared-file";
import { compareFiles } from "../core/compare/comparison";
import { addedRows, changedRow, type Diff, diffHead, removedRows } from "../core/compare/diff";
import { readChanges } from "../core/compare/read-changes";
import { checkOptions, checkValue } from "./arguments";
import { type FlavorInput, statedFlavor } from "./flavor";
import { compileRules, type RulesInput } from "./rules";
import { canReadAgain, checkSource, fileNameOf, openSource, type Source } from "./source";

export interface DiffOptions {
  /** The columns that tell rows apart. Left out, they come from the rules, else from the data. `[]` is no key. */
  readonly key?: string | readonly string[] | undefined;
  /** For both sources. */
  readonly rules?: RulesInput | undefined;
  /** For both sources. What it leaves out comes from the rules, or is sniffed for each. */
  readonly flavor?: FlavorInput | undefined;
  /** The sheet to read in a source that is an Excel workbook. By default the first. */
  readonly sheet?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Says which rows and cells changed, and which problems are new. A source that can be read only once is held in memory. */
export async function diffCsv(oldSource: Source, newSource: Source, options: DiffOptions = {}): Promise<Diff> {
  checkSource(oldSource);
  checkSource(newSource);
  checkOptions("option", options, {
    key: ["a string", "a list"],
    rules: ["a string", "an object"],
    flavor: ["a string", "an object"],
    sheet: ["a string"],
    signal: ["a signal"],
  });
  const key = typeof options.key === "string" ? [options.key] : options.key;
  for (const name of key ?? []) checkValue("A column of the key", name, ["a string"]);
  const common = { flavor: statedFlavor(options.flavor), rules: compileRules(options.rules) };

  const toCompared = async (given: Source, name: string): Promise<ComparedFile> => {
    const opening = { ...common, sheet: options.sheet, signal: options.signal };
    const { text, reopen, flavor } = await openSource(given, opening);
    const source = canReadAgain(given) ? { reopen } : await openSource(await readWhole(text), opening);
    const fileName = fileNameOf(given);
    // Only a reading that came to the first character beyond ASCII knows the encoding.
    const readings = [text];
    return {
      name: fileName ?? name,
      options: { ...common, flavor, fileName },
      text() {
        const reading = source.reopen();
        readings.push(reading);
        return reading;
      },
      encoding: () => readings.find(({ encoding }) => encoding.basis === "guess")?.encoding,
    };
  };
  const files = await Promise.all([toCompared(oldSource, "The old file"), toCompared(newSource, "The new file")]);
  const comparison = await compareFiles(...files, { key: () => key });

  const diff: Diff = {
    ...diffHead(comparison),
    added: [...addedRows(comparison)],
    removed: [...removedRows(comparison)],
    changed: [],
    newProblems: comparison.fileProblems.map((diagnosis) => diagnosis.toProblem()),
  };
  await readChanges(comparison, {
    visit(change) {
      if (change.kind === "changed") diff.changed.push(changedRow(change));
      for (const diagnosis of change.newProblems) diff.newProblems.push(diagnosis.toProblem());
    },
  });
  return diff;
}

async function readWhole(text: AsyncIterable<string>): Promise<string> {
  const pieces: string[] = [];
  for await (const piece of text) pieces.push(piece);
  return pieces.join("");
}
