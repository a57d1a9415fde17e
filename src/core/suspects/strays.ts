import { detach } from "../text/characters";

/** What programs write for a missing value. */
const MISSING = /^(?:NA|NaN|NaT|null|none|nil|missing|unknown|\\N|[+-]?inf(?:inity)?|[-–—.]{1,3})$/i;
const SUMMARY = /^(?:sub|grand )?totals?:?$/i;

const LONGEST_WORD = 32;
const MOST_WORDS = 64;
/** A word that fills this share of a column is how the column says something, such as `n/a` or `on request`. */
const CONVENTION_SHARE = 0.03;
const CONVENTION_COUNT = 3;
/** With this many strays, and fewer cells that fit, there is no need to look further. */
const HOPELESS_COUNT = 200;

/** The strays that a column may hold without being suspected for it. */
export interface Conventions {
  readonly signature: string;
  /** The number of strays that are no convention. */
  readonly others: number;
  has(value: string): boolean;
}

/** Counts the cells of a column that are not of its type. */
export class Strays {
  count = 0;
  private readonly words = new Map<string, number>();

  add(value: string): void {
    if (isAlwaysAllowed(value)) return;
    if (value.length <= LONGEST_WORD && !/[1-9]/.test(value)) {
      const known = this.words.get(value);
      if (known !== undefined || this.words.size < MOST_WORDS) this.words.set(detach(value), (known ?? 0) + 1);
    }
    this.count++;
  }

  outnumber(fitting: number): boolean {
    return this.count > Math.max(HOPELESS_COUNT, fitting);
  }

  conclude(filled: number): Conventions {
    const least = Math.max(CONVENTION_COUNT, CONVENTION_SHARE * filled);
    const common = new Map([...this.words].filter(([, count]) => count >= least));
    return {
      signature: JSON.stringify([...common.keys()].sort()),
      others: [...common.values()].reduce((rest, count) => rest - count, this.count),
      has: (value) => common.has(value) || isAlwaysAllowed(value),
    };
  }
}

function isAlwaysAllowed(value: string): boolean {
  return MISSING.test(value) || SUMMARY.test(value);
}
