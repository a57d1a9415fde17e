/** How the findings of one row bear on each other: one fault gives one problem, and no safe fix rests on a doubt. */
import type { Finding } from "../problems/finding";
import { asUnsafe } from "../problems/fix";
import { type GroupingCursor, LOOKAHEAD } from "./grouping-cursor";

/** The faults in how a row is written, and those of its cells that do not merely follow from them. */
export function dropExplained(structure: readonly Finding[], ofCells: readonly Finding[]): readonly Finding[] {
  if (structure.length === 0) return ofCells;
  const alone = structure.find(({ standsAlone }) => standsAlone);
  if (alone) return [alone];
  if (ofCells.length === 0) return structure;
  const from = structure.reduce((least, finding) => Math.min(least, finding.explainsFrom?.() ?? Infinity), Infinity);
  return [...structure, ...ofCells.filter(({ index }) => index < from)];
}

/** Bad bytes are reported in every kind of row, and stand for whatever else is wrong with their cells. */
export function withBadBytes(findings: readonly Finding[], badBytes: readonly Finding[]): readonly Finding[] {
  if (badBytes.length === 0) return findings;
  const indexes = new Set(badBytes.map(({ index }) => index));
  return [...findings.filter(({ index }) => !indexes.has(index)), ...badBytes];
}

/** Whether the row's faulty cells may be other than they seem: in another column, cut short, or one of two versions. */
export function isInDoubt(cursor: GroupingCursor, structure: readonly Finding[], ofCells: readonly Finding[]): boolean {
  const { group, scanner } = cursor;
  if (ofCells.length === 0) return false;
  if ((group && group.kind !== "doubled-cr") || (cursor.isIrregular && structure.length > 0)) return true;
  const last = scanner.count - 1;
  if (last === 0 || !ofCells.some(({ index }) => index === last)) return false;
  // The file may break off before the last cell, or that cell may go on in the next line.
  if (scanner.end === scanner.next) return scanner.starts[last] === scanner.limits[last];
  const [nextLine = ""] = /^[^\r\n]*/.exec(cursor.textAhead()) ?? [];
  if (nextLine.length === LOOKAHEAD) return false;
  return nextLine.trim() !== "" && !nextLine.includes(cursor.flavor.delimiter) && !/^["#`]/.test(nextLine);
}

/** The findings, with the fixes of those among `doubted` left for the user to choose. */
export function withoutSafeFixes(findings: readonly Finding[], doubted: readonly Finding[]): Finding[] {
  const isDoubted = new Set(doubted);
  return findings.map((finding) => {
    if (!isDoubted.has(finding)) return finding;
    return {
      ...finding,
      describe(rowContext) {
        const description = finding.describe(rowContext);
        return { ...description, fixes: (context) => description.fixes?.(context).map(asUnsafe) ?? [] };
      },
    };
  });
}
