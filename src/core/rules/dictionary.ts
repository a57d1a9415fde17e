/** The values that a `param` field allows, with lookup by text or id, and suggestions for an unknown text. */
import { Suggester } from "../suggestions/suggester";
import { detach } from "../text/characters";
import { changesSignOrScale } from "../values/lenient-number";

export type ParamId = string | number;

/** A dictionary entry. */
export interface Param {
  readonly id: ParamId;
  readonly value: string | number;
  readonly alias?: readonly string[] | undefined;
}

const MAX_CACHED_SUGGESTIONS = 10_000;

/** Text as the dictionary compares it. Accents matter, but not whether they are composed. */
export function matchKey(text: string): string {
  // Plain ASCII needs none of the rest, which is most of the cost of loading a large dictionary.
  if (!/[^ -~]| {2}/.test(text)) return text.toLowerCase().trim();
  return text.toLowerCase().normalize("NFC").replaceAll("ё", "е").replace(/\s+/g, " ").trim();
}

/** The params of a field. */
export class Dictionary {
  private readonly byKey = new Map<string, Param>();
  private readonly suggestions = new Map<string, readonly Param[]>();
  private byId: ReadonlyMap<string, Param> | undefined;
  private spellings: { readonly suggester: Suggester; readonly params: readonly Param[] } | undefined;

  /** With `exact`, letter case and spacing matter too. Of entries that match alike, the last wins. */
  constructor(
    readonly params: readonly Param[],
    private readonly exact = false,
  ) {
    for (const param of params) {
      for (const spelling of spellingsOf(param)) this.byKey.set(this.keyOf(spelling), param);
    }
  }

  find(text: string): Param | undefined {
    return this.byKey.get(this.keyOf(text));
  }

  /** `4` and `"4"` are one id, since a dictionary in a CSV file has only text. */
  withId(id: ParamId): Param | undefined {
    this.byId ??= new Map(this.params.map((param) => [String(param.id), param]));
    return this.byId.get(String(id));
  }

  /** The entries that an unknown text may stand for, best first. */
  suggest(text: string): readonly Param[] {
    const remembered = this.suggestions.get(text);
    if (remembered) return remembered;
    const { suggester, params } = (this.spellings ??= {
      suggester: new Suggester(this.params.flatMap(spellingsOf)),
      params: this.params.flatMap((param) => spellingsOf(param).map(() => param)),
    });
    const found = [...new Set(suggester.suggest(text).flatMap((index) => params[index] ?? []))].filter(
      ({ value }) => !changesSignOrScale(text, String(value)),
    );
    if (this.suggestions.size >= MAX_CACHED_SUGGESTIONS) this.suggestions.clear();
    this.suggestions.set(detach(text), found);
    return found;
  }

  private keyOf(text: string): string {
    return this.exact ? text : matchKey(text);
  }
}

function spellingsOf({ value, alias = [] }: Param): string[] {
  return [String(value), ...alias];
}
