/**
 * Sorts more items than memory should hold. They are sorted in short runs, which wait as text in a `Scratch` and are
 * then merged. The sort is stable, and can pause, which the built-in one cannot.
 */
import type { Scratch } from "../../document/chunked-text";
import { lastAtMost } from "../../text/search-sorted";
import type { Work } from "../work";

/**
 * An item should be an instance of a class. V8 would soon make object literals that last through a run in its old
 * space, where millions of dead ones would then wait for a full collection.
 */
export interface ItemFormat<Item> {
  /** Negative if `a` sorts first. */
  readonly compare: (a: Item, b: Item) => number;
  /** What it counts toward the size of a run: about 32, and one for each character of a key. */
  sizeOf(item: Item): number;
  write(items: readonly Item[]): string;
  /** A page lasts long while many runs are merged, so its items are best made only as they are asked for. */
  read(text: string): Iterator<Item, undefined>;
}

/** In the units of `sizeOf`. One run is in memory while they are made, and one page of each while they are merged. */
const RUN_SIZE = 512 * 1024;
const PAGE_SIZE = 2 * 1024;
/** A comparison of texts may take a microsecond. */
const ITEMS_PER_PAUSE = 256;

/** The part of a run that is not merged yet. It starts at `head`, and goes on with the rest of its page. */
interface Run<Item> {
  readonly number: number;
  /** The scratch's numbers for its unread pages, the last first. */
  readonly pages: number[];
  page: Iterator<Item, undefined> | undefined;
  head: Item;
}

export class ExternalSort<Item> {
  private items: Item[] = [];
  private size = 0;
  private count = 0;
  private readonly runs: number[][] = [];

  constructor(
    private readonly format: ItemFormat<Item>,
    private readonly scratch: Scratch,
  ) {}

  /** When this holds, call `endRun` before adding more. */
  get isFull(): boolean {
    return this.size >= RUN_SIZE;
  }

  add(item: Item): void {
    this.items.push(item);
    this.size += this.format.sizeOf(item);
    this.count++;
  }

  /** It yields `progress` at each pause. */
  *endRun(progress: number): Work {
    const { format, scratch } = this;
    const sorted = yield* mergeSort(this.items, format.compare, progress);
    const pages: number[] = [];
    for (let start = 0, end = 0; start < sorted.length; start = end) {
      for (let size = 0; size < PAGE_SIZE && end < sorted.length;) size += format.sizeOf(sorted[end++] as Item);
      pages.push(scratch.keep(format.write(sorted.slice(start, end))));
      yield progress;
    }
    if (pages.length > 0) this.runs.push(pages.reverse());
    this.items = [];
    this.size = 0;
  }

  /** Visits every item in order. Its progress goes from `progress` to 1. */
  *finish(visit: (item: Item) => void, progress: number): Work {
    yield* this.endRun(progress);
    // Ordered by their heads, with the run that goes next at the end.
    const waiting: Run<Item>[] = [];
    for (const [number, pages] of this.runs.entries()) {
      this.advance(waiting, { number, pages, page: undefined, head: undefined as Item });
      yield progress;
    }
    for (let done = 0, run = waiting.pop(); run; run = waiting.pop()) {
      visit(run.head);
      this.advance(waiting, run);
      if (++done % ITEMS_PER_PAUSE === 0) yield progress + ((1 - progress) * done) / this.count;
    }
  }

  /** Puts the run among those that wait, by its next item, unless it has none. */
  private advance(waiting: Run<Item>[], run: Run<Item>): void {
    let next = run.page?.next();
    while (!next || next.done) {
      const page = run.pages.pop();
      if (page === undefined) return;
      run.page = this.format.read(this.scratch.recall(page));
      next = run.page.next();
    }
    run.head = next.value;
    this.enqueue(waiting, run);
  }

  private enqueue(waiting: Run<Item>[], run: Run<Item>): void {
    const orderAt = (nth: number): number => {
      const other = waiting[nth] ?? run;
      return this.format.compare(run.head, other.head) || run.number - other.number;
    };
    // In a column that is nearly sorted, or has few values, the same run mostly goes on.
    if (orderAt(waiting.length - 1) <= 0) waiting.push(run);
    else waiting.splice(lastAtMost(waiting.length - 1, orderAt, 0) + 1, 0, run);
  }
}

/** It may reuse `items`. */
function* mergeSort<Item>(items: Item[], compare: (a: Item, b: Item) => number, progress: number): Work<Item[]> {
  const { length } = items;
  let [from, to] = [items, items.slice()];
  const inOrder = (left: number, right: number): boolean => compare(from[left] as Item, from[right] as Item) <= 0;
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      // Many columns are in order already, one way or the other.
      const isMerged = width > 2 && middle < end && inOrder(middle - 1, middle);
      const isSwapped = width > 2 && middle < end && !isMerged && !inOrder(start, end - 1);
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takesLeft = left < middle && (isMerged || right === end || (!isSwapped && inOrder(left, right)));
        to[at] = from[takesLeft ? left++ : right++] as Item;
        if (at % ITEMS_PER_PAUSE === 0) yield progress;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}
