import { stale } from "../../core/drawer/refused";
import type { Fix } from "../../core/problems/fix";
import type { CsvFile } from "../files/csv-file";

interface Offer {
  readonly fix: Fix;
  /** Of the text for which it was offered. */
  readonly version: number;
}

const MOST_KEPT = 2000;

/**
 * The fixes that menus show, by number. VS Code may hold a command's arguments long after their file has closed, and
 * a fix among them would keep the whole text in memory.
 */
export class Offers {
  private readonly byFile = new WeakMap<CsvFile, Map<number, Offer>>();
  private count = 0;

  add(file: CsvFile, fix: Fix): number {
    const offers = this.byFile.get(file) ?? new Map<number, Offer>();
    this.byFile.set(file, offers.set(++this.count, { fix, version: file.version }));
    const [oldest = 0] = offers.keys();
    if (offers.size > MOST_KEPT) offers.delete(oldest);
    return this.count;
  }

  /** `files` are those that are open at the address of the offer. */
  find(files: readonly CsvFile[], number: number): Offer & { readonly file: CsvFile } {
    for (const file of files) {
      const offer = this.byFile.get(file)?.get(number);
      if (offer) return { ...offer, file };
    }
    throw stale();
  }
}
