/**
 * Matches and replaces the text of Find within a cell. A regular expression runs in the rules' linear-time engine, so
 * no pattern can hang the editor.
 */
import { compilePattern } from "../../rules/checks/pattern";
import type { RowCursor } from "../../syntax/row-cursor";
import type { FindQuery } from "../protocol";
import { expandReplacement } from "./replacement";

interface Matcher {
  test(text: string): boolean;
  replace(text: string, replacement: string): string;
}

/** What "Find" looks for. Making one throws if its pattern is bad. */
export class Search {
  private readonly matcher: Matcher;
  private readonly columns: ReadonlySet<number> | undefined;
  /** Text that every matching cell is written with, which spares a look at the other cells. */
  private readonly clue: RegExp | undefined;

  constructor(query: FindQuery, quote: string) {
    this.matcher = query.regex ? patternMatcher(query) : textMatcher(query);
    this.columns = query.columns ? new Set(query.columns) : undefined;
    const literals = query.regex ? requiredLiterals(query.text) : [query.text];
    // A quote is written otherwise than it is read.
    const parts = quote ? literals.flatMap((literal) => literal.split(quote)) : literals;
    const text = parts.reduce((longest, part) => (part.length > longest.length ? part : longest), "");
    this.clue = text ? expressionFor({ ...query, text, wholeCell: false }, "g") : undefined;
  }

  /** False if no cell of these rows, as they are written, can match. */
  mayMatchIn(source: string): boolean {
    return this.clueEnd(source, 0) >= 0;
  }

  matches(column: number, text: string): boolean {
    return this.columns?.has(column) !== false && this.matcher.test(text);
  }

  /** The matching columns of the cursor's row, ascending. */
  columnsIn(cursor: RowCursor): number[] {
    const found: number[] = [];
    const { count, limits } = cursor.scanner;
    const source = cursor.rowSource();
    for (let index = 0; index < count; index++) {
      const end = this.clueEnd(source, index === 0 ? 0 : (limits[index - 1] ?? 0) + 1 - cursor.start);
      if (end < 0) break;
      while (index < count - 1 && (limits[index] ?? 0) < cursor.start + end) index++;
      if (this.matches(index + 1, cursor.cellText(index))) found.push(index + 1);
    }
    return found;
  }

  /** The text with every match replaced. */
  replace(text: string, replacement: string): string {
    return this.matcher.replace(text, replacement);
  }

  /** Where the next clue ends, or -1. Without a clue, any place may match. */
  private clueEnd(source: string, from: number): number {
    const { clue } = this;
    if (!clue) return from;
    clue.lastIndex = from;
    return clue.test(source) ? clue.lastIndex : -1;
  }
}

/** Texts that are in every match of a pattern. Only its plain start is read, up to the first part that is not simple. */
function requiredLiterals(pattern: string): string[] {
  if (pattern.includes("|") || pattern.includes("(?") || pattern.includes("\\Q")) return [];
  const [simple = ""] = /^(?:[^\\[({]|\\[dswbDSWB.]|\{\d+,?\d*\})*/u.exec(pattern) ?? [];
  // A repeat takes the character before it out of the literal, since that may be absent.
  return simple.split(/(?:\\.|[^])(?:[*?]|\{[\d,]*\})+|\\.|[.^$+]/u);
}

function textMatcher(query: FindQuery): Matcher {
  const [one, all] = [expressionFor(query, ""), expressionFor(query, "g")];
  return { test: (text) => one.test(text), replace: (text, replacement) => text.replace(all, () => replacement) };
}

function expressionFor({ text, matchCase, wholeCell }: FindQuery, flags: string): RegExp {
  const literal = text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(wholeCell ? `^${literal}$` : literal, flags + (matchCase ? "u" : "iu"));
}

function patternMatcher({ text: source, matchCase, wholeCell }: FindQuery): Matcher {
  const flags = matchCase ? "u" : "iu";
  // Compile the bare pattern first, so that an error shows it as it was typed.
  const anywhere = compilePattern(source, flags);
  const pattern = wholeCell ? compilePattern(`^(?:${source})$`, flags) : anywhere;
  return {
    test: (text) => pattern.test(text),
    replace(text, replacement) {
      const matcher = pattern.matcher(text);
      let [replaced, kept] = ["", 0];
      while (matcher.find()) {
        const groups = Array.from({ length: matcher.groupCount() + 1 }, (_, nth) => matcher.group(nth) ?? "");
        replaced += text.slice(kept, matcher.start()) + expandReplacement(replacement, groups);
        kept = matcher.end();
      }
      return replaced + text.slice(kept);
    },
  };
}
