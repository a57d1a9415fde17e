/** Fixes a file in place, with the code that the command `fix` runs. The file is replaced whole or not at all. */
import { basename, resolve } from "node:path";
import { RowStream } from "../core/checking/row-stream";
import { Encoder } from "../core/encoding/encoder";
import { fixedPieces, hasFix } from "../core/fixing/fixed-pieces";
import { watchForChange, writeAtomically } from "../io/atomic-write";
import { pathOf } from "../io/read-file";
import { findEncoding, readText } from "../io/read-text";
import { checkOptions } from "./arguments";
import { type FlavorInput, statedFlavor } from "./flavor";
import { compileRules, type RulesInput } from "./rules";
import { findRulesAs } from "./rules-files";
import { checkPath } from "./source";

export interface FixOptions {
  /** Also take each problem's preferred fix, though it is a guess. */
  readonly unsafe?: boolean | undefined;
}

export interface FixFileOptions extends FixOptions {
  /** By default, those that `findRules` finds for the file. */
  readonly rules?: RulesInput | undefined;
  /** What it leaves out comes from the rules, or is sniffed. */
  readonly flavor?: FlavorInput | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Applies the safe fixes to the file, in constant memory. Gives their number. With none, the file is not written. */
export async function fixFile(file: string | URL, options: FixFileOptions = {}): Promise<number> {
  checkPath(file);
  checkOptions("option", options, {
    unsafe: ["a boolean"],
    rules: ["a string", "an object"],
    flavor: ["a string", "an object"],
    signal: ["a signal"],
  });
  const { unsafe = false, signal } = options;
  const path = pathOf(file);
  const stated = statedFlavor(options.flavor);
  const rules = compileRules(options.rules ?? (await findRulesAs(resolve(path), stated)));
  const beforeReplace = watchForChange(path);
  const { name: encoding } = await findEncoding(
    { path },
    { encoding: stated.encoding ?? rules.flavor.encoding, signal },
  );
  const checks = { rules, flavor: { ...stated, encoding }, fileName: basename(path), suspects: unsafe };
  const reread = (): AsyncIterable<string> => readText({ path }, { encoding, signal });
  const open = (exact: boolean): Promise<RowStream> =>
    RowStream.open(readText({ path }, { encoding, exact, signal }), { ...checks, reread });
  if (!(await hasFix(await open(false), unsafe))) return 0;

  let count = 0;
  async function* fixedBytes(): AsyncGenerator<Uint8Array, void> {
    const encoder = new Encoder(encoding);
    for await (const pieces of fixedPieces(await open(true), unsafe)) {
      for (const { fixes } of pieces) count += fixes;
      yield encoder.write(pieces.map(({ after }) => after).join(""));
    }
  }
  await writeAtomically(path, fixedBytes(), { signal, beforeReplace });
  return count;
}
