import type { FieldEntry } from "../rules/file/shape";
import { headerWords } from "../columns/header-words";
import type { SuspectTest } from "../suspects/survey";
import { detach } from "../text/characters";
import { DictionaryFinder } from "./dictionary-finder";
import { Distinctness, type HashBudget } from "./distinctness";
import { ESCAPE, type TokenTally } from "./token-tally";
import { TypeFinder, type TypeTest } from "./type-finder";

export type FieldRules = Omit<FieldEntry, "name" | "headers">;

const KEY_HEADER = /^(?:\w+ )?(?:id|sku|key|code|ean|upc|gtin|isbn|barcode|handle|slug|uuid|e-?mail|no\.?|ref)$/;
/** Without a header that names a key, fewer values than this may all differ by chance. */
const LEAST_UNIQUE_VALUES = 20;
const LEAST_KEY_VALUES = 3;
const NOT_IN_KEYS = /[ ,;|]/;
/** Variant rows repeat their product's name, but the next file has other products. */
const ROW_HEADER = /^(?:parent(?: \w+)?|handle|sku)$/;

const IMAGE = /\.(?:jpe?g|png|gif|webp|avif|svg|bmp|tiff?)(?:\?\S*)?$/i;
const LINK = /^https?:\/\//i;
const OPPOSITES = ["true false", "True False", "TRUE FALSE", "yes no", "Yes No", "YES NO", "Y N"].map((pair) =>
  pair.split(" "),
);
const MOST_BANNED = 20;
const LONGEST_BANNED = 200;

/** What all the cells of one column have in common, suspects aside. */
export class ColumnProfile {
  readonly types: TypeFinder;
  private readonly isNamedKey: boolean;
  private readonly namesRows: boolean;
  private readonly dictionary = new DictionaryFinder();
  private readonly distinctness: Distinctness;
  private readonly suspects = new Set<string>();
  private values = 0;
  private hasBlanks = false;
  private allImages = true;
  private allLinks = true;

  constructor(
    header: string,
    private readonly isFirst: boolean,
    tests: readonly TypeTest[],
    budget: HashBudget,
  ) {
    const words = headerWords(header);
    this.isNamedKey = KEY_HEADER.test(words);
    this.namesRows = ROW_HEADER.test(words);
    this.types = new TypeFinder(tests, words);
    this.distinctness = new Distinctness(budget);
  }

  /** The value is trimmed. */
  add(value: string): void {
    this.hasBlanks ||= value === "";
    if (value === "") return;
    this.values++;
    this.types.add(value);
    this.dictionary.add(value);
    this.allImages &&= IMAGE.test(value.slice(-LONGEST_BANNED));
    this.allLinks &&= LINK.test(value);
    // Names, descriptions and lists often all differ, but no one means them as keys.
    if (!this.isNamedKey && NOT_IN_KEYS.test(value)) this.distinctness.giveUp();
    else this.distinctness.add(value);
  }

  addSuspect(value: string, test: SuspectTest): void {
    this.dictionary.addAround(value, (token) => !test.passes(token, 0, token.length));
    if (this.suspects.size < MOST_BANNED && value.length <= LONGEST_BANNED) this.suspects.add(detach(value));
  }

  conclude(): FieldRules {
    if (this.values === 0) return {};
    const type = this.types.conclude();
    const display = this.allImages ? "image" : this.allLinks ? "link" : undefined;
    const tokens =
      type === undefined && display === undefined && !this.namesRows ? this.dictionary.conclude() : undefined;
    const required = this.hasBlanks || tokens?.hasEmptyLists ? {} : { required: true };
    if (tokens && !isMostlyFigures(tokens.texts)) return { type: "param", ...required, ...listRules(tokens) };

    const isKey = this.isKey(type);
    const shape = type ?? (isKey && this.types.all("alpha_dash") ? "alpha_dash" : undefined);
    const rules = [shape ?? [], isKey ? "unique" : [], type === undefined ? this.banSuspects() : []].flat();
    const written = rules.some((rule) => rule.includes("|")) ? rules : rules.join("|");
    return { ...required, ...(rules.length > 0 && { rules: written }), ...(display && { display }) };
  }

  private isKey(type: string | undefined): boolean {
    if (this.allImages || type === "boolean" || type?.startsWith("date")) return false;
    const isLikelyKey = type === "integer" || type?.startsWith("digits") ? this.isFirst : type !== "numeric";
    const least = this.isNamedKey ? LEAST_KEY_VALUES : isLikelyKey ? LEAST_UNIQUE_VALUES : Infinity;
    return this.values >= least && this.distinctness.allDiffer();
  }

  /** A column with a field has no suspects, so in free text they would be lost from view unless a rule names them. */
  private banSuspects(): string[] {
    const quoted = [...this.suspects].map((value) => (/[",]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value));
    return quoted.length > 0 ? [`not_in:${quoted.join()}`] : [];
  }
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
  return { ...(needsDelimiters && { delimiters }), ...(hasEscapes && { escape: ESCAPE }), params };
}
