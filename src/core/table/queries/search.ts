/**
 * Matches and replaces the text of Find within a cell. A regular expression runs as those of the rules do, so
 * no pattern can hang the editor.
 */
import { compilePattern, patternTest } from "../../rules/checks/pattern";
import { ESCAPED } from "../../syntax/cell-flags";
import { escapeOf } from "../../syntax/flavor";
import type { RowCursor } from "../../syntax/row-cursor";
import type { Scanner } from "../../syntax/scanner";
import type { FindQuery } from "../protocol";
import { expandReplacement } from "./replacement";

/** Past any text that a scanner holds. */
const NOWHERE = 2 ** 30;

interface Matcher {
  test(text: string): boolean;
  replace(text: string, replacement: string): string;
}

/** What "Find" looks for. Making one throws if its pattern is bad. */
export class Search {
  private readonly matcher: Matcher;
  private readonly columns: ReadonlySet<number> | undefined;
  /** Text that every matching cell is written with, or one for each alternative, which spares a look at the other cells. */
  private readonly clue: RegExp | undefined;
  /** The clue's length, if the clue is all that is sought. */
  private readonly exactLength: number | undefined;
  /** In UTF-16 units, of any text that the clue matches. */
  private readonly longestClue: number;
  /** The last search for the clue, which mostly ends in a later row and so serves for that too. */
  private readonly last = { textId: 0, from: 0, end: 0 };

  constructor(query: FindQuery, quote: string) {
    this.matcher = query.regex ? patternMatcher(query) : textMatcher(query);
    this.columns = query.columns ? new Set(query.columns) : undefined;
    const choices = query.regex ? alternativesOf(query.text).map(requiredLiterals) : [[query.text]];
    const clues = cutAlike(choices.map((literals) => longestPart(literals, quote)));
    this.clue = clues.includes("") ? undefined : expressionFor(clues.map(escaped).join("|"), query, "g");
    this.longestClue = clues.reduce((most, { length }) => Math.max(most, length), 0);
    const isExact = this.clue && !query.regex && !query.wholeCell && clues[0] === query.text;
    this.exactLength = isExact ? query.text.length : undefined;
  }

  /** False if no cell of these rows, as they are written, can match. */
  mayMatchIn(source: string): boolean {
    return this.clue === undefined || source.search(this.clue) >= 0;
  }

  matches(column: number, text: string): boolean {
    return this.looksIn(column) && this.matcher.test(text);
  }

  /** The matching columns of the cursor's row, ascending. */
  columnsIn(cursor: RowCursor): number[] {
    const found: number[] = [];
    for (let column = 0; (column = this.columnAfter(cursor, column)) > 0;) found.push(column);
    return found;
  }

  countIn(cursor: RowCursor): number {
    let count = 0;
    for (let column = 0; (column = this.columnAfter(cursor, column)) > 0;) count++;
    return count;
  }

  /** The text with every match replaced. */
  replace(text: string, replacement: string): string {
    return this.matcher.replace(text, replacement);
  }

  private looksIn(column: number): boolean {
    return this.columns?.has(column) !== false;
  }

  /** Whether the clue that ends there is surely a match in that cell, whose text then need not be made. */
  private isMatchAt({ scanner, flavor }: RowCursor, index: number, end: number): boolean {
    const { exactLength } = this;
    if (exactLength === undefined || (scanner.flagsOf(index) & ESCAPED && escapeOf(flavor))) return false;
    return end - exactLength >= scanner.startOf(index) && end <= scanner.endOf(index);
  }

  /** The next matching column of the cursor's row, or 0. */
  private columnAfter(cursor: RowCursor, column: number): number {
    const { scanner } = cursor;
    const { count } = scanner;
    for (let index = column; index < count; index++) {
      const end = this.clueEnd(scanner, index === 0 ? cursor.start : scanner.limitOf(index - 1) + 1);
      if (end > scanner.end) break;
      while (index < count - 1 && scanner.limitOf(index) < end) index++;
      if (!this.looksIn(index + 1)) continue;
      if (this.isMatchAt(cursor, index, end) || this.matcher.test(cursor.cellText(index))) return index + 1;
    }
    return 0;
  }

  /** Where the next clue ends, or past the text if none does. Without a clue, any place may match. */
  private clueEnd({ text, textId }: Scanner, from: number): number {
    const { clue, last } = this;
    if (!clue) return from;
    if (textId !== last.textId || from < last.from || from > last.end - this.longestClue) {
      clue.lastIndex = from;
      last.end = clue.test(text) ? clue.lastIndex : NOWHERE;
      last.textId = textId;
      last.from = from;
    }
    return last.end;
  }
}

/** A quote is written otherwise than it is read, so it parts a text. */
function longestPart(literals: readonly string[], quote: string): string {
  const parts = quote ? literals.flatMap((literal) => literal.split(quote)) : literals;
  return parts.reduce((longest, part) => (part.length > longest.length ? part : longest), "");
}

/** Cuts the texts to one length, so that the one that starts first in a row also ends first. */
function cutAlike(texts: readonly string[]): string[] {
  const characters = texts.map((text) => Array.from(text));
  const shortest = characters.reduce((least, { length }) => Math.min(least, length), Infinity);
  return characters.map((all) => all.slice(0, shortest).join(""));
}

/** The pattern cut at each `|`, if none can be escaped or stand in a group or a class. */
function alternativesOf(pattern: string): string[] {
  return /[([]|\\[|Q]/.test(pattern) ? [pattern] : pattern.split("|");
}

/** Texts that are in every match of a pattern. Only its plain start is read, up to the first part that is not simple. */
function requiredLiterals(pattern: string): string[] {
  if (pattern.includes("|") || pattern.includes("(?") || pattern.includes("\\Q")) return [];
  const [simple = ""] = /^(?:[^\\[({]|\\[dswbDSWB.]|\{\d+,?\d*\})*/u.exec(pattern) ?? [];
  // A repeat takes the character before it out of the literal, since that may be absent.
  return simple.split(/(?:\\.|[^])(?:[*?]|\{[\d,]*\})+|\\.|[.^$+]/u);
}

function textMatcher(query: FindQuery): Matcher {
  const source = query.wholeCell ? `^${escaped(query.text)}$` : escaped(query.text);
  const [one, all] = [expressionFor(source, query, ""), expressionFor(source, query, "g")];
  return { test: (text) => one.test(text), replace: (text, replacement) => text.replace(all, () => replacement) };
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

function expressionFor(source: string, { matchCase }: FindQuery, flags: string): RegExp {
  return new RegExp(source, flags + (matchCase ? "u" : "iu"));
}

function patternMatcher({ text: source, matchCase, wholeCell }: FindQuery): Matcher {
  const flags = matchCase ? "u" : "iu";
  // Compile the bare pattern first, so that an error shows it as it was typed.
  const anywhere = compilePattern(source, flags);
  const sought = wholeCell ? `^(?:${source})$` : source;
  const pattern = wholeCell ? compilePattern(sought, flags) : anywhere;
  return {
    test: patternTest(sought, flags),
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
