/**
 * The kinds of fix, and helpers that make them. Mark a fix safe only if every plausible reading of the file leads to
 * it, or the rules decide it.
 */
import { replaceInCell } from "../edits/cell-edits";
import type { Edit } from "../edits/edit";
import { CsvError } from "../errors";
import type { RulesChange } from "../rules/change";
import type { Param } from "../rules/dictionary";
import type { StatedFlavor } from "../syntax/flavor";
import type { TextSource } from "../syntax/row-cursor";
import type { ScannedRow } from "../syntax/scanned-row";
import type { Span } from "../text/span";
import { quoteValue } from "../text/wording";
import type { Replacement } from "../values/replacement";

export interface EditFix {
  readonly kind: "edit";
  readonly title: string;
  readonly edits: readonly Edit[];
  /** It keeps the meaning, or carries out a decision in the rules. Only such fixes run in bulk unasked. */
  readonly safe: boolean;
  /** The one to take, if one is to be taken without looking. */
  readonly preferred: boolean;
}

/** A new value for every token in a column that has this text. Null removes them. */
export interface TokenReplacement {
  readonly index: number;
  readonly text: string;
  readonly value: string | null;
}

/** A new value for each cell of a column. `convert` gets a trimmed cell, and gives undefined to leave it. */
export interface ColumnRewrite {
  readonly index: number;
  convert(value: string): string | undefined;
}

export type Fix =
  | EditFix
  | { readonly kind: "convert-column"; readonly title: string; readonly conversion: ColumnRewrite }
  /** Reads this one file with the flavor stated, and changes neither it nor the rules. */
  | { readonly kind: "flavor"; readonly title: string; readonly flavor: StatedFlavor }
  | { readonly kind: "replace-all"; readonly title: string; readonly replacement: TokenReplacement }
  /** `rulesFile` names the rules to change, if they are not the file's own yet. */
  | { readonly kind: "rules"; readonly title: string; readonly change: RulesChange; readonly rulesFile?: string }
  | { readonly kind: "reopen"; readonly title: string; readonly encoding: string }
  /** The user picks one of `choices`, which gives the fix. `choose` throws if the flavor cannot write it. */
  | { readonly kind: "choose"; readonly title: string; readonly choices: readonly Param[]; choose(choice: Param): Fix };

/** What only a whole document knows, and what the caller is after. */
export interface FixContext {
  /** Only a safe fix will be taken, so others that take long to make may be left out. */
  readonly onlySafe?: boolean;
  readonly text?: TextSource;
  rowAt?(number: number): ScannedRow | undefined;
  /** The nearest value above the problem's row in that column. */
  valueAbove?(index: number): string | undefined;
  /** How many tokens in the column have this text, if that is known. */
  countLike?(index: number, text: string): number | undefined;
}

/** `likely`: unsafe, but preferred. */
export type Confidence = "safe" | "likely" | "possible";

export function editFix(title: string, confidence: Confidence, edits: readonly Edit[]): EditFix {
  return { kind: "edit", title, edits, safe: confidence === "safe", preferred: confidence !== "possible" };
}

/** The fix, or nothing if the flavor cannot write it. */
export function offerEdit(title: string, confidence: Confidence, makeEdits: () => readonly Edit[]): EditFix[] {
  try {
    return [editFix(title, confidence, makeEdits())];
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}

/** The same fix, but left for the user to choose. */
export function asUnsafe(fix: Fix): Fix {
  return fix.kind === "edit" ? { ...fix, safe: false } : fix;
}

/** One fix for each new text of a part of a cell. Only the first can be preferred, and none if they are `ambiguous`. */
export function replacementFixes(
  row: ScannedRow,
  index: number,
  part: Span,
  replacements: readonly Replacement[],
  ambiguous = false,
): EditFix[] {
  return replacements.flatMap(({ value, safe, ambiguous: isOneOfMany }, nth) => {
    const old = row.cellText(index).slice(part.start, part.end);
    const title = value === "" ? `Remove ${quoteValue(old)}` : `Replace with ${quoteValue(value)}`;
    const confidence = nth > 0 || ambiguous || isOneOfMany ? "possible" : safe ? "safe" : "likely";
    return offerEdit(title, confidence, () => replaceInCell(row, index, part, value));
  });
}
