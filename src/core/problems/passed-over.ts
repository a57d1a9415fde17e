/**
 * `passed-over`: a guess took rows for titles, comments or a footer, so no rule checked them. Each run of such rows is
 * one problem, on its first row. Its fixes turn the guess into a statement, and none changes the file.
 */
import type { Layout } from "../layout/layout";
import { COMMON_DELIMITERS, type StatedFlavor } from "../syntax/flavor";
import type { PassedOverRole, PassedOverRow, PassedOverRun } from "../syntax/row-classifier";
import { cursorOver, type RowCursor } from "../syntax/row-cursor";
import { formatCount } from "../text/wording";
import { cellKind, isValue } from "../values/cell-kind";
import type { Finding, RowCheck } from "./finding";
import type { Fix } from "./fix";
import { firstLineOf } from "./places";

const NOUNS: Readonly<Record<PassedOverRole, readonly [one: string, several: string]>> = {
  title: ["a title", "titles"],
  comment: ["a comment", "comments"],
  fence: ["a code fence", "a code fence"],
  footer: ["a footer", "a footer"],
};

/** With this many rows of one width, titles are likelier a table of their own. */
const MIN_TABLE_ROWS = 3;
/** The same for pairs of a label and a value, which may be export details. */
const MIN_TABLE_PAIRS = 6;

export const passedOver: RowCheck = {
  rows: "irregular",
  find: (cursor, { layout }) => [findPassedOver(cursor, layout) ?? []].flat(),
};

/** The problem of the run that starts at the cursor's row, if one does. */
function findPassedOver({ run, guessedRole }: RowCursor, layout: Layout): Finding | undefined {
  if (!run || !guessedRole) return undefined;
  // A first row that is too long to be read ahead is not among the rows.
  const roles = new Set([guessedRole, ...run.rows.map(({ role }) => role)]);
  const looksLikeData = holdsData(run, layout);
  return {
    code: "passed-over",
    severity: looksLikeData ? "warning" : "info",
    index: -1,
    describe: ({ row }) => ({
      message: describeRun(run, row.number, roles, looksLikeData),
      span: firstLineOf(row, row),
      fixes: () => fixesFor(run.rows, roles, layout),
    }),
  };
}

function describeRun(
  run: PassedOverRun,
  first: number,
  roles: ReadonlySet<PassedOverRole>,
  looksLikeData: boolean,
): string {
  const last = run.rows.at(-1)?.number ?? first;
  const isOne = last === first && !run.isCut;
  const range = `${formatCount(first)} ${last === first + 1 ? "and" : "to"} ${formatCount(last)}`;
  const rows = isOne
    ? `Row ${formatCount(first)} was`
    : `Rows ${run.isCut ? `from ${formatCount(first)} on` : range} were`;
  const nouns = [...roles].map((role) => NOUNS[role][isOne ? 0 : 1]).join(" and ");
  const doubt = isOne ? ", but it looks like data" : ", but they look like data";
  return `${rows} taken for ${nouns} and not checked${looksLikeData ? doubt : ""}. This is a guess.`;
}

/** The trimmed cells that the row would have as data. */
function cellsAsData({ source }: PassedOverRow, { flavor }: Layout): string[] {
  const cursor = cursorOver(source, { ...flavor, header: 1 });
  return cursor.next() ? cursor.cellTexts().map((text) => text.trim()) : [];
}

/** Whether any row would fit the table, or the rows make a table of their own. */
function holdsData(run: PassedOverRun, layout: Layout): boolean {
  // A record may have been written with another delimiter than the table's.
  const others = COMMON_DELIMITERS.filter((delimiter) => delimiter !== layout.flavor.delimiter);
  const fitsOtherwise = ({ source }: PassedOverRow): boolean =>
    others.some((delimiter) => {
      const cells = source.split(delimiter).map((cell) => cell.trim());
      return cells.length > 1 && cells.map(cellKind).some(isValue) && fitsTable(cells, layout);
    });
  if (run.rows.some(fitsOtherwise)) return true;
  const rows = run.rows
    .filter(({ source }) => source.includes(layout.flavor.delimiter))
    .map((row) => cellsAsData(row, layout))
    .filter((cells) => countFilled(cells) > 1 && !cells[0]?.endsWith(":"));
  return (
    rows.some((cells) => fitsTable(cells, layout)) || isOwnTable(rows.filter(([first]) => !first?.startsWith("#")))
  );
}

/** As wide as the table and mostly filled, with a value wherever the first data row has one. */
function fitsTable(cells: readonly string[], { width, head }: Layout): boolean {
  if (cells.length < width || cells.length > width + 1 || 2 * countFilled(cells) <= width) return false;
  const kinds = cells.map(cellKind);
  const usual = Array.from({ length: width }, (_, index) => cellKind(head.sample[0]?.cellText(index).trim() ?? ""));
  // A bare delimiter may have split one of its cells, which leaves the last one as it was.
  if (cells.length > width) return kinds.at(-1) === usual.at(-1) && isValue(usual.at(-1) ?? "text");
  const isAlike = kinds.every((kind, index) => [kind, "missing"].includes(usual[index] ?? "") || kind === "missing");
  // Among text alone, a comment with a comma in it would pass for a row.
  return isAlike && (usual.some(isValue) || !cells[0]?.startsWith("# "));
}

/** Export details are pairs of a label and a value of any kind. A table has more columns, or one kind in each. */
function isOwnTable(rows: readonly (readonly string[])[]): boolean {
  const hasHeader = rows[0]?.map(cellKind).some(isValue) === false;
  const shapes = rows.map((cells) => (countFilled(cells) > 2 ? countFilled(cells) : cells.map(cellKind).join()));
  return rows.some((cells, nth) => {
    const [first, second = "text"] = cells.filter(Boolean).map(cellKind);
    const mayBeDetail = countFilled(cells) === 2 && first === "text" && !(hasHeader && isValue(second));
    const alike = shapes.filter((shape) => shape === shapes[nth]).length;
    return alike >= (mayBeDetail ? MIN_TABLE_PAIRS : MIN_TABLE_ROWS) && 2 * alike > rows.length;
  });
}

function countFilled(cells: readonly string[]): number {
  return cells.filter((cell) => cell !== "").length;
}

function fixesFor(rows: readonly PassedOverRow[], roles: ReadonlySet<PassedOverRole>, layout: Layout): Fix[] {
  const { flavor, rules } = layout;
  const asData: StatedFlavor = {
    ...(roles.has("title") && { header: false, comment: null }),
    ...(roles.has("comment") && { comment: null }),
    ...(roles.has("fence") && { fenced: false }),
    ...(roles.has("footer") && { footer: false }),
  };
  const skipped: StatedFlavor = {
    ...(roles.has("title") && { header: flavor.header }),
    ...(roles.has("comment") && { comment: flavor.comment }),
    ...(roles.has("footer") && { footer: true }),
  };
  const fixes: Fix[] = [{ kind: "flavor", title: "Treat as data", flavor: asData }];
  const header = likeliestHeader(rows, layout);
  if (header) fixes.push({ kind: "flavor", title: "Use as header", flavor: { header: header.number } });
  if (rules.isTableSchema) return fixes;
  const change =
    Object.keys(skipped).length > 0
      ? ({ kind: "set-flavor", flavor: skipped } as const)
      : ({ kind: "skip-row", row: { firstCell: rows[0]?.source.trim() ?? "" } } as const);
  return [...fixes, { kind: "rules", title: "Always skip", change }];
}

/** Of the rows above the data, the first with the most cells filled. */
function likeliestHeader(rows: readonly PassedOverRow[], layout: Layout): PassedOverRow | undefined {
  const aboveData = rows.filter(({ number }) => number < (layout.head.sample[0]?.number ?? Infinity));
  const counts = aboveData.map((row) => countFilled(cellsAsData(row, layout)));
  return aboveData[counts.indexOf(Math.max(...counts))];
}
