/** How a guess becomes a decision in the rules: it is dismissed for good, or turned into a rule. */
import type { Layout } from "../layout/layout";
import { newFieldFor } from "../rules/change";
import type { Dismissal } from "../rules/model";
import { headerKey } from "../syntax/header-key";
import { quoteValue } from "../text/wording";
import type { Fix } from "./fix";

/** The dismissed values of each column, by index. `undefined` among them stands for all. */
const dismissedIn = new WeakMap<Layout, Map<number, Set<string | undefined>>>();

function indexOf({ headers }: Layout, column: Dismissal["column"]): number {
  if (typeof column === "number") return column - 1;
  const exact = headers.indexOf(column);
  return exact >= 0 ? exact : headers.findIndex((header) => headerKey(header) === headerKey(column));
}

export function isDismissed(layout: Layout, index: number, value: string): boolean {
  const { dismissed } = layout.rules;
  if (!dismissed) return false;
  let columns = dismissedIn.get(layout);
  if (!columns) {
    dismissedIn.set(layout, (columns = new Map<number, Set<string | undefined>>()));
    for (const { column, value: right } of dismissed) {
      const own = indexOf(layout, column);
      columns.set(own, (columns.get(own) ?? new Set<string | undefined>()).add(right));
    }
  }
  const values = columns.get(index);
  return values !== undefined && (values.has(value) || values.has(undefined));
}

/** It names the column by its header where it can, since a position would not survive a reordered feed. */
export function dismissFix(title: string, layout: Layout, index: number, value: string): Fix[] {
  if (layout.rules.isTableSchema) return [];
  const header = layout.headers[index];
  const column = header && indexOf(layout, header) === index ? header : index + 1;
  return [{ kind: "rules", title, change: { kind: "dismiss", dismissal: { column, value } } }];
}

/** With `groupIndex`, the rule speaks of the rows that are equal in that column. A rules file has one such column. */
export function ruleFix(layout: Layout, index: number, rule: string, groupIndex?: number): Fix[] {
  const { isTableSchema, groupBy: grouped } = layout.rules;
  const groupBy = groupIndex === undefined ? undefined : (grouped ?? layout.headers[groupIndex] ?? "");
  if (isTableSchema || (groupBy !== undefined && layout.indexOf(groupBy) !== groupIndex)) return [];
  const made = newFieldFor(layout, index);
  const change = {
    ...made,
    field: layout.fields[index]?.name ?? made.field,
    rule,
    ...(groupBy !== grouped && groupBy && { groupBy }),
  };
  const scope = groupBy === undefined ? "" : `, by ${quoteValue(groupBy)}`;
  return [{ kind: "rules", title: `Add the rule ${quoteValue(rule)} to this column${scope}`, change }];
}
