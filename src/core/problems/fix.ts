/**
 * The kinds of fix, and helpers that make them. Mark a fix safe only if every plausible reading of the file leads to
 * it, or the rules decide it.
 */
import type { Edit } from "../edits/edit";
import { CsvError } from "../errors";
import type { RulesChange } from "../rules/change";
import type { Param } from "../rules/dictionary";
import type { StatedFlavor } from "../syntax/flavor";
import type { TextSource } from "../syntax/row-cursor";
import type { ScannedRow } from "../syntax/scanned-row";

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
  | { readonly kind: "rules"; readonly title: string; readonly change: RulesChange }
  | { readonly kind: "reopen"; readonly title: string; readonly encoding: string }
  /** The user picks one of `choices`, which gives the fix. `choose` throws if the flavor cannot write it. */
  | { readonly kind: "choose"; readonly title: string; readonly choices: readonly Param[]; choose(choice: Param): Fix };

/** What only a whole document knows. */
export interface FixContext {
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
export function unsafely(fix: Fix): Fix {
  return fix.kind === "edit" ? { ...fix, safe: false } : fix;
}
