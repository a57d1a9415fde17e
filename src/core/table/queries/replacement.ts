/**
 * Reads the replacement for a regular expression as VS Code's find widget does: `\n`, `\t`, `\\`, `$$`, `$&`, `$0` to
 * `$99`, and the case changes `\u`, `\l`, `\U` and `\L`, which apply to the next group. All else stays as it is.
 */

const TOKEN = /\\[\\ntulUL]|\$(?:[$&0]|[1-9]\d?)/g;
const PLAIN: Readonly<Record<string, string>> = { "\\\\": "\\", "\\n": "\n", "\\t": "\t", $$: "$" };

/** `groups` holds the whole match, and then each group of the pattern. */
export function expandReplacement(replacement: string, groups: readonly string[]): string {
  let caseChanges = "";
  return replacement.replace(TOKEN, (token) => {
    const plain = PLAIN[token];
    if (plain !== undefined) return plain;
    if (token.startsWith("\\")) {
      caseChanges += token.slice(1);
      return "";
    }
    const text = changeCase(groupText(token === "$&" ? "0" : token.slice(1), groups), caseChanges);
    caseChanges = "";
    return text;
  });
}

/** Where the pattern has no group 12, `$12` is group 1 and a 2. */
function groupText(digits: string, groups: readonly string[]): string {
  const first = groups[Number(digits[0])];
  return groups[Number(digits)] ?? (first === undefined ? `$${digits}` : first + digits.slice(1));
}

/** A small letter changes one character, and a capital all that are left. */
function changeCase(text: string, changes: string): string {
  const [change] = changes;
  if (change === undefined) return text;
  const [first = ""] = text;
  const part = "UL".includes(change) ? text : first;
  const changed = "uU".includes(change) ? part.toUpperCase() : part.toLowerCase();
  return changed + changeCase(text.slice(part.length), changes.slice(1));
}
