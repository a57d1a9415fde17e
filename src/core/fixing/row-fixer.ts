import type { CheckedRow } from "../checking/checked-row";
import type { RowChecker } from "../checking/row-checker";
import { applyEdits, type Edit, shiftEdits } from "../edits/edit";
import { cursorOver } from "../syntax/row-cursor";
import { fixRow } from "./fix-row";
import { NO_FIX, type RowFix } from "./row-fix";

/**
 * Fixes the rows of a file, which must come in order. Where a row with an unclosed quote ends is decided by the rows
 * after it, so a fix to one of those is taken only if that row still reads the same.
 */
export class RowFixer {
  private unclosed: { readonly start: number; readonly text: string; edits: readonly Edit[] } | undefined;

  /** With `unsafe`, each problem's preferred fix is taken too. */
  constructor(
    private readonly checker: RowChecker,
    private readonly unsafe = false,
  ) {}

  fix(checked: CheckedRow): RowFix {
    const { start, unclosedContext } = checked.row;
    if (unclosedContext !== undefined && !this.unsafe) {
      // Skip it: with an unclosed quote, the cell boundaries are guessed.
      this.unclosed = { start, text: unclosedContext, edits: [] };
      return NO_FIX;
    }
    const fix = fixRow(this.checker, checked, this.unsafe);
    return this.leavesUnclosedRow(fix.edits) ? fix : NO_FIX;
  }

  private leavesUnclosedRow(edits: readonly Edit[]): boolean {
    const { unclosed } = this;
    if (!unclosed) return true;
    const near = shiftEdits(edits, -unclosed.start).filter(({ end }) => end <= unclosed.text.length);
    if (near.length === 0) return true;
    const all = [...unclosed.edits, ...near];
    if (this.firstRowOf(applyEdits(unclosed.text, all)) !== this.firstRowOf(unclosed.text)) return false;
    unclosed.edits = all;
    return true;
  }

  private firstRowOf(text: string): string {
    const { flavor, width } = this.checker.layout;
    const cursor = cursorOver(text, { ...flavor, header: false }, width);
    cursor.next();
    return JSON.stringify(cursor.cellTexts());
  }
}
