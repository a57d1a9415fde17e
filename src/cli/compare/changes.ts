/** Reads the changes of a comparison for an output, and shares that with the second thread if there is one. */
import type { Comparison } from "../../core/compare/comparison";
import { readsOtherKeys } from "../../core/compare/new-problems";
import { readChanges, type RowChange } from "../../core/compare/read-changes";
import { type Block, blocksOf } from "../../core/compare/reading-plan";
import { ChangeTally } from "../../core/compare/summary";
import type { ComparingThread } from "./comparing-thread";
import type { Batch } from "./batch";
import { type PrinterName, PRINTERS } from "./printers";

type Visit = (change: RowChange) => void;
type Write = (batch: Batch) => Promise<void>;

/** The second thread must decode both files and warm up as the first does, which only so many changed rows repay. */
const LEAST_SHARE = 0.1;

export class Changes {
  private readonly blocks: readonly Block[];
  private readonly thread: ComparingThread | undefined;

  constructor(
    private readonly comparison: Comparison,
    thread?: ComparingThread,
  ) {
    this.blocks = blocksOf(comparison);
    const { columns, key, counts, size } = comparison;
    // Under rules across rows, each thread would have to check every row.
    const helps = size - counts.unchanged >= LEAST_SHARE * size && !readsOtherKeys(columns.layout, key);
    this.thread = helps ? thread : undefined;
    if (!helps) thread?.stop();
  }

  /** Visits the first `limit` changes, and counts all. `pause` is awaited every so often. */
  list(limit: number, visit: Visit, pause?: () => Promise<void>): Promise<ChangeTally> {
    let listed = 0;
    const visitFirst: Visit = (change) => (listed++ < limit ? visit(change) : undefined);
    return this.read(this.blocksThatHold(limit), undefined, visitFirst, pause);
  }

  /** Prints every change without colors, and counts them. */
  print(name: PrinterName, write: Write): Promise<ChangeTally> {
    const printer = PRINTERS[name](this.comparison);
    const visit: Visit = (change) => printer.add(change);
    return this.read(1, { name, write }, visit, () => write(printer.take()));
  }

  /** From the block `firstShared` on, the second thread takes every other one. */
  private async read(
    firstShared: number,
    printing: { readonly name: PrinterName; readonly write: Write } | undefined,
    visit: Visit,
    flush?: () => Promise<void>,
  ): Promise<ChangeTally> {
    const { comparison, blocks } = this;
    const thread = firstShared < blocks.length ? this.thread : undefined;
    const isTheirs = (nth: number): boolean =>
      thread !== undefined && nth >= firstShared && nth < blocks.length && (nth - firstShared) % 2 === 0;
    thread?.share(
      comparison.pairs,
      blocks.filter((_, nth) => isTheirs(nth)),
      printing?.name,
    );
    const tally = new ChangeTally(comparison.fileProblems.length);
    let next = 0;
    await readChanges(comparison, {
      blocks: blocks.filter((_, nth) => !isTheirs(nth)),
      visit(change) {
        tally.add(change);
        visit(change);
      },
      async pause(endsBlock) {
        await flush?.();
        if (!endsBlock || !isTheirs(++next)) return;
        if (printing) await thread?.takeBlock(printing.write);
        next++;
      },
    });
    if (thread) tally.merge(await thread.takeTally());
    return tally;
  }

  /** How many blocks from the first surely hold so many changes. At least one. */
  private blocksThatHold(limit: number): number {
    const { comparison, blocks } = this;
    let place = 0;
    for (let found = 0; found < limit && place < comparison.size; place++) {
      if (comparison.kindAt(place) !== "unchanged") found++;
    }
    return 1 + blocks.findIndex(({ end }) => end >= place);
  }
}
