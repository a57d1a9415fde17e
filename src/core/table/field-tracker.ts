/**
 * Notices when moving or renaming columns separates them from their fields, and offers to update the rules. It never
 * changes the rules unasked, since they may serve other files too.
 */
import type { ColumnChange } from "../edits/column-edits";
import type { Layout } from "../layout/layout";
import type { RulesChange } from "../rules/change";
import type { Rules } from "../rules/model";
import { quoteValue } from "../text/wording";

/** A field's name for each column. */
type Order = readonly (string | null)[];

export interface MisplacedFields {
  readonly message: string;
  /** What would put each field back on its column. */
  readonly changes: readonly RulesChange[];
}

export class FieldTracker {
  private rules: Rules | undefined;
  /** Keyed by the text of the file's top row, so that undo and redo find the order that belongs to them. */
  private readonly wanted = new Map<string, Order>();

  note(before: Layout, after: Layout, columns: ColumnChange | undefined): void {
    if (!columns && topOf(before) === topOf(after)) return;
    const old = this.wantedIn(before) ?? orderOf(before);
    const moved = columns?.plan.map((source) => (typeof source === "number" ? (old[source] ?? null) : null)) ?? old;
    // A duplicated column does not get the field of its original.
    const isCopy = (index: number): boolean => columns?.plan.indexOf(columns.plan[index] ?? "") !== index;
    this.wanted.set(
      topOf(after),
      moved.map((name, index) => (columns && name !== null && isCopy(index) ? null : name)),
    );
  }

  in(layout: Layout): MisplacedFields | undefined {
    const wanted = this.wantedIn(layout);
    if (!wanted || layout.rules.isTableSchema) return undefined;
    return layout.rules.fieldsOrder || layout.flavor.header === false
      ? byPlace(layout, wanted)
      : byHeader(layout, wanted);
  }

  private wantedIn(layout: Layout): Order | undefined {
    if (layout.rules !== this.rules) this.wanted.clear();
    this.rules = layout.rules;
    return this.wanted.get(topOf(layout));
  }
}

export function orderOf({ fields, width }: Layout): Order {
  return Array.from({ length: width }, (_, index) => fields[index]?.name ?? null);
}

function topOf({ head }: Layout): string {
  return (head.header ?? head.sample[0])?.source ?? "";
}

function byPlace(layout: Layout, wanted: Order): MisplacedFields | undefined {
  const index = orderOf(layout).findIndex((name, nth) => name !== (wanted[nth] ?? null));
  if (index < 0) return undefined;
  const length = Math.max(wanted.length, layout.rules.fieldsOrder?.length ?? 0);
  const order = Array.from({ length }, (_, nth) => wanted[nth] ?? null);
  return {
    message: "Columns have moved, but the rules give out their fields by position.",
    changes: [{ kind: "assign-column", index, field: order[index] ?? null, headers: layout.headers, order }],
  };
}

function byHeader(layout: Layout, wanted: Order): MisplacedFields | undefined {
  const { headers } = layout;
  const order = [...orderOf(layout)];
  const changes = wanted.flatMap((field, index) => {
    if (field === null || order[index] !== null || order.includes(field)) return [];
    order[index] = field;
    return { kind: "assign-column", index, field, headers, order: order.with(index, null) } as const;
  });
  const [first] = changes;
  const header = quoteValue(headers[first?.index ?? 0] ?? "");
  return first && { message: `The column ${header} is no longer checked as ${quoteValue(first.field)}.`, changes };
}
