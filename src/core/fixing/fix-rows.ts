/**
 * Takes fixes in bulk, for `fix` and Fix All. Each row is checked again before a safe fix is taken, and a second run
 * finds nothing more to do.
 */
import type { CheckedRow } from "../checking/checked-row";
import type { KeyIndex } from "../checking/keys";
import type { RowChecker } from "../checking/row-checker";
import { applyEdits, deletion, type Edit, editsBetween, shiftEdits } from "../edits/edit";
import type { EditFix } from "../problems/fix";
import { cursorOver } from "../syntax/row-cursor";

/** One fix may uncover the next. A row that has not settled by now never will, and is left as it is. */
const MAX_PASSES = 32;
/** When a row's fixes cannot be taken together, this many are tried one by one. */
const MAX_SINGLE_TRIES = 50;

/** These have no safe fix, and their suggestions cost time. */
const NEVER_SAFE = new Set(["unknown-value", "suspect-value"]);

/** What a bulk action does to one row. `count` is how many fixes, or tokens, that is. */
export interface RowFix {
  readonly edits: readonly Edit[];
  readonly count: number;
}

export const NO_FIX: RowFix = { edits: [], count: 0 };

/**
 * Fixes the rows of a file, which must come in order. Where a row with an unclosed quote ends is decided by the rows
 * after it, so a fix to one of those is taken only if that row still reads the same.
 */
export class RowFixer {
  private unclosed: { readonly start: number; readonly text: string; edits: readonly Edit[] } | undefined;
  /** Where the last blank row that was deleted ends. */
  private blankRunEnd = -1;

  /** With `unsafe`, each problem's preferred fix is taken too. */
  constructor(
    private readonly checker: RowChecker,
    private readonly unsafe = false,
  ) {}

  fix(checked: CheckedRow): RowFix {
    const { start, next, kind, unclosedContext } = checked.row;
    if (unclosedContext !== undefined && !this.unsafe) {
      // Skip it: with an unclosed quote, the cell boundaries are guessed.
      this.unclosed = { start, text: unclosedContext, edits: [] };
      return NO_FIX;
    }
    // A run of blank rows has one problem, on its first row. The others go with that one.
    const isInRun = kind === "blank" && start === this.blankRunEnd && checked.result.findings.length === 0;
    const fix = isInRun
      ? { edits: [deletion({ start, end: next })], count: 1 }
      : fixRow(this.checker, checked, this.unsafe);
    if (!this.leavesUnclosedRow(fix.edits)) return NO_FIX;
    if (kind === "blank" && fix.edits.length > 0) this.blankRunEnd = next;
    return fix;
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

interface Attempt {
  /** Undefined once the row is deleted. */
  readonly checked: CheckedRow | undefined;
  readonly source: string;
  /** The unique keys that the row gives. */
  readonly keys: string;
}

/**
 * Takes a row's safe fixes, and with `unsafe` its preferred ones, until none is left. Each result is checked again:
 * a safe fix that would add an error or a warning, or change a key that must be unique, is not taken.
 */
function fixRow(checker: RowChecker, checked: CheckedRow, unsafe: boolean): RowFix {
  const { row, group } = checked;
  const isSecondCr = group?.kind === "doubled-cr" && row.start > group.start;
  if (group?.kind === "merge-conflict") return NO_FIX;
  if (group?.kind === "split-row" || isSecondCr) return unsafe ? fixPartOfGroup(checked) : NO_FIX;
  let fixes = fixesToTake(checked, unsafe);
  let current = fixes.length > 0 ? recheck(checker, checked, row.source) : undefined;
  const taken: EditFix[][] = [];
  while (current && fixes.length > 0) {
    if (taken.length === MAX_PASSES) return NO_FIX;
    const pass = tryFixes(checker, checked, current, fixes, unsafe);
    if (!pass) break;
    taken.push(pass.fixes);
    current = pass.result;
    fixes = current.checked ? fixesToTake(current.checked, unsafe) : [];
  }
  if (!current || taken.length === 0) return NO_FIX;
  const all = taken.flat();
  const edits = taken.length === 1 ? editsOf(all) : editsBetween(row.source, current.source, row.start);
  return { edits, count: all.length };
}

/** Each row makes its own share of the fix that they have in common. Alone, it cannot be checked again. */
function fixPartOfGroup(checked: CheckedRow): RowFix {
  const { start, next } = checked.row;
  const ofRow = checked.diagnoses.filter(({ index }) => index < 0).flatMap((diagnosis) => diagnosis.fixes());
  const fix = ofRow.filter((offered) => offered.kind === "edit").find(({ preferred }) => preferred);
  const edits = fix?.edits.filter((edit) => edit.start >= start && edit.end <= next && edit.start < next) ?? [];
  return edits.length > 0 ? { edits, count: 1 } : NO_FIX;
}

function fixesToTake({ row, layout, diagnoses }: CheckedRow, unsafe: boolean): EditFix[] {
  // In a row of the wrong width, which cell belongs to which column is a guess until that is mended.
  const isMiscounted = diagnoses.some(({ code }) => code === "column-count") && row.cells.length !== layout.width;
  return diagnoses.flatMap((diagnosis) => {
    if ((isMiscounted && diagnosis.index >= 0) || (!unsafe && NEVER_SAFE.has(diagnosis.code))) return [];
    const edits = diagnosis.fixes().filter((fix) => fix.kind === "edit");
    return edits.find((fix) => (unsafe ? fix.preferred : fix.safe) && fix.edits.length > 0) ?? [];
  });
}

function tryFixes(
  checker: RowChecker,
  original: CheckedRow,
  current: Attempt,
  fixes: readonly EditFix[],
  unsafe: boolean,
): { fixes: EditFix[]; result: Attempt } | undefined {
  const singles = fixes.length > 1 ? fixes.slice(0, MAX_SINGLE_TRIES).map((fix) => [fix]) : [];
  for (const chosen of [apart(fixes), ...singles]) {
    const source = applyEdits(current.source, shiftEdits(editsOf(chosen), -original.row.start));
    const result = source === current.source ? undefined : recheck(checker, original, source);
    const isGuess = unsafe && chosen.some(({ safe }) => !safe);
    if (result && (isGuess || isHarmless(current, result))) return { fixes: chosen, result };
  }
  return undefined;
}

/** As many of the fixes as do not touch each other. The rest wait for the next pass. */
function apart(fixes: readonly EditFix[]): EditFix[] {
  const startOf = ({ edits }: EditFix): number => edits[0]?.start ?? 0;
  let free = 0;
  return fixes
    .toSorted((a, b) => startOf(a) - startOf(b))
    .filter((fix) => {
      if (startOf(fix) < free) return false;
      free = (fix.edits.at(-1)?.end ?? 0) + 1;
      return true;
    });
}

function editsOf(fixes: readonly EditFix[]): Edit[] {
  return fixes.flatMap(({ edits }) => edits);
}

/** The row as it would be with this source. Undefined if that is more than one row. */
function recheck(checker: RowChecker, { row, group }: CheckedRow, source: string): Attempt | undefined {
  const given: string[] = [];
  const keys: KeyIndex = { firstRow: (_owner, key, number) => (given.push(key), number) };
  const from = { offset: row.start, row: row.number, line: row.line };
  const cursor = checker.cursorAt(from, undefined, { ...checker.layout.flavor, footer: false });
  // Without the rest of its CR CR LF, the row would seem to end in a lone CR.
  cursor.append(group?.kind === "doubled-cr" && source.endsWith("\r") ? `${source}\n` : source);
  cursor.finish();
  const checked = cursor.next() ? checker.keep(cursor, checker.check(cursor, keys), keys) : undefined;
  return cursor.next() ? undefined : { checked, source, keys: JSON.stringify(given) };
}

function isHarmless(before: Attempt, after: Attempt): boolean {
  if (!before.checked || after.checked?.row.kind !== before.checked.row.kind || after.keys !== before.keys)
    return false;
  if (after.checked.result.skip !== before.checked.result.skip) return false;
  const allowed = countFaults(before.checked);
  return [...countFaults(after.checked)].every(([place, count]) => count <= (allowed.get(place) ?? 0));
}

function countFaults({ result }: CheckedRow): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { code, index } of result.findings.filter(({ severity }) => severity !== "info")) {
    counts.set(`${code} ${index}`, (counts.get(`${code} ${index}`) ?? 0) + 1);
  }
  return counts;
}
