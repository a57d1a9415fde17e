/**
 * `non-data-row`: a row among the data seems to be totals, units or another header. It stays a data row, and this one
 * problem stands for the errors of its cells. An ordinary row must be turned down without making a string.
 */
import { deletion } from "../edits/edit";
import type { NonDataKind } from "../layout/below-header";
import type { Layout } from "../layout/layout";
import { headerKey } from "../syntax/header-key";
import type { RowCursor } from "../syntax/row-cursor";
import { BYTE_ORDER_MARK, trimEdges } from "../text/characters";
import { fingerprint, FINGERPRINTS } from "../text/span-map";
import { formatCount } from "../text/wording";
import { cellKind, isValue } from "../values/cell-kind";
import { parseLenientNumber } from "../values/lenient-number";
import { isPlaceholder } from "../values/null-values";
import { isDigits } from "../values/number";
import type { Finding, RowContext } from "./finding";
import { editFix, type Fix } from "./fix";
import { firstLineOf } from "./places";

const MARK_CODE = BYTE_ORDER_MARK.charCodeAt(0);
const MAX_NAME_WORDS = 4;

/** For lower-case text: ignoring case in so many scripts would take milliseconds to compile. */
const TOTAL_WORD =
  /^(?:(?:grand|sub|overall)[ -]?)?(?:totals?|sum|summe|gesamt(?:summe)?|totale|totaal|totalt|total général|somme|suma|summa|razem|celkem|toplam|итого|всего|合计|合計|总计|總計|総計|합계)\s*(?::|\(.*\):?)?$/;

const SKIP_IT = ", not data. Skip it, or delete it.";

const DESCRIPTIONS: Readonly<Record<NonDataKind, string>> = {
  totals: `looks like a totals row${SKIP_IT}`,
  units: `looks like a row of units${SKIP_IT}`,
  "second-header": `looks like the second row of a two-row header${SKIP_IT}`,
  "repeated-header": `repeats the header${SKIP_IT}`,
  "reordered-header": "repeats the header in another order, so the cells below it are under the wrong names.",
  "changed-header": "looks like another header, with other columns. The rows below it are read under the first one.",
  "second-table": "looks like the header of a second table. The rows below it are read under the first header.",
};

/** The key of each header in order, and the set of those that are not empty. */
interface HeaderKeys {
  readonly known: readonly string[];
  readonly names: ReadonlySet<string>;
}

/** Tells the data rows that seem to be something else. */
export class NonDataRowFinder {
  readonly lastBelowHeader: number;
  /** Marks the fingerprint of each name in the header. */
  private readonly nameMarks = new Uint8Array(FINGERPRINTS);
  private readonly names: ReadonlySet<string>;
  private keys: HeaderKeys | undefined;

  constructor(private readonly layout: Layout) {
    this.lastBelowHeader = layout.belowHeader?.lastRow ?? 0;
    const names = layout.width > 1 ? layout.headers : [];
    this.names = new Set(names.map((name) => name.toLowerCase()));
    for (const name of names) this.nameMarks[fingerprintOf(name, 0, name.length)] = 1;
  }

  /** False for nearly every row, at the cost of a few comparisons. */
  mayBeNonData(cursor: RowCursor): boolean {
    return (
      cursor.row <= this.lastBelowHeader ||
      this.startsLikeHeader(cursor) ||
      cursor.above === "blank" ||
      cursor.endsParagraph()
    );
  }

  /** False if no name in the header has this length, and these first and last characters. */
  mayBeName(length: number, first: number, last: number): boolean {
    return first === MARK_CODE || this.nameMarks[caselessFingerprint(length, first, last)] === 1;
  }

  /** A row of totals among the data is taken for data, unless it breaks the rules. */
  nonDataKind(cursor: RowCursor, hasErrors: boolean): NonDataKind | undefined {
    const { belowHeader, width } = this.layout;
    const mayBeHeader = this.startsLikeHeader(cursor) || (cursor.scanner.count !== width && width > 1);
    const header = mayBeHeader ? classifyLaterHeader(cursor.cellTexts(), this.headerKeys) : undefined;
    if (cursor.row <= this.lastBelowHeader) return header && header !== "changed-header" ? header : belowHeader?.kind;
    if (header) return header;
    if (cursor.above === "blank" && this.startsNewTable(cursor)) return "second-table";
    if (!hasErrors && !cursor.endsParagraph()) return undefined;
    return looksLikeTotals(cursor) ? "totals" : undefined;
  }

  private get headerKeys(): HeaderKeys {
    if (this.keys) return this.keys;
    const known = this.layout.headers.map(headerKey);
    return (this.keys = { known, names: new Set(known.filter((key) => key !== "")) });
  }

  /** Names, with rows below them, that stand where the table has values or have another width than its rows. */
  private startsNewTable(cursor: RowCursor): boolean {
    const names = cursor.endsParagraph() ? [] : namesIn(cursor.cellTexts());
    if (names.length < 2) return false;
    const { count } = cursor.scanner;
    const [nextLine = ""] = cursor.textAhead().split(/[\r\n]/, 1);
    const hasOwnWidth = count !== this.layout.width && nextLine.split(cursor.flavor.delimiter).length === count;
    return hasOwnWidth || this.layout.valueColumns.some((index) => index < names.length);
  }

  /** Whether the first cell is any of the header's names. Nearly every row is turned down without making a string. */
  private startsLikeHeader({ scanner }: RowCursor): boolean {
    const { text } = scanner;
    const end = scanner.endOf(0);
    let start = scanner.startOf(0);
    if (text.charCodeAt(start) === MARK_CODE) start++;
    return (
      this.nameMarks[fingerprintOf(text, start, end)] === 1 && this.names.has(text.slice(start, end).toLowerCase())
    );
  }
}

function fingerprintOf(text: string, start: number, end: number): number {
  return start < end ? caselessFingerprint(end - start, text.charCodeAt(start), text.charCodeAt(end - 1)) : 0;
}

/** The same for either case of ASCII letters. */
function caselessFingerprint(length: number, first: number, last: number): number {
  return fingerprint(length, first | 0x20, last | 0x20);
}

/** A word such as "Total", and otherwise only figures. Nearly every other row is told by its first cell. */
export function looksLikeTotals({ scanner }: RowCursor): boolean {
  const end = scanner.endOf(0);
  const isBareAndFilled = scanner.flagsOf(0) === 0 && end > scanner.startOf(0);
  // Most ids end in a digit, and neither such a word nor a placeholder does.
  if (isBareAndFilled && isDigits(scanner.text, end - 1, end)) return false;
  let filled = 0;
  for (let index = 0; index < scanner.count; index++) {
    const cell = scanner.cellText(index).trim();
    if (cell === "" || isPlaceholder(cell)) continue;
    if (!(filled++ === 0 ? TOTAL_WORD.test(cell.toLowerCase()) : parseLenientNumber(cell))) return false;
  }
  return filled > 1;
}

/** What a row further down is, if it holds the header's names, as where two exports were joined. */
function classifyLaterHeader(cells: readonly string[], { known, names }: HeaderKeys): NonDataKind | undefined {
  const keys = cells.map(headerKey);
  while (keys.length > known.length && keys.at(-1) === "") keys.pop();
  if (keys.length === known.length && keys.every((key, index) => key === known[index])) return "repeated-header";
  const filled = keys.filter((key) => key !== "");
  const shared = new Set(filled.filter((key) => names.has(key))).size;
  // Years or sizes may be both names and values.
  const isWord = (cell: string): boolean => !isValue(cellKind(cell.trim()));
  if (shared < 2 || !cells.some((cell, index) => isWord(cell) && names.has(keys[index] ?? ""))) return undefined;
  if (shared === names.size && shared === filled.length) return "reordered-header";
  const holdsOnlyNames = cells.every((cell, index) => isWord(cell) || names.has(keys[index] ?? ""));
  return holdsOnlyNames && (shared === names.size || 3 * shared >= 2 * filled.length) ? "changed-header" : undefined;
}

/** The row's cells up to the last that is filled, if they are all short, distinct names. Otherwise none. */
function namesIn(cells: readonly string[]): string[] {
  const names = cells.map((cell) => cell.trim());
  while (names.at(-1) === "") names.pop();
  const isName = (cell: string): boolean => cellKind(cell) === "text" && cell.split(" ").length <= MAX_NAME_WORDS;
  return names.every(isName) && new Set(names).size === names.length ? names : [];
}

/** Whether the rows below such a row do not belong under the file's header. */
export function changesColumns(kind: NonDataKind): boolean {
  return kind === "reordered-header" || kind === "changed-header" || kind === "second-table";
}

/** It stands for all the row's errors, if it has any. Otherwise it is only a guess. */
export function nonDataRow(kind: NonDataKind, hasErrors: boolean): Finding {
  const isHeaderOfOthers = kind === "reordered-header" || kind === "changed-header";
  return {
    code: "non-data-row",
    severity: hasErrors ? "error" : isHeaderOfOthers ? "warning" : "info",
    index: -1,
    describe: (context) => ({
      message: `Row ${formatCount(context.row.number)} ${describeKind(kind, context.layout)}`,
      span: firstLineOf(context.row, context.row),
      fixes() {
        const { row, layout } = context;
        // Skipping or deleting it would hide that the rows below are misread.
        if (changesColumns(kind)) return [{ kind: "flavor", title: "Use as header", flavor: { header: row.number } }];
        return [
          ...(layout.rules.isTableSchema ? [] : fixesInRules(context, kind)),
          editFix("Delete the row", "possible", [deletion({ start: row.start, end: row.next })]),
        ];
      },
    }),
  };
}

function describeKind(kind: NonDataKind, { belowHeader }: Layout): string {
  const isStacked = kind === "second-header" && belowHeader?.row !== belowHeader?.lastRow;
  return isStacked ? `looks like one row of a stacked header${SKIP_IT}` : DESCRIPTIONS[kind];
}

function fixesInRules({ row }: RowContext, kind: NonDataKind): Fix[] {
  const firstCell = row.cells.map(({ text }) => trimEdges(text)).find((text) => text !== "") ?? "";
  const fixes: Fix[] = [{ kind: "rules", title: "Skip this row", change: { kind: "skip-row", row: { firstCell } } }];
  if (kind !== "second-header") return fixes;
  const change = { kind: "set-flavor", flavor: { header: row.number } } as const;
  return [...fixes, { kind: "rules", title: "Use this row as the header", change }];
}
