import type { Layout } from "../layout/layout";
import { blankRow } from "../problems/blank-row";
import type { Finding } from "../problems/finding";
import { findHeaderFaults } from "../problems/headers";
import { nonDataRow } from "../problems/non-data-row";
import type { SuspectTest } from "../suspects/survey";
import { QUOTE_FAULT } from "../syntax/cell-flags";
import { RowCursor, type TextSource } from "../syntax/row-cursor";
import type { RowStart } from "../syntax/scanned-row";
import { BadByteFinder } from "./bad-bytes";
import { CheckedRow } from "./checked-row";
import { JudgedValues } from "./judged-values";
import { type KeyIndex, NO_KEYS } from "./keys";
import { RowRoles } from "./row-roles";
import { findQuoteFaults, withStructure } from "./structure";
import { findSuspects, TableChecks } from "./table-checks";
import { CLEAN, isError, Notes, type Verdict } from "./verdict";

/** Enough to see whether the next line is blank. */
const LOOKAHEAD = 256;

/** Finds every fault of a row. The editor, the command line and the library all check rows with this alone. */
export class RowChecker {
  suspectTests: readonly SuspectTest[] = [];
  private readonly checks: TableChecks;
  private readonly roles: RowRoles;
  private readonly badBytes: BadByteFinder;
  private readonly values: JudgedValues;
  /** Empty between rows, so that a row without faults needs no new one. */
  private notes = new Notes();

  /** With `lostBytes`, each U+FFFD in the text stands for bytes that an editor could not decode. */
  constructor(
    /** It may be exchanged for one that `judgesLike` it. */
    public layout: Layout,
    lostBytes = false,
  ) {
    this.checks = new TableChecks(layout);
    this.roles = new RowRoles(layout);
    this.badBytes = new BadByteFinder(lostBytes);
    this.values = new JudgedValues(layout, { cellText: () => "" }, 0, NO_KEYS);
  }

  /** A cursor whose rows can be checked. */
  cursorAt(from: RowStart, source?: TextSource): RowCursor {
    return new RowCursor(this.layout.flavor, this.layout.width, from, source, LOOKAHEAD);
  }

  check(cursor: RowCursor, keys: KeyIndex): Verdict {
    const { scanner } = cursor;
    const skipped = this.roles.isSkipped(cursor);
    if (cursor.kind !== "data" || skipped) return this.checkOtherRow(cursor, keys, skipped);

    const { notes } = this;
    this.checks.judge(scanner, this.valuesOf(cursor, keys), notes);
    const isSound = this.isSound(cursor);
    if (isSound && this.suspectTests.length > 0) findSuspects(scanner, this.suspectTests, notes);
    const isPlain = isSound && notes.size === 0;
    if (isPlain && !this.roles.mayBeNonData(cursor) && !this.badBytes.mayFind(cursor)) return CLEAN;

    this.notes = new Notes();
    const found = isSound ? notes.findings : withStructure(cursor, this.layout, this.checks, notes.findings);
    const hasErrors = found.some(isError);
    const role = this.roles.nonDataKind(cursor, hasErrors);
    const findings = this.withBadBytes(cursor, role ? [nonDataRow(role, hasErrors)] : found);
    const unreported = without(notes.findings, findings);
    // A cell whose faults only follow from another one has no say in which values are missing.
    const doubted = unreported.length > 0 ? new Set(unreported.map(({ index }) => index)) : undefined;
    const missing = role ? [] : doubted ? notes.missing.filter(({ index }) => !doubted.has(index)) : notes.missing;
    if (findings.length === 0 && missing.length === 0) return CLEAN;
    return { skip: false, judged: true, findings, unreported, missing };
  }

  /** The cursor's row with its verdict, valid after the cursor has moved on. */
  keep(cursor: RowCursor, verdict: Verdict, keys: KeyIndex): CheckedRow {
    const row = cursor.keep();
    const values = new JudgedValues(this.layout, row, row.number, keys);
    return new CheckedRow({ row, layout: this.layout, values }, verdict);
  }

  /** Whether the row may teach what is usual in its columns. */
  isTypical(cursor: RowCursor): boolean {
    const { roles } = this;
    if (cursor.kind !== "data" || !this.isSound(cursor) || roles.isSkipped(cursor)) return false;
    return !roles.mayBeNonData(cursor) || roles.nonDataKind(cursor, false) === undefined;
  }

  private isSound({ scanner }: RowCursor): boolean {
    return scanner.count === this.layout.width && (scanner.rowFlags & QUOTE_FAULT) === 0;
  }

  private checkOtherRow(cursor: RowCursor, keys: KeyIndex, skipped: boolean): Verdict {
    const { kind, scanner } = cursor;
    const { layout } = this;
    const notes = new Notes();
    const judged = skipped && kind !== "blank" && kind !== "comment";
    if (judged) this.checks.judge(scanner, this.valuesOf(cursor, NO_KEYS), notes);
    const unreported =
      judged && kind === "data" ? withStructure(cursor, layout, this.checks, notes.findings) : notes.findings;

    const reported = new Notes();
    if (kind === "header" && !skipped) reported.findings = [...findQuoteFaults(scanner), ...findHeaderFaults(layout)];
    if (kind === "blank" && !skipped && cursor.row > Number(layout.flavor.header)) {
      reported.findings.push(blankRow(layout));
      this.checks.judgeBlankRow(this.valuesOf(cursor, keys), reported);
    }
    const findings = this.withBadBytes(cursor, reported.findings);
    return { skip: skipped || kind !== "blank", judged: judged || kind === "blank", findings, unreported, missing: [] };
  }

  /** These are reported in every kind of row, and stand for whatever else is wrong with their cells. */
  private withBadBytes(cursor: RowCursor, findings: Finding[]): Finding[] {
    const bad = this.badBytes.find(cursor);
    if (bad.length === 0) return findings;
    const indexes = new Set(bad.map(({ index }) => index));
    return [...findings.filter(({ index }) => !indexes.has(index)), ...bad];
  }

  private valuesOf(cursor: RowCursor, keys: KeyIndex): JudgedValues {
    const { values } = this;
    values.cells = cursor;
    values.row = cursor.row;
    values.keys = keys;
    return values;
  }
}

function without(all: readonly Finding[], some: readonly Finding[]): Finding[] {
  if (all === some) return [];
  const unwanted = new Set(some);
  return all.filter((finding) => !unwanted.has(finding));
}
