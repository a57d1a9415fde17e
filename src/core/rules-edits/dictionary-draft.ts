/**
 * Works out in memory what a list of changes makes of a dictionary, so that its file is edited once however many there
 * are. Adding what is there already is harmless; what would give one spelling to two entries is refused.
 */
import { CsvError } from "../errors";
import type { DictionaryChange } from "../rules/change";
import { matchKey, type Param, type ParamId } from "../rules/dictionary";
import { quoteValue } from "../text/wording";

interface Entry {
  /** Undefined for a new entry. */
  readonly before: Param | undefined;
  /** Undefined once it is removed. */
  now: Param | undefined;
}

export interface ChangedParam {
  readonly before: Param;
  readonly now: Param;
}

export class DictionaryDraft {
  private readonly byId = new Map<string, Entry>();
  private readonly byKey = new Map<string, Entry>();
  private readonly touched = new Set<Entry>();
  /** The highest id, where the ids are numbers. */
  private lastNumber: number | undefined;

  /** `isOwnId` says that the file writes no id for an entry, whose id then changes with its value. */
  constructor(
    private readonly params: readonly Param[],
    private readonly isOwnId: (param: Param) => boolean,
    changes: readonly DictionaryChange[],
  ) {
    for (const param of params) this.index({ before: param, now: param });
    const isNumbered =
      params.some(({ id, value }) => id !== value) && params.every(({ id }) => /^-?\d{1,15}$/.test(String(id)));
    if (isNumbered) this.lastNumber = params.reduce((most, { id }) => Math.max(most, Number(id)), 0);
    for (const change of changes) this.apply(change);
  }

  get added(): Param[] {
    return [...this.touched].flatMap(({ before, now }) => (!before && now) || []);
  }

  get removed(): Param[] {
    return [...this.touched].flatMap(({ before, now }) => (!now && before) || []);
  }

  get changed(): ChangedParam[] {
    return [...this.touched].flatMap(({ before, now }) => (before && now ? { before, now } : []));
  }

  /** What became of the ids that are gone: a new id, or undefined for an entry that was removed. */
  get movedIds(): Map<string, ParamId | undefined> {
    return new Map(
      [...this.touched].flatMap(({ before, now }) =>
        before && before.id !== now?.id ? [[String(before.id), now?.id] as const] : [],
      ),
    );
  }

  private apply(change: DictionaryChange): void {
    if (change.kind === "add-param") {
      const { value } = change;
      if (this.byKey.has(matchKey(value))) return;
      const entry = { before: undefined, now: undefined };
      this.update(entry, { id: this.newId(value), value });
      return;
    }
    const entry = this.byId.get(String(change.id));
    if (!entry?.now) {
      throw new CsvError(`The dictionary no longer has an entry with the id ${quoteValue(String(change.id))}.`);
    }
    const { before, now } = entry;
    const { alias = [] } = now;
    if (change.kind === "remove-param") this.update(entry, undefined);
    else if (change.kind === "remove-alias") {
      this.update(entry, { ...now, alias: alias.filter((text) => text !== change.alias) });
    } else if (change.kind === "add-alias") {
      if (!this.isSpellingOf(entry, change.alias)) this.update(entry, { ...now, alias: [...alias, change.alias] });
    } else {
      const { value } = change;
      const others = this.isSpellingOf(entry, value)
        ? alias.filter((text) => matchKey(text) !== matchKey(value))
        : alias;
      const id = now.id === now.value && (!before || this.isOwnId(before)) ? this.freeId(value, entry) : now.id;
      this.update(entry, { id, value, ...(now.alias && { alias: others }) });
    }
  }

  /** Throws if another entry has that spelling. */
  private isSpellingOf(entry: Entry, text: string): boolean {
    const holder = this.byKey.get(matchKey(text));
    if (!holder || holder === entry) return holder === entry;
    throw new CsvError(
      `${quoteValue(text)} is already in the dictionary, as ${quoteValue(String(holder.now?.value))}.`,
    );
  }

  private update(entry: Entry, now: Param | undefined): void {
    if (entry.now) {
      this.byId.delete(String(entry.now.id));
      for (const key of keysOf(entry.now)) if (this.byKey.get(key) === entry) this.byKey.delete(key);
    }
    entry.now = now;
    this.index(entry);
    this.touched.add(entry);
  }

  private index(entry: Entry): void {
    if (!entry.now) return;
    this.byId.set(String(entry.now.id), entry);
    for (const key of keysOf(entry.now)) this.byKey.set(key, entry);
  }

  /** Where the ids are numbers, a new one is the next. Otherwise a value is its own id. */
  private newId(value: string): ParamId {
    if (this.lastNumber === undefined) return this.freeId(value);
    return typeof this.params.at(-1)?.id === "string" ? String(++this.lastNumber) : ++this.lastNumber;
  }

  private freeId(value: string, owner?: Entry): string {
    let id = value;
    for (let nth = 2; (this.byId.get(id) ?? owner) !== owner; nth++) id = `${value}-${nth}`;
    return id;
  }
}

function keysOf({ value, alias = [] }: Param): string[] {
  return [String(value), ...alias].map(matchKey);
}
