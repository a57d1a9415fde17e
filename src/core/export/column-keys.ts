/** Names the columns of a row that becomes an object, in JSON output and in the library's records. */
import { trimEdges } from "../text/characters";

/**
 * A distinct name for every column, so that an object can hold all of a row. The second `name` is `name_2`, and a third
 * column without a header is `column_3`. A name that is made up never takes a real header's.
 */
export class ColumnKeys {
  private readonly keys: string[] = [];
  private readonly taken: Set<string>;
  private readonly nextSuffix = new Map<string, number>();

  constructor(headers: readonly string[]) {
    this.taken = new Set(headers);
    const seen = new Set<string>();
    for (const header of headers) {
      if (trimEdges(header) === "") this.addUnnamed();
      else this.keys.push(seen.has(header) ? this.unused(header) : header);
      seen.add(header);
    }
  }

  /** Also for a column past the header's end. */
  at(index: number): string {
    while (index >= this.keys.length) this.addUnnamed();
    return this.keys[index] ?? "";
  }

  private addUnnamed(): void {
    this.keys.push(this.unused(`column_${this.keys.length + 1}`));
  }

  private unused(stem: string): string {
    let key = stem;
    let suffix = this.nextSuffix.get(stem) ?? 2;
    while (this.taken.has(key)) key = `${stem}_${suffix++}`;
    this.nextSuffix.set(stem, suffix);
    this.taken.add(key);
    return key;
  }
}
