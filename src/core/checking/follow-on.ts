/** How the findings of one row bear on each other: one fault gives one problem, and no safe fix rests on a doubt. */
import type { CheckContext, Finding } from "../problems/finding";
import { asUnsafe } from "../problems/fix";
import { COMMON_DELIMITERS } from "../syntax/flavor";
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

/** Where a rule faults a cell, a guess about it adds nothing. */
export function dropFaultedSuspects(ofCells: readonly Finding[]): readonly Finding[] {
  if (!ofCells.some(({ code }) => code === "suspect-value")) return ofCells;
  const faulted = new Set(ofCells.filter(({ severity }) => severity !== "info").map(({ index }) => index));
  return ofCells.filter(({ code, index }) => code !== "suspect-value" || !faulted.has(index));
}

/** Bad bytes are reported in every kind of row, and stand for whatever else is wrong with their cells. */
export function withBadBytes(findings: readonly Finding[], badBytes: readonly Finding[]): readonly Finding[] {
  if (badBytes.length === 0) return findings;
  const indexes = new Set(badBytes.map(({ index }) => index));
  return [...findings.filter(({ index }) => !indexes.has(index)), ...badBytes];
}

/** Whether the row's faulty cells may be other than they seem: in another column, cut short, or one of two versions. */
export function isInDoubt(
  cursor: GroupingCursor,
  structure: readonly Finding[],
  ofCells: readonly Finding[],
  context: CheckContext,
): boolean {
  const { group, scanner } = cursor;
  if (ofCells.length === 0) return false;
  if ((group && group.kind !== "doubled-cr") || (cursor.isIrregular && structure.length > 0)) return true;
  const { fields, head } = context.layout;
  const isFillable = ({ code, index }: Finding): boolean => code === "required" && fields[index]?.default !== undefined;
  if (head.misfit || ofCells.some((finding) => isFillable(finding) && mayBePadding(cursor, finding.index, context)))
    return true;
  const last = scanner.count - 1;
  if (last === 0 || !ofCells.some(({ index }) => index === last)) return false;
  // The file may break off before the last cell, or that cell may go on in the next line.
  if (scanner.end === scanner.next) return scanner.startOf(last) === scanner.limitOf(last);
  const nextLine = nextLineOf(cursor);
  if (nextLine.length === LOOKAHEAD) return false;
  return nextLine.trim() !== "" && !nextLine.includes(cursor.flavor.delimiter) && !/^["#`]/.test(nextLine);
}

/** A spreadsheet gives a broken row the right width, with empty cells. Whether the one at `index` may be such a cell. */
function mayBePadding(cursor: GroupingCursor, index: number, { fit, layout: { width } }: CheckContext): boolean {
  const texts = cursor.cellTexts();
  const filled = filledLength(texts);
  const hasUnusual = (row: string[]): boolean => row.some((text, at) => at < width && fit.isUnusual(at, text));
  if (index >= filled) {
    if (filled === 1 && width > 2) return true;
    // The value may be in a cell that is really several, with another delimiter.
    const lastCell = texts[filled - 1] ?? "";
    const partsAt = (mark: string): string[] => lastCell.split(mark).slice(index - filled + 1);
    if (COMMON_DELIMITERS.some((mark) => partsAt(mark).some((part) => fit.confirms(index, part)))) return true;
    // The next line may hold the rest.
    const next = nextLineOf(cursor).split(cursor.flavor.delimiter);
    if (filled + filledLength(next) - 1 === width && hasUnusual(next)) return true;
  }
  // The nearest value on either side may be this column's.
  const nearest = [
    texts.findLastIndex((text, at) => at < index && text !== ""),
    texts.findIndex((text, at) => at > index && text !== ""),
  ];
  return nearest.some((at) => at >= 0 && !fit.isMisfit(index, texts[at] ?? "")) && hasUnusual(texts);
}

function filledLength(texts: readonly string[]): number {
  return texts.findLastIndex((text) => text.trim() !== "") + 1;
}

function nextLineOf(cursor: GroupingCursor): string {
  return /^[^\r\n]*/.exec(cursor.textAhead())?.[0] ?? "";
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
