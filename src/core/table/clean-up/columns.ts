/**
 * Plans splitting a column and joining columns. Every row that stands in the table's columns gains or loses cells, or
 * it would fall out of line. Titles and comments stay as they are, and no text is lost but the separators.
 */
import { changeColumns, type ColumnChange, isInColumns } from "../../edits/column-edits";
import { CsvError } from "../../errors";
import type { Layout } from "../../layout/layout";
import { trimEdges } from "../../text/characters";
import { counted } from "../../text/wording";
import { assertHeaderFits } from "../changes/change";
import type { CleanUpOf } from "../clean-up-protocol";
import type { Work } from "../work";
import type { Plan, Rows } from "./plan";

/** One cell of prose must not add thousands of columns. */
const MAX_PARTS = 100;

export function* planSplit(rows: Rows, action: CleanUpOf<"split">, plan: Plan): Work<ColumnChange | undefined> {
  const { layout } = rows.document;
  const { separator, keepsOriginal } = action;
  const index = rows.indexOf(action.column);
  if (separator === "") throw new CsvError("Type the text at which to split.");
  assertHeaderFits(rows.document);
  const limit = Math.min(action.maxParts ?? MAX_PARTS, MAX_PARTS);
  let most = 1;
  yield* rows.each((cursor) => (most = Math.max(most, partsOf(cursor.cellText(index), separator, limit).length)));
  if (most === 1) return undefined;

  const first = keepsOriginal ? index + 1 : index;
  const name = layout.headers[index]?.trim() || "Part";
  const taken = new Set(layout.headers);
  const numbers = Array.from({ length: most }, (_, nth) => nth + 1).slice(keepsOriginal ? 0 : 1);
  const added = numbers.map((number) => freeName(`${name} ${number}`, taken));
  const columns = { span: layout.width, plan: oldColumns(layout).toSpliced(index + 1, 0, ...added) };
  plan.notes.push(`Adds ${counted(added.length, "column")}.`);
  yield* rows.all((cursor) => {
    const text = cursor.cellText(index);
    const parts = rows.admits(cursor, plan) ? partsOf(text, separator, limit) : [];
    // A cell without the separator keeps even its spaces.
    const values = new Map(parts.length > 1 || keepsOriginal ? parts.map((part, nth) => [first + nth, part]) : []);
    plan.edit(changeColumns(cursor.snapshot(), columns, layout.width, values));
    if (parts.length > 1) plan.note(() => ({ row: cursor.row, column: index + 1, before: [text], after: parts }));
  });
  return columns;
}

export function* planJoin(rows: Rows, action: CleanUpOf<"join">, plan: Plan): Work<ColumnChange> {
  const { layout } = rows.document;
  const { separator, keepsOriginal } = action;
  const indexes = rows.indexesOf(action.columns);
  if (indexes.length < 2) throw new CsvError("Choose at least two columns to join.");
  assertHeaderFits(rows.document);
  const join = (texts: readonly string[], glue = separator): string => texts.map(trimEdges).filter(Boolean).join(glue);
  const target = keepsOriginal ? Math.max(...indexes) + 1 : Math.min(...indexes);
  const old = oldColumns(layout);
  const staying = keepsOriginal ? old : old.filter((_, index) => index === target || !indexes.includes(index));
  const others = layout.headers.filter((_, index) => keepsOriginal || !indexes.includes(index));
  const joinedHeaders = join(
    indexes.map((index) => layout.headers[index] ?? ""),
    " ",
  );
  const name = action.header || freeName(joinedHeaders || "Joined", new Set(others));
  const columns = { span: layout.width, plan: keepsOriginal ? old.toSpliced(target, 0, name) : staying };
  yield* rows.all((cursor) => {
    const row = cursor.snapshot();
    if (!isInColumns(row)) return;
    const texts = indexes.map((index) => row.cellText(index));
    // A row that loses cells must have them joined, whatever kind of row it is.
    const isJoined = !keepsOriginal || rows.admits(cursor, plan);
    const value = row.kind === "header" ? name : isJoined ? join(texts) : "";
    plan.edit(changeColumns(row, columns, layout.width, new Map([[target, value]])));
    if (row.kind !== "header" && value !== "") {
      plan.note(() => ({ row: row.number, column: Math.min(...indexes) + 1, before: texts, after: [value] }));
    }
  });
  return columns;
}

/** Each part is trimmed, so a run of spaces parts two words once. */
function partsOf(text: string, separator: string, limit: number): string[] {
  const next = (rest: string): string => (separator.trim() === "" ? trimEdges(rest) : rest);
  const parts: string[] = [];
  let rest = next(text);
  for (let at = rest.indexOf(separator); at >= 0 && parts.length < limit - 1; at = rest.indexOf(separator)) {
    parts.push(rest.slice(0, at));
    rest = next(rest.slice(at + separator.length));
  }
  return [...parts, rest].map(trimEdges);
}

function oldColumns({ width }: Layout): (number | string)[] {
  return Array.from({ length: width }, (_, index) => index);
}

function freeName(wanted: string, taken: ReadonlySet<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} (${number})`;
  return name;
}
