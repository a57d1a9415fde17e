import type { Layout } from "../layout/layout";
import { show } from "../text/wording";
import { Diagnosis } from "./diagnosis";
import { firstLineOf } from "./places";

/** One problem, for the first column that stands too late, if the rules ask for their own order. */
export function columnOrder({ rules, fields, head: { header } }: Layout): Diagnosis[] {
  if (!rules.requiresColumnOrder || !header) return [];
  const ranks = new Map(rules.fields.map((field, rank) => [field, rank]));
  const placed = fields.filter((field) => field !== undefined);
  for (const [nth, field] of placed.entries()) {
    const before = placed[nth - 1];
    if (!before || (ranks.get(before) ?? 0) <= (ranks.get(field) ?? 0)) continue;
    const subject = { code: "column-order", severity: "error", index: -1, field: field.name } as const;
    const message = `The column ${show(field.name)} stands after ${show(before.name)}, but the schema puts it before.`;
    return [new Diagnosis(subject, header, () => ({ message, span: firstLineOf(header, header) }))];
  }
  return [];
}
