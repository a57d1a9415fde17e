/** What the second thread of a comparison does. `comparing-thread.ts` is the first thread's side. */
import { once } from "node:events";
import type { MessagePort } from "node:worker_threads";
import type { OpenedPair } from "../../core/compare/compared-file";
import { PairedFiles } from "../../core/compare/comparison";
import { fingerprintsFor, readOldFile } from "../../core/compare/first-reading";
import { readChanges } from "../../core/compare/read-changes";
import { RowPairs } from "../../core/compare/row-pairs";
import { runToEnd } from "../../core/compare/slice";
import { ChangeTally } from "../../core/compare/summary";
import { CsvError } from "../../core/errors";
import { ownJob } from "../threads/thread";
import { ComparedInput } from "./compared-input";
import { type Job, type Message, type Share, sizeOf } from "./comparing-thread";
import { PRINTERS } from "./printers";

/** The thread waits while its batches are this many bytes ahead. */
const LONGEST_LEAD = 4 * 1024 * 1024;

export async function runComparingThread(): Promise<void> {
  const { job, port } = await ownJob();
  const { paths, options, lead } = job as Job;
  try {
    await ComparedInput.useBoth(paths, { ...options, isTextOnly: true }, async (old, input) => {
      const files = await ComparedInput.open(old, input, options, true);
      const { rows, problems, ...reading } = await readOldFile(files);
      send(port, { ...reading, rows: rows.data, problems: problems.known.counts, oddities: old.oddities });
      const [share] = (await once(port, "message")) as [Share];
      await readShare(files, share, port, lead);
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    send(port, { failure: error.message });
  }
}

async function readShare(opened: OpenedPair, share: Share, port: MessagePort, lead: Int32Array): Promise<void> {
  const { oldFile, file, columns, key } = opened;
  const oldRows = fingerprintsFor(opened, oldFile).adopt(share.oldRows);
  const pairs = new RowPairs(oldRows, fingerprintsFor(opened, file).adopt(share.rows), share.pairs);
  const files = await runToEnd(new PairedFiles(oldFile, file, columns, key, pairs).arrange());
  const printer = share.printer && PRINTERS[share.printer](files);
  const tally = new ChangeTally();
  await readChanges(files, {
    blocks: share.blocks,
    visit(change) {
      tally.add(change);
      printer?.add(change);
    },
    pause(endsBlock) {
      if (!printer) return;
      const batch = { ...printer.take(), endsBlock };
      if (!endsBlock && sizeOf(batch) === 0) return;
      for (let ahead; (ahead = Atomics.load(lead, 0)) > LONGEST_LEAD;) Atomics.wait(lead, 0, ahead);
      Atomics.add(lead, 0, sizeOf(batch));
      send(port, batch);
    },
  });
  send(port, tally);
}

function send(port: MessagePort, message: Message): void {
  port.postMessage(message);
}
