/**
 * The ways to fill the placeholders that a condition brings in, each compiled when a row first needs it. Where the
 * condition asks which of another row's columns is the `same` as a cell of this row, that column is looked up by its
 * text. Trying each in turn would cost a row the square of its columns.
 */
import { hasKeys } from "../across-rows/reads-other-rows";
import type { RelatedContext, RelatedRows, RowLink } from "../across-rows/related-rows";
import { folderOf } from "../cell-reading";
import { type Bindings, columnsMatching, fillPlaceholders } from "../header-pattern";
import type { CheckCondition, RowValues } from "../model";
import { openName, waysToBind } from "./check-scope";

/** Texts that are the same under any `compareAs` have the same slug. */
const fold = folderOf("slug");
const NONE: readonly never[] = [];
/** Any column may pair with any of the linked row's. Past this many, a way is compiled at each use, to bound memory. */
const MOST_KEPT_WAYS = 10_000;

export function namesIn(condition: CheckCondition): string[] {
  return condition.map(({ column }) => column);
}

/** Gives, for a row, at least those ways under which the condition holds. */
export function compileWays<Compiled>(
  condition: CheckCondition,
  bound: Bindings,
  column: RelatedContext,
  compile: (bindings: Bindings) => Compiled,
): (row: RowValues) => readonly Compiled[] {
  const names = namesIn(condition);
  const compiled = new Map<Bindings, Compiled[]>();
  const lookup = lookupOf(condition, bound, column);
  // A rule that remembers keys would lose them if it were compiled again.
  const keepsAll = lookup && hasKeys(column.field);
  const waysWith = (more: Bindings): Compiled[] => {
    const known = compiled.get(more);
    if (known) return known;
    const ways = waysToBind(names, { ...bound, ...more }, column).map(compile);
    if (!lookup || keepsAll || lookup.columns.keptWays++ < MOST_KEPT_WAYS) compiled.set(more, ways);
    return ways;
  };
  if (!lookup) return () => waysWith(bound);
  return (row) => {
    const found = lookup.columns.holding(row.value(lookup.own), row);
    // Nearly always there is one, and `flatMap` is slow.
    return found[0] && found.length === 1 ? waysWith(found[0]) : found.flatMap(waysWith);
  };
}

/** The linked row's columns among which to look, and this row's column whose text is sought. */
function lookupOf(
  condition: CheckCondition,
  bound: Bindings,
  column: RelatedContext,
): { columns: LinkedColumns; own: number } | undefined {
  const { related } = column;
  for (const { column: name, rules } of condition) {
    const open = openName([name], bound, column);
    const other = open === undefined ? undefined : related?.split(open);
    const same = rules.find((rule) => rule.name === "same")?.params[0];
    const own = same === undefined ? -1 : column.indexOf(fillPlaceholders(same, bound));
    // In a check of items, a list's own name means each item in turn.
    const mayBeItem = own === column.index && column.field.list !== undefined;
    if (!related || !other || other.link.isGroup || own < 0 || mayBeItem) continue;
    return { columns: columnsOf(related, other.link, other.column, column), own };
  }
  return undefined;
}

const shared = new WeakMap<RowLink, Map<string, LinkedColumns>>();

/** All the columns of a field that repeats ask the same of the linked row, so they share one index of it. */
function columnsOf(related: RelatedRows, link: RowLink, pattern: string, { fields }: RelatedContext): LinkedColumns {
  const byPattern = shared.get(link) ?? new Map<string, LinkedColumns>();
  const columns = byPattern.get(pattern) ?? new LinkedColumns(related, link, columnsMatching(pattern, fields));
  shared.set(link, byPattern.set(pattern, columns));
  return columns;
}

/** Some columns of the linked row, by their text. It keeps the row that was last asked for. */
class LinkedColumns {
  /** How many ways that lead here have been compiled. */
  keptWays = 0;
  private readonly columns: readonly { bindings: Bindings; read: ((row: RowValues) => string) | undefined }[];
  private readonly byText = new Map<string, Bindings[]>();
  private cells: string | undefined;

  constructor(
    related: RelatedRows,
    private readonly link: RowLink,
    matches: readonly { index: number; bindings: Bindings }[],
  ) {
    this.columns = matches.map(({ index, bindings }) => ({
      bindings,
      read: related.cellAt(related.indexOf(link, index))?.read,
    }));
  }

  holding(text: string, row: RowValues): readonly Bindings[] {
    const cells = this.link.follow(row)?.cells;
    if (cells === undefined) return NONE;
    if (cells !== this.cells) {
      this.cells = cells;
      this.byText.clear();
      for (const { bindings, read } of this.columns) {
        const key = fold(read?.(row) ?? "");
        if (!this.byText.get(key)?.push(bindings)) this.byText.set(key, [bindings]);
      }
    }
    return this.byText.get(fold(text)) ?? NONE;
  }
}
