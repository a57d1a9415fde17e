/**
 * Takes fixes in bulk, for `fix` and Fix All. Each row is checked again before a safe fix is taken, and a second run
 * finds nothing more to do.
 */
import { type CheckResult, CLEAN } from "../checking/check-result";
import type { CheckedRow } from "../checking/checked-row";
import type { KeyIndex } from "../checking/keys";
import type { RowChecker } from "../checking/row-checker";
import { applyEdits, deletion, type Edit, editsBetween, shiftEdits } from "../edits/edit";
import type { EditFix } from "../problems/fix";
import { cursorOver } from "../syntax/row-cursor";
import type { RowKind, ScannedCell } from "../syntax/scanned-row";

/** One fix may uncover the next. A row that has not settled by now never will, and is left as it is. */
const MAX_PASSES = 32;
/** Nor will a row that has so many passes leave more fixes than they found, and it may double with each. */
const MAX_RISES = 4;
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

  /** False if `fix` need not see the row, which spares making a `CheckedRow`. */
  mayFix(kind: RowKind, { findings }: CheckResult): boolean {
    return (
      kind === "blank" || (findings.length > 0 && (this.unsafe || findings.some(({ code }) => !NEVER_SAFE.has(code))))
    );
  }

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

/** A fix as its first edit, in offsets from the row's start. One row may have a million, so no more of it is kept. */
interface BareFix extends Edit {
  readonly laterEdits: readonly Edit[];
  readonly safe: boolean;
}

/** What a safe fix must leave as it is, or for the faults make no worse. */
interface Verdict {
  /** Undefined once the row is deleted. */
  readonly kind: RowKind | undefined;
  readonly skip: boolean;
  /** The unique keys that the row gives. */
  readonly keys: readonly string[];
  /** How many errors and warnings it has, by their code and column. */
  readonly faults: ReadonlyMap<string, number>;
}

/** A row as it stands between two passes. */
interface Version {
  readonly source: string;
  readonly verdict: Verdict;
  /** For the next pass. */
  readonly fixes: readonly BareFix[];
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
  const fixes = fixesToTake(checked, unsafe);
  const first = fixes.next();
  if (first.done) return NO_FIX;
  const verdict = recheck(checker, checked, row.source)?.verdict;
  if (!verdict) return NO_FIX;
  let current: Version = { source: row.source, verdict, fixes: [first.value, ...fixes] };
  let fix = NO_FIX;
  for (let passes = 0, rises = 0; current.fixes.length > 0; passes++) {
    if (passes === MAX_PASSES || rises === MAX_RISES) return NO_FIX;
    const pass = takePass(checker, checked, current, unsafe);
    if (!pass) break;
    if (pass.result.fixes.length > current.fixes.length) rises++;
    current = pass.result;
    const edits = passes === 0 ? editsOf(pass.taken) : editsBetween(row.source, current.source, 0);
    fix = { edits, count: fix.count + pass.taken.length };
  }
  return { edits: shiftEdits(fix.edits, row.start), count: fix.count };
}

/** Each row makes its own share of the fix that they have in common. Alone, it cannot be checked again. */
function fixPartOfGroup(checked: CheckedRow): RowFix {
  const { start, next } = checked.row;
  const ofRow = checked.diagnoses.filter(({ index }) => index < 0).flatMap((diagnosis) => diagnosis.fixes());
  const fix = ofRow.filter((offered) => offered.kind === "edit").find(({ preferred }) => preferred);
  const edits = fix?.edits.filter((edit) => edit.start >= start && edit.end <= next && edit.start < next) ?? [];
  return edits.length > 0 ? { edits, count: 1 } : NO_FIX;
}

function* fixesToTake(checked: CheckedRow, unsafe: boolean): Generator<BareFix, void> {
  const { row, layout, result } = checked;
  // In a row of the wrong width, which cell belongs to which column is a guess until that is mended.
  const isMiscounted = row.cells.length !== layout.width && result.findings.some(({ code }) => code === "column-count");
  let rewritten = -1;
  for (const diagnosis of checked.eachDiagnosis()) {
    const { code, index, token } = diagnosis;
    if ((isMiscounted && index >= 0) || (!unsafe && NEVER_SAFE.has(code))) continue;
    // Once a fix writes a whole list anew, its other tokens wait for the next pass. Each would copy the list too.
    if (token && index === rewritten) continue;
    const offered = diagnosis.fixes({ onlySafe: !unsafe }).filter((fix) => fix.kind === "edit");
    const fix = offered.find(({ safe, preferred, edits }) => (unsafe ? preferred : safe) && edits.length > 0);
    const [edit, ...later] = shiftEdits(fix?.edits ?? [], -row.start);
    if (!fix || !edit) continue;
    if (token && rewritesCell(fix, row.cellAt(index))) rewritten = index;
    const laterEdits = later.length > 0 ? later : NO_FIX.edits;
    yield { start: edit.start, end: edit.end, text: edit.text, laterEdits, safe: fix.safe };
  }
}

function rewritesCell({ edits }: EditFix, { contentStart, contentEnd }: ScannedCell): boolean {
  return edits.some(({ start, end }) => start <= contentStart && end >= contentEnd);
}

/** Takes as many of the row's fixes at once as it can, or failing that one. Undefined if it can take none. */
function takePass(
  checker: RowChecker,
  original: CheckedRow,
  current: Version,
  unsafe: boolean,
): { taken: readonly BareFix[]; result: Version } | undefined {
  const { fixes } = current;
  const singles = fixes.length > 1 ? fixes.slice(0, MAX_SINGLE_TRIES).map((fix) => [fix]) : [];
  for (const taken of [apart(fixes), ...singles]) {
    const source = applyEdits(current.source, editsOf(taken));
    const result = source === current.source ? undefined : recheck(checker, original, source);
    const isGuess = unsafe && taken.some(({ safe }) => !safe);
    if (!result || !(isGuess || isHarmless(current.verdict, result.verdict))) continue;
    const { checked, verdict } = result;
    return { taken, result: { source, verdict, fixes: checked ? [...fixesToTake(checked, unsafe)] : [] } };
  }
  return undefined;
}

/** As many of the fixes as do not touch each other. The rest wait for the next pass. */
function apart(fixes: readonly BareFix[]): BareFix[] {
  let free = 0;
  return fixes
    .toSorted((a, b) => a.start - b.start)
    .filter((fix) => {
      if (fix.start < free) return false;
      free = (fix.laterEdits.at(-1) ?? fix).end + 1;
      return true;
    });
}

function editsOf(fixes: readonly BareFix[]): Edit[] {
  const edits: Edit[] = [];
  for (const fix of fixes) {
    edits.push(fix);
    for (const edit of fix.laterEdits) edits.push(edit);
  }
  return edits;
}

/** The row as it would be with this source; `checked` only if it has problems. Undefined if that is more than one row. */
function recheck(
  checker: RowChecker,
  { row, group }: CheckedRow,
  source: string,
): { checked: CheckedRow | undefined; verdict: Verdict } | undefined {
  const given: string[] = [];
  const keys: KeyIndex = { firstRow: (_owner, key, number) => (given.push(key), number) };
  const from = { offset: row.start, row: row.number, line: row.line };
  const cursor = checker.cursorAt(from, undefined, { ...checker.layout.flavor, footer: false });
  // Without the rest of its CR CR LF, the row would seem to end in a lone CR.
  cursor.append(group?.kind === "doubled-cr" && source.endsWith("\r") ? `${source}\n` : source);
  cursor.finish();
  const kind = cursor.next() ? cursor.kind : undefined;
  const result = kind ? checker.check(cursor, keys) : CLEAN;
  const checked = result.findings.length > 0 ? checker.keep(cursor, result, keys) : undefined;
  if (cursor.next()) return undefined;
  return { checked, verdict: { kind, skip: result.skip, keys: [...given], faults: countFaults(result) } };
}

function isHarmless(before: Verdict, after: Verdict): boolean {
  if (!before.kind || after.kind !== before.kind || after.skip !== before.skip) return false;
  if (after.keys.length !== before.keys.length || after.keys.some((key, nth) => key !== before.keys[nth])) return false;
  return [...after.faults].every(([place, count]) => count <= (before.faults.get(place) ?? 0));
}

function countFaults({ findings }: CheckResult): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { code, index, severity } of findings) {
    if (severity !== "info") counts.set(`${code} ${index}`, (counts.get(`${code} ${index}`) ?? 0) + 1);
  }
  return counts;
}
