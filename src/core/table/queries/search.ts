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
  /** Matches the source of every row that has a matching cell, which spares most rows a look at each cell. */
  private readonly inRow: RegExp | undefined;

  constructor(query: FindQuery, quote: string) {
    this.matcher = query.regex ? patternMatcher(query) : textMatcher(query);
    this.columns = query.columns ? new Set(query.columns) : undefined;
    const isWrittenAsItIs = !query.regex && !(quote && query.text.includes(quote));
    this.inRow = isWrittenAsItIs ? expressionFor({ ...query, wholeCell: false }, "") : undefined;
  }

  matches(column: number, text: string): boolean {
    return this.columns?.has(column) !== false && this.matcher.test(text);
  }

  /** The matching columns of the cursor's row, ascending. */
  columnsIn(cursor: RowCursor): number[] {
    const found: number[] = [];
    if (this.inRow?.test(cursor.rowSource()) === false) return found;
    for (let column = 1; column <= cursor.scanner.count; column++) {
      if (this.matches(column, cursor.cellText(column - 1))) found.push(column);
    }
    return found;
  }

  /** The text with every match replaced. */
  replace(text: string, replacement: string): string {
    return this.matcher.replace(text, replacement);
  }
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
