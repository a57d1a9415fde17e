/**
 * Gathers what all the cells of one column have in common, and concludes the rules of its field. Every value that was
 * added must pass those rules. Suspects are kept out, so that the rules turn them into errors.
 */
import { ColumnGuesser, type GuessedColumn, type GuesserOptions, headerWords } from "../columns/guess-column";
import { LIST_ESCAPE } from "../columns/list-tally";
import type { FieldEntry } from "../rules/file/schema";
import type { SuspectTest } from "../suspects/survey";
import { detach } from "../text/characters";
import { DictionaryFinder, type TokenTally } from "./dictionary-finder";
import { type FormatTest, typeRule } from "./type-rule";
import { type HashBudget, UniquenessTracker } from "./uniqueness";

export type FieldRules = Omit<FieldEntry, "name" | "headers">;

const KEY_HEADER = /^(?:\w+ )?(?:id|sku|key|code|ean|upc|gtin|isbn|barcode|handle|slug|uuid|e-?mail|no\.?|ref)$/;
/** Without a header that names a key, fewer values than this may all differ by chance. */
const MIN_UNIQUE_VALUES = 20;
const MIN_KEY_VALUES = 3;
const NOT_IN_KEYS = /[ ,;|]/;
/** Variant rows repeat their product's name, but the next file has other products. */
const ROW_HEADER = /^(?:parent(?: \w+)?|handle|sku)$/;

const IMAGE = /\.(?:jpe?g|png|gif|webp|avif|svg|bmp|tiff?)(?:\?\S*)?$/i;
const LINK = /^https?:\/\//i;
const OPPOSITES = ["true false", "True False", "TRUE FALSE", "yes no", "Yes No", "YES NO", "Y N"].map((pair) =>
  pair.split(" "),
);
const MAX_BANNED = 20;
const LONGEST_BANNED = 200;

export class ColumnProfile {
  private readonly guesser: ColumnGuesser;
  private readonly header: string;
  private readonly isNamedKey: boolean;
  private readonly namesRows: boolean;
  private readonly dictionary: DictionaryFinder;
  private readonly uniqueness: UniquenessTracker;
  private readonly suspects = new Set<string>();
  private values = 0;
  private hasBlanks = false;
  private allImages = true;
  private allLinks = true;
  /** The guess that `contradicts` goes by, made anew each time that the values have doubled. */
  private interim: { readonly guess: GuessedColumn; readonly values: number } | undefined;

  constructor(
    options: GuesserOptions,
    private readonly isFirst: boolean,
    /** Those that every value so far has. */
    private formats: readonly FormatTest[],
    budget: HashBudget,
  ) {
    this.header = headerWords(options.header ?? "");
    this.isNamedKey = KEY_HEADER.test(this.header);
    this.namesRows = ROW_HEADER.test(this.header);
    this.guesser = new ColumnGuesser(options);
    this.dictionary = new DictionaryFinder(this.guesser);
    this.uniqueness = new UniquenessTracker(budget);
  }

  /** The value is trimmed. */
  add(value: string): void {
    this.hasBlanks ||= value === "";
    if (value === "") return;
    this.values++;
    this.guesser.add(value);
    if (!this.formats.every((test) => test.passes(value)))
      this.formats = this.formats.filter((test) => test.passes(value));
    this.dictionary.add(value);
    this.allImages &&= IMAGE.test(value.slice(-LONGEST_BANNED));
    this.allLinks &&= LINK.test(value);
    // Names, descriptions and lists often all differ, but no one means them as keys.
    if (!this.isNamedKey && NOT_IN_KEYS.test(value)) this.uniqueness.giveUp();
    else this.uniqueness.add(value);
  }

  addSuspect(value: string, test: SuspectTest): void {
    this.dictionary.add(value, (token) => !test.passes(token, 0, token.length));
    if (this.suspects.size < MAX_BANNED && value.length <= LONGEST_BANNED) this.suspects.add(detach(value));
  }

  /** Whether the value would cost the column its numbers, dates or links. */
  contradicts(value: string): boolean {
    const { values } = this;
    if (!this.interim || values >= 2 * this.interim.values) {
      this.interim = { guess: this.guesser.guess({ minShare: 1 }), values };
    }
    const { type } = this.interim.guess;
    if (type.kind === "date") return !type.accepts(value, 0, value.length);
    if (values < 2) return false;
    if (type.kind === "integer" || type.kind === "number") return !type.accepts(value, 0, value.length);
    return this.formats.some((test) => (test.rule === "url" || test.rule === "email") && !test.passes(value));
  }

  conclude(): FieldRules {
    if (this.values === 0) return {};
    const guess = this.guesser.guess({ wholeFile: true });
    const type = typeRule(guess, this.header, this.formats);
    const display = this.allImages ? "image" : this.allLinks ? "link" : undefined;
    const mayBeVocabulary = type === undefined && display === undefined && !this.namesRows && !isOpenEnded(guess);
    const tokens = mayBeVocabulary ? this.dictionary.conclude() : undefined;
    const required = this.hasBlanks || tokens?.hasEmptyLists ? {} : { required: true };
    if (tokens && !isMostlyFigures(tokens.texts)) return { type: "param", ...required, ...listRules(tokens) };

    const isKey = this.isKey(guess, type);
    const shape =
      type ??
      (isKey && guess.type.kind === "text" && this.formats.some(({ rule }) => rule === "alpha_dash")
        ? "alpha_dash"
        : undefined);
    const rules = [shape ?? [], isKey ? "unique" : [], type === undefined ? this.banSuspects() : []].flat();
    const written = rules.some((rule) => rule.includes("|")) ? rules : rules.join("|");
    return { ...required, ...(rules.length > 0 && { rules: written }), ...(display && { display }) };
  }

  private isKey({ type: { kind } }: GuessedColumn, rule: string | undefined): boolean {
    if (this.allImages || rule === "boolean" || kind === "boolean" || kind === "date") return false;
    // Quantities and amounts may well all differ. Whole numbers make a key only in the first column.
    const isLikelyKey = kind === "integer" ? this.isFirst && rule !== "numeric" : kind !== "number";
    const least = this.isNamedKey ? MIN_KEY_VALUES : isLikelyKey ? MIN_UNIQUE_VALUES : Infinity;
    return this.values >= least && this.uniqueness.allDiffer();
  }

  /** A column with a field has no suspects, so in free text they would be lost from view unless a rule names them. */
  private banSuspects(): string[] {
    const quoted = [...this.suspects].map((value) => (/[",]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value));
    return quoted.length > 0 ? [`not_in:${quoted.join()}`] : [];
  }
}

/** The next file has other dates and amounts, however often these repeat. Sizes such as `12 oz` may be a fixed set. */
function isOpenEnded({ type: { kind }, evidence }: GuessedColumn): boolean {
  const isAmount = (kind === "integer" || kind === "number") && evidence.numbers.unit === "";
  return (kind === "date" || isAmount) && evidence.matching === evidence.filled;
}

/** Figures with a word or two for a missing one are no vocabulary, however few they are so far. */
function isMostlyFigures(texts: readonly string[]): boolean {
  const words = texts.filter((text) => !/\d/.test(text) || text.toLowerCase() !== text.toUpperCase()).length;
  return words <= 2 && texts.length > 2 * words;
}

/** A column that says `true` throughout may say `false` in the next file. */
function withOpposite(texts: string[]): string[] {
  return OPPOSITES.find((pair) => texts.every((text) => pair.includes(text)))?.slice() ?? texts;
}

function listRules({ texts, delimiters, hasEscapes }: TokenTally): FieldRules {
  const params = withOpposite(texts).sort(new Intl.Collator("en", { numeric: true }).compare);
  // Left unsaid, the delimiters are a semicolon and a comma.
  const needsDelimiters = delimiters.length > 0 || params.some((param) => /[;,]/.test(param));
  return { ...(needsDelimiters && { delimiters }), ...(hasEscapes && { escape: LIST_ESCAPE }), params };
}
