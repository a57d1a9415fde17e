/**
 * `passed-over`: a guess took rows for titles, comments or a footer, so no rule checked them. Each run of such rows is
 * one problem, on its first row. Its fixes turn the guess into a statement, and none changes the file.
 */
import type { Layout } from "../layout/layout";
import type { StatedFlavor } from "../syntax/flavor";
import { cursorOver, type PassedOverRun, type RowCursor } from "../syntax/row-cursor";
import type { ScannedRow } from "../syntax/scanned-row";
import { isValue, kindOf } from "../syntax/sniffer/cell-kind";
import { formatCount } from "../text/wording";
import type { Finding } from "./finding";
import type { Fix } from "./fix";
import { firstLineOf } from "./places";

type Role = "title" | "comment" | "fence" | "footer";

const NOUNS: Readonly<Record<Role, readonly [one: string, several: string]>> = {
  title: ["a title", "titles"],
  comment: ["a comment", "comments"],
  fence: ["a code fence", "a code fence"],
  footer: ["a footer", "a footer"],
};

/** With this many rows of one width, titles are likelier a table of their own. */
const MIN_TABLE_ROWS = 3;
/** The same for pairs of words, which may be export details. */
const MIN_TABLE_PAIRS = 6;

/** The problem of the run that starts at the cursor's row, if one does. */
export function findPassedOver({ run }: RowCursor, layout: Layout): Finding | undefined {
  if (!run) return undefined;
  const roles = new Set(run.rows.map((row) => roleOf(row, layout)));
  const looksLikeData = holdsData(run.rows, layout);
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

function roleOf({ number, source }: ScannedRow, { flavor }: Layout): Role {
  if (number < Number(flavor.header)) return "title";
  if (flavor.comment && source.startsWith(flavor.comment)) return "comment";
  return flavor.fenced && source.startsWith("```") ? "fence" : "footer";
}

function describeRun(run: PassedOverRun, first: number, roles: ReadonlySet<Role>, looksLikeData: boolean): string {
  const last = run.rows.at(-1)?.number ?? first;
  const isOne = last === first && !run.isCut;
  const range = `${formatCount(first)} ${last === first + 1 ? "and" : "to"} ${formatCount(last)}`;
  const rows = isOne
    ? `Row ${formatCount(first)} was`
    : `Rows ${run.isCut ? `from ${formatCount(first)} on` : range} were`;
  const nouns = [...roles].map((role) => NOUNS[role][isOne ? 0 : 1]).join(" and ") || "a comment";
  const doubt = isOne ? ", but it looks like data" : ", but they look like data";
  return `${rows} taken for ${nouns} and not checked${looksLikeData ? doubt : ""}. This is a guess.`;
}

/** The trimmed cells that the row would have as data. A comment is scanned as one cell, so it is read again. */
function cellsAsData(row: ScannedRow): string[] {
  const cursor = cursorOver(row.source, { ...row.flavor, header: 1 });
  return cursor.next() ? cursor.cellTexts().map((text) => text.trim()) : [];
}

/** Whether any row would fit the table, or the rows make a table of their own. */
function holdsData(passedOver: readonly ScannedRow[], layout: Layout): boolean {
  const rows = passedOver.map(cellsAsData).filter((cells) => !cells[0]?.endsWith(":"));
  if (rows.some((cells) => fitsTable(cells, layout))) return true;
  // Export details are pairs of a label and a value of any kind. A table's column holds one kind.
  const full = rows.filter(
    (cells) => cells.length > 1 && cells.filter(Boolean).length > 1 && !cells[0]?.startsWith("#"),
  );
  const shapes = new Map<string, number>();
  for (const cells of full) {
    const kinds = cells.map(kindOf);
    const filled = cells.filter(Boolean).length;
    const shape = filled > 2 ? `${filled} cells` : kinds.join();
    if (filled > 2 || kinds.some(isValue)) shapes.set(shape, (shapes.get(shape) ?? 0) + 1);
  }
  if (full.length >= MIN_TABLE_PAIRS && new Set(full.map((cells) => cells.map(kindOf).join())).size <= 2) return true;
  return [...shapes.values()].some((count) => count >= MIN_TABLE_ROWS && 2 * count > full.length);
}

/** As wide as the table and mostly filled, with a value wherever the first data row has one. */
function fitsTable(cells: readonly string[], { width, head }: Layout): boolean {
  const filled = cells.filter(Boolean).length;
  if (width < 2 || cells.length < width || 2 * filled <= width) return false;
  // A bare delimiter may have split one of its cells.
  if (cells.length > width)
    return (
      cells.length === width + 1 &&
      isValue(kindOf(cells.at(-1) ?? "")) &&
      kindOf(cells.at(-1) ?? "") === kindOf(head.sample[0]?.cellText(width - 1).trim() ?? "")
    );
  const kinds = cells.map((_, index) => kindOf(head.sample[0]?.cellText(index).trim() ?? ""));
  const isAlike = cells.every((cell, index) => {
    const [own, usual = "text"] = [kindOf(cell), kinds[index]];
    return own === usual || own === "missing" || usual === "missing";
  });
  // Among text alone, a comment with a comma in it would pass for a row.
  return isAlike && (kinds.some(isValue) || !cells[0]?.startsWith("# "));
}

function fixesFor(rows: readonly ScannedRow[], roles: ReadonlySet<Role>, layout: Layout): Fix[] {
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
      : ({ kind: "skip-row", row: { firstCell: rows[0]?.cellText(0).trim() ?? "" } } as const);
  return [...fixes, { kind: "rules", title: "Always skip", change }];
}

/** Of the rows above the data, the first with the most cells filled. */
function likeliestHeader(rows: readonly ScannedRow[], { head }: Layout): ScannedRow | undefined {
  const aboveData = rows.filter(({ number }) => number < (head.sample[0]?.number ?? Infinity));
  const counts = aboveData.map((row) => cellsAsData(row).filter(Boolean).length);
  return aboveData[counts.indexOf(Math.max(...counts))];
}
