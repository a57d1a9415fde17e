/**
 * Finds every fault of a row, in five stages that `checkInFull` calls in order. The editor, the command line and the
 * library all check rows with this alone. A data row without a fault leaves early.
 */
import { ColumnFit } from "../layout/column-fit";
import type { Layout, LayoutOptions } from "../layout/layout";
import { BadByteFinder } from "../problems/encoding";
import type { CheckContext, Finding } from "../problems/finding";
import { nonDataRow, NonDataRowFinder } from "../problems/non-data-row";
import { ROW_CHECKS } from "../problems/row-checks";
import { findSuspects } from "../problems/suspect-value";
import type { Suspects, SuspectTest } from "../suspects/survey";
import { QUOTE_FAULT } from "../syntax/cell-flags";
import type { RowCursor, TextSource } from "../syntax/row-cursor";
import type { ResumePoint } from "../syntax/scanned-row";
import { CellReader } from "./cell-reader";
import { type CheckResult, CLEAN, Collector, isError } from "./check-result";
import { CheckedRow } from "./checked-row";
import { ACROSS_ROWS, ALL_PARTS, type CheckParts } from "./check-parts";
import { dropExplained, dropFaultedSuspects, isInDoubt, withBadBytes, withoutSafeFixes } from "./follow-on";
import { GroupingCursor, LOOKAHEAD } from "./grouping-cursor";
import { type KeyIndex, NO_KEYS } from "./keys";
import { PlainRows } from "./plain-rows";
import { SkippedRows } from "./skipped-rows";
import { NO_SUSPECTS, Surveyor } from "./surveyor";
import { TableChecks } from "./table-checks";

const NONE: readonly Finding[] = [];
const DATA_CHECKS = ROW_CHECKS.filter(({ rows }) => rows === "data");
const MULTI_LINE_CHECKS = ROW_CHECKS.filter(({ rows }) => rows !== "irregular");

export interface CheckOptions extends LayoutOptions {
  /** Whether to look for values that are unlike their column. On by default. */
  readonly suspects?: boolean | undefined;
  /** Whether to add the suspects that are less certain. */
  readonly thorough?: boolean | undefined;
  /** An editor could not decode some bytes of the file, so each U+FFFD is an `encoding` error. */
  readonly lostBytes?: boolean | undefined;
}

export class RowChecker {
  private surveyed: Suspects = NO_SUSPECTS;
  private currentLayout: Layout;
  private fit: ColumnFit;
  private readonly checks: TableChecks;
  private readonly skipped: SkippedRows;
  private readonly nonData: NonDataRowFinder;
  private readonly plainRows: PlainRows;
  private readonly badBytes: BadByteFinder;
  private readonly values: CellReader;
  /** Empty between rows, so that a row without faults needs no new one. */
  private collector = new Collector();
  /** From the last row that was checked in full up to this one of its block, these parts of the check find nothing. */
  private lastCleanRow = 0;
  private cleanBlockId = 0;
  private cleanParts = ALL_PARTS;
  /** Whether those rows must still be held against the rules across rows. */
  private leavesAcrossRows = false;

  /** With `lostBytes`, each U+FFFD in the text stands for bytes that an editor could not decode. */
  constructor(layout: Layout, lostBytes = false, mayHaveBadBytes?: () => boolean) {
    this.currentLayout = layout;
    this.checks = new TableChecks(layout);
    this.fit = new ColumnFit(layout, this.checks.passesRules);
    this.skipped = new SkippedRows(layout);
    this.nonData = new NonDataRowFinder(layout);
    this.plainRows = new PlainRows(layout, this.nonData);
    this.badBytes = new BadByteFinder(lostBytes, mayHaveBadBytes);
    this.values = new CellReader(layout, { cellText: () => "" }, 0, NO_KEYS);
  }

  get layout(): Layout {
    return this.currentLayout;
  }

  /** None until a survey has ended. */
  get suspectTests(): readonly SuspectTest[] {
    return this.surveyed.tests;
  }

  /** Stops looking for suspects, and hands their tests to a caller that needs them for only a few cells. */
  takeSuspectTests(): readonly SuspectTest[] {
    const { tests } = this.surveyed;
    this.surveyed = NO_SUSPECTS;
    return tests;
  }

  /** The number of rows that the suspects were learned from, if the file has more. */
  get suspectSample(): number | undefined {
    return this.surveyed.sampleRows;
  }

  /** Starts learning what is usual in the columns. Rows that are checked after it ends are held against that. */
  survey(source: TextSource, thorough = false): Surveyor {
    const host = {
      thorough,
      source,
      layout: this.layout,
      cursor: this.cursorAt(this.layout.head.firstRow, source),
      isTypical: (cursor: RowCursor) => this.isTypical(cursor),
      onResult: (suspects: Suspects) => {
        this.surveyed = suspects;
        this.cleanBlockId = 0;
      },
    };
    return new Surveyor(host);
  }

  /** Takes the layout of an edited text, unless a row that was checked would have other problems under it. */
  adopt(layout: Layout): boolean {
    const fit = new ColumnFit(layout, this.checks.passesRules);
    if (!layout.checksLike(this.currentLayout) || !this.fit.agreesWith(fit)) return false;
    this.currentLayout = layout;
    this.fit = fit;
    return true;
  }

  /** A cursor whose rows can be checked. */
  cursorAt(from: ResumePoint, source?: TextSource, flavor = this.layout.flavor): GroupingCursor {
    const { layout, fit, plainRows } = this;
    const hooks = { lookahead: LOOKAHEAD, isSkipped: this.skipped.skips };
    return new GroupingCursor({ layout, fit, plainRows }, flavor, from, source, hooks);
  }

  check(cursor: RowCursor, keys: KeyIndex, parts = ALL_PARTS): CheckResult {
    const { block, nth } = cursor.scanner;
    const isKnown = block.id === this.cleanBlockId && nth <= this.lastCleanRow && parts === this.cleanParts;
    if (!isKnown) return this.checkInFull(grouping(cursor), keys, parts);
    if (!this.leavesAcrossRows) return CLEAN;
    this.checks.check(cursor.scanner, this.values.moveTo(cursor, cursor.row, keys), this.collector, ACROSS_ROWS);
    return this.collector.size === 0 ? CLEAN : this.dropFollowOn(grouping(cursor), false, NONE);
  }

  /** How many rows after the cursor's are already known to be `CLEAN`, since `check` has looked ahead in their block. */
  cleanRowsAfter({ scanner, isInStep }: RowCursor): number {
    const isKnown = isInStep && !this.leavesAcrossRows && scanner.block.id === this.cleanBlockId;
    return isKnown ? Math.max(0, this.lastCleanRow - scanner.nth) : 0;
  }

  /** Whether these parts of the check could find anything in a data row. */
  hasWork(parts: CheckParts): boolean {
    return this.checks.hasWork(parts) || (parts.suspects && this.surveyed.tests.length > 0);
  }

  /** Whether a row's problems may depend on the rows below it. */
  get looksAhead(): boolean {
    return this.checks.related.looksAhead;
  }

  /** Notes the keys that rows above this one may ask for, and checks nothing. */
  noteAhead(cursor: GroupingCursor, keys: KeyIndex): void {
    if (cursor.kind === "data")
      this.checks.related.noteAhead(this.valuesAt(cursor, keys, this.skipped.isSkipped(cursor)));
  }

  /** The cursor's row with its result, valid after the cursor has moved on. */
  keep(cursor: RowCursor, result: CheckResult, keys: KeyIndex): CheckedRow {
    const row = cursor.snapshot();
    const values = new CellReader(this.layout, row, row.number, keys);
    return new CheckedRow({ row, layout: this.layout, values }, result, grouping(cursor).group);
  }

  /** Whether the row has the right width, and sound quotes. */
  isWellFormed({ scanner }: RowCursor): boolean {
    return scanner.count === this.currentLayout.width && (scanner.rowFlags & QUOTE_FAULT) === 0;
  }

  /** Whether the row may teach what is usual in its columns. */
  isTypical(cursor: RowCursor): boolean {
    if (cursor.kind !== "data" || !this.isWellFormed(cursor) || this.skipped.isSkipped(cursor)) return false;
    return !this.looksLikeNoData(cursor);
  }

  /** Whether a data row looks like a row of totals, a repeated header or the start of another table. */
  looksLikeNoData(cursor: RowCursor): boolean {
    return this.nonData.mayBeNonData(cursor) && this.nonData.nonDataKind(cursor, false) !== undefined;
  }

  private checkInFull(cursor: GroupingCursor, keys: KeyIndex, parts: CheckParts): CheckResult {
    this.cleanBlockId = 0;
    // 1. Classify the row. The cursor has told its kind, and the rules may skip it.
    const isSkipped = this.skipped.isSkipped(cursor);
    const isData = cursor.kind === "data" && !isSkipped;
    // 2. Check how it is written.
    const structure = this.checkStructure(cursor);
    // 3. Check its cells against the rules.
    this.checkCells(cursor, keys, isSkipped, parts);
    // 4. Look for values that are unlike their column.
    if (isData && parts.suspects && this.surveyed.tests.length > 0 && this.isWellFormed(cursor)) {
      findSuspects(cursor, this.surveyed, this.currentLayout, this.collector.findings);
    }
    const isPlain = isData && structure.length === 0 && this.collector.size === 0;
    if (isPlain && (cursor.isVouchedFor || !this.nonData.mayBeNonData(cursor)) && !this.badBytes.mayFind(cursor)) {
      this.findCleanRows(cursor, parts);
      return CLEAN;
    }
    // 5. Drop the findings that only follow from another.
    return this.dropFollowOn(cursor, isSkipped, structure);
  }

  /** Looks for the rows below a clean one that are clean too. Within a block, that takes a fraction of a check's time. */
  private findCleanRows(cursor: GroupingCursor, parts: CheckParts): void {
    const { scanner } = cursor;
    let count = cursor.countPlainRows();
    if (count === 0 || DATA_CHECKS.length > 0 || this.skipped.skipsAny) return;
    if (parts.withinRow) count = this.checks.countKnownRows(scanner, count);
    if (count > 0 && parts.suspects) count = this.surveyed.countKnownRows(scanner, count);
    if (count > 0 && parts.suspects) count = this.surveyed.countSoundRows(cursor, count);
    this.cleanBlockId = scanner.block.id;
    this.lastCleanRow = scanner.nth + count;
    this.cleanParts = parts;
    this.leavesAcrossRows = parts.acrossRows && this.checks.hasWork(ACROSS_ROWS);
  }

  private contextAt({ group }: GroupingCursor): CheckContext {
    return { layout: this.currentLayout, fit: this.fit, group };
  }

  private checkStructure(cursor: GroupingCursor): readonly Finding[] {
    const mayHideRows = cursor.scanner.innerBreaks > 0 && !cursor.isVouchedFor;
    const checks = cursor.isIrregular ? ROW_CHECKS : mayHideRows ? MULTI_LINE_CHECKS : DATA_CHECKS;
    if (checks.length === 0) return NONE;
    const context = this.contextAt(cursor);
    const findings: Finding[] = [];
    for (const check of checks) {
      if (check.rows === "data" && cursor.kind !== "data") continue;
      for (const finding of check.find(cursor, context)) findings.push(finding);
    }
    return findings;
  }

  private valuesAt(cursor: GroupingCursor, keys: KeyIndex, isSkipped: boolean): CellReader {
    const { group } = cursor;
    // The later side of a merge conflict repeats the keys of the first by its nature.
    const isOtherVersion = group?.kind === "merge-conflict" && cursor.nextOffset > group.firstSideEnd;
    return this.values.moveTo(cursor, cursor.row, isSkipped || isOtherVersion ? NO_KEYS : keys);
  }

  private checkCells(cursor: GroupingCursor, keys: KeyIndex, isSkipped: boolean, parts: CheckParts): void {
    const { collector } = this;
    const { kind } = cursor;
    if (kind === "data" && !this.checks.hasWork(parts)) return;
    const values = this.valuesAt(cursor, keys, isSkipped);
    if (holdsFields(cursor, isSkipped)) this.checks.check(cursor.scanner, values, collector, parts);
    else if (kind === "header") this.checks.checkHeader(values, collector);
    else if (kind === "blank" && !isSkipped && cursor.row > Number(this.layout.flavor.header)) {
      this.checks.checkBlankRow(values, collector);
    }
  }

  /** The only stage that weighs findings against each other. */
  private dropFollowOn(cursor: GroupingCursor, isSkipped: boolean, structure: readonly Finding[]): CheckResult {
    const { kind } = cursor;
    const { missing: tokens } = this.collector;
    const ofCells = dropFaultedSuspects(this.collector.findings);
    this.collector = new Collector();
    const hasFields = holdsFields(cursor, isSkipped) || kind === "blank";
    const badBytes = this.badBytes.find(cursor);
    const found = dropExplained(structure, ofCells);
    if (isSkipped) return { skip: true, hasFields, findings: badBytes, unreported: found, missing: [] };

    const hasErrors = found.some(isError);
    const mayHaveRole = kind === "data" && !found.some(({ standsAlone }) => standsAlone);
    const role = mayHaveRole ? this.nonData.nonDataKind(cursor, hasErrors) : undefined;
    const kept = withBadBytes(role ? [nonDataRow(role, hasErrors)] : found, badBytes);
    const unreported = kept === ofCells ? [] : without(ofCells, kept);
    // A cell whose faults only follow from another one has no say in which values are missing.
    const doubted = new Set(unreported.map(({ index }) => index));
    const missing = role ? [] : tokens.filter(({ index }) => !doubted.has(index));
    if (kind === "data" && kept.length === 0 && missing.length === 0) return CLEAN;
    const findings = isInDoubt(cursor, structure, ofCells, this.contextAt(cursor))
      ? withoutSafeFixes(kept, ofCells)
      : kept;
    return { skip: kind !== "data" && kind !== "blank", hasFields, findings, unreported, missing };
  }
}

/** Callers may hold the cursor by its general type, since only the checker cares about groups. */
function grouping(cursor: RowCursor): GroupingCursor {
  if (cursor instanceof GroupingCursor) return cursor;
  throw new TypeError("Only a cursor from cursorAt can be checked.");
}

/** A skipped row is checked like data, though nothing is reported. */
function holdsFields({ kind }: RowCursor, isSkipped: boolean): boolean {
  return kind === "data" || (isSkipped && kind !== "blank" && kind !== "comment");
}

function without(all: readonly Finding[], some: readonly Finding[]): Finding[] {
  const unwanted = new Set(some);
  return all.filter((finding) => !unwanted.has(finding));
}
