/**
 * The queue of edits. They go to the host one at a time, in the order in which they were made, however fast the user
 * types.
 */
import { computed, signal } from "@preact/signals";
import type { Edits, Params, Result } from "../../src/core/table/protocol";
import { ask, RequestRefused } from "../host/connection";
import { drawnVersion } from "./rows";
import { table } from "./table";

const waiting = signal(0);
let queue: Promise<unknown> = Promise.resolve();

/** A range of versions that only this table's own edits led through. */
let ownVersions = { from: -1, to: -1 };

const reshapesWaiting = signal(0);
const reshapedAt = signal(-1);
/** What was typed after a refused change was meant for cells that never came to be. */
export const refusedReshapes = signal(0);

export const busy = computed(() => waiting.value > 0);

/** Rows, columns or the selection are being added, removed or moved, and the table does not know the result yet. */
export const reshaping = computed(() => reshapesWaiting.value > 0);

/** What is drawn at a place may no longer be what an edit would find there. */
export const isDrawingStale = computed(() => reshaping.value || drawnVersion.value < reshapedAt.value);

/** The current version, if only this table's own edits followed the one that the user saw; else that one. */
export const carriedForward = (version: number): number =>
  version >= ownVersions.from && version <= ownVersions.to ? ownVersions.to : version;

/** Runs `work` after everything asked before it, with the version that it must state. */
export function enqueue<T>(work: (version: number) => Promise<T>, seen = drawnVersion.value): Promise<T> {
  const refusedBefore = refusedReshapes.peek();
  waiting.value++;
  const result = queue.then(() => {
    // This edit's position assumed an earlier change, which was refused.
    if (refusedReshapes.peek() !== refusedBefore) throw new RequestRefused({ reason: "cancelled", message: "" });
    return work(carriedForward(seen));
  });
  queue = result.catch(() => undefined).then(() => waiting.value--);
  return result;
}

export const settled = (): Promise<unknown> => queue;

type Unversioned<M extends keyof Edits> = Omit<Params<M>, "version">;

/** For use inside `enqueue`. */
export async function send<M extends keyof Edits>(
  method: M,
  params: Unversioned<M>,
  version: number,
): Promise<Result<M>> {
  const result = await ask(method, { ...params, version });
  ownVersions = { from: ownVersions.to === version ? ownVersions.from : version, to: result.version };
  return result;
}

/** An edit that leaves every row and column in its place. */
export const change = <M extends keyof Edits>(method: M, params: Unversioned<M>): Promise<Result<M>> =>
  enqueue((version) => send(method, params, version));

/** Runs work after which the current cell may be another. Keys that are pressed meanwhile wait until it is drawn. */
export async function holdingKeys<T>(work: () => Promise<T>): Promise<T> {
  reshapesWaiting.value++;
  try {
    return await work();
  } finally {
    reshapedAt.value = table.value.version;
    reshapesWaiting.value--;
  }
}

/** Like `enqueue`, for work that may move rows or columns. If it is refused, the edits that wait behind it are dropped. */
export function enqueueReshape<T>(work: (version: number) => Promise<T>, seen?: number): Promise<T> {
  const noteRefusal = (error: unknown): never => {
    refusedReshapes.value++;
    throw error;
  };
  return holdingKeys(() => enqueue((version) => work(version).catch(noteRefusal), seen));
}

/** An edit that may move rows or columns. */
export const reshape = <M extends keyof Edits>(method: M, params: Unversioned<M>, seen?: number): Promise<Result<M>> =>
  enqueueReshape((version) => send(method, params, version), seen);
