/**
 * Gathers what all the cells of one column have in common, in bounded memory, for `field-rules.ts` to conclude from.
 * Suspects are kept apart, so that the rules catch them.
 */
import type { SuspectTest } from "../suspects/survey";
import { detach, trimmedEnd, trimmedStart } from "../text/characters";
import { DictionaryFinder } from "./dictionary-finder";
import { type HeaderHints, headerHints } from "./header-hints";
import { type RuleCompiler, TypeFinder } from "./type-finder";
import { type HashBudget, UniquenessTracker } from "./uniqueness";

const NOT_IN_KEYS = /[ ,;|]/;
const IMAGE = /\.(?:jpe?g|png|gif|webp|avif|svg|bmp|tiff?)(?:\?\S*)?$/i;
const LINK = /^https?:\/\//i;
/** How a column is shown, and whether it may be a key or a vocabulary, are plain after so many values. */
const INSPECTED_VALUES = 1000;
const MAX_SUSPECTS = 20;
const LONGEST_SUSPECT = 200;

export class ColumnProfile {
  readonly hints: HeaderHints;
  readonly types: TypeFinder;
  readonly dictionary: DictionaryFinder;
  readonly uniqueness: UniquenessTracker;
  readonly suspects = new Set<string>();
  /** How many files have the column. */
  files = 1;
  /** These two are exact up to `INSPECTED_VALUES`. */
  values = 0;
  blanks = 0;
  allImages = true;
  allLinks = true;

  /** `header` is undefined in a file without a header row. */
  constructor(
    readonly header: string | undefined,
    compiler: RuleCompiler,
    budget: HashBudget,
  ) {
    this.hints = headerHints(header ?? "");
    this.types = new TypeFinder(compiler, header);
    this.dictionary = new DictionaryFinder(this.types.guesser);
    this.uniqueness = new UniquenessTracker(budget);
  }

  get isNamedKey(): boolean {
    return this.hints.ownKey || this.hints.naturalKey || this.hints.anyKey;
  }

  /** For each further file that has the column. */
  startFile(compiler: RuleCompiler): void {
    this.files++;
    this.types.startFile(compiler);
    this.uniqueness.startFile();
  }

  /** Whether a cell that `add` finds usual could still tell anything. */
  get countsUsualCells(): boolean {
    return this.values <= INSPECTED_VALUES || !this.dictionary.hasGivenUp || !this.uniqueness.hasGivenUp;
  }

  /**
   * The cell is `text` from `cellStart` to `cellEnd`, untrimmed. `test` is given if nobody has asked whether the cell
   * is a suspect. It is then asked only of a value that would change the rules, which saves most of its time.
   * True if the cell is usual: more like it would change nothing about the column's type or gaps.
   */
  add(text: string, cellStart: number, cellEnd: number, test?: SuspectTest, isUsual = false, offset?: number): boolean {
    const start = trimmedStart(text, cellStart, cellEnd);
    if (start === cellEnd) return ++this.blanks > INSPECTED_VALUES;
    const end = trimmedEnd(text, start, cellEnd);
    isUsual ||= this.types.isUsual(text, start, end);
    if (!(isUsual && this.dictionary.addIfKnown(text, start, end, offset))) {
      if (test?.passes(text, start, end) === false) {
        this.addSuspect(text.slice(start, end), test);
        return isUsual;
      }
      this.types.add(text, start, end);
      this.dictionary.add(text, start, end);
    }
    if (this.values++ < INSPECTED_VALUES) this.inspect(text.slice(start, end));
    else if (this.values === INSPECTED_VALUES + 1 && this.types.conclude(this.hints)) this.dictionary.giveUp();
    this.uniqueness.add(text, start, end);
    return isUsual;
  }

  /** The value is trimmed. */
  addSuspect(value: string, test: SuspectTest): void {
    this.dictionary.add(value, 0, value.length, (token) => !test.passes(token, 0, token.length));
    if (this.suspects.size < MAX_SUSPECTS && value.length <= LONGEST_SUSPECT) this.suspects.add(detach(value));
  }

  private inspect(value: string): void {
    this.allImages &&= IMAGE.test(value.slice(-LONGEST_SUSPECT));
    this.allLinks &&= LINK.test(value);
    // Names, links, descriptions and lists often all differ, but no one means them as keys.
    if (!this.isNamedKey && (this.allLinks || NOT_IN_KEYS.test(value))) this.uniqueness.giveUp();
  }
}
