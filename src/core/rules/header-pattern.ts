/**
 * Names with placeholders, such as `Attribute {n} name`, by which one field takes several columns. A placeholder of
 * one letter stands for a number, and a longer one for any text.
 */

/** What each placeholder stands for. */
export type Bindings = Readonly<Record<string, string>>;

const PLACEHOLDER = /\{([a-z]+)\}/g;
/** Each one multiplies the ways in which a long header can fail to match. */
export const MAX_PLACEHOLDERS = 2;
const LONGEST_HEADER = 500;

export function placeholdersIn(pattern: string): string[] {
  if (!pattern.includes("{")) return [];
  return Array.from(pattern.matchAll(PLACEHOLDER), ([, name = ""]) => name);
}

/** A placeholder without a binding stays as it is. */
export function fillPlaceholders(pattern: string, bindings: Bindings | undefined): string {
  if (!bindings) return pattern;
  // Several times as fast as `replace`. Rules across many columns fill in names by the million.
  let [filled, copied] = ["", 0];
  for (let open = pattern.indexOf("{"); open >= 0; open = pattern.indexOf("{", open + 1)) {
    const close = pattern.indexOf("}", open);
    const name = pattern.slice(open + 1, close);
    if (close < 0 || !Object.hasOwn(bindings, name)) continue;
    filled += pattern.slice(copied, open) + (bindings[name] ?? "");
    copied = close + 1;
  }
  return filled + pattern.slice(copied);
}

/** Letter case, spaces and underscores are ignored. Other punctuation counts, so `Price / {market}` is no `Price note`. */
export function patternMatcher(pattern: string): (header: string) => Bindings | undefined {
  const names = placeholdersIn(pattern);
  if (names.length > MAX_PLACEHOLDERS) return () => undefined;
  // Splitting leaves the placeholders' names at the odd places.
  const parts = squeeze(pattern)
    .split(PLACEHOLDER)
    .map((part, nth) => (nth % 2 === 0 ? part.replace(/\W/g, "\\$&") : part.length === 1 ? "(\\d+)" : "(.+)"));
  const expression = new RegExp(`^${parts.join("")}$`);
  return (header) => {
    const found = header.length > LONGEST_HEADER ? null : expression.exec(squeeze(header));
    return found ? Object.fromEntries(names.map((name, nth) => [name, found[nth + 1] ?? ""])) : undefined;
  };
}

/** The columns of fields that repeat whose names fit the pattern, each with what it has for the placeholders. */
export function columnsMatching(
  pattern: string,
  fields: readonly ({ readonly name: string; readonly bindings?: Bindings | undefined } | undefined)[],
): { index: number; bindings: Bindings }[] {
  const match = patternMatcher(pattern);
  return fields.flatMap((field, index) => {
    const bindings = field?.bindings && match(fillPlaceholders(field.name, field.bindings));
    return bindings ? { index, bindings } : [];
  });
}

function squeeze(text: string): string {
  return text.replace(/[\s_]+/g, "").toLowerCase();
}
