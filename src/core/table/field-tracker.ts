/**
 * Notices when moving or renaming columns separates them from their fields, and offers to update the rules. It never
 * changes the rules unasked, since they may serve other files too.
 */
import type { ColumnChange } from "../edits/column-edits";
import { Layout } from "../layout/layout";
import { type FieldKeys, orderOf, type RulesChange } from "../rules/change";
import type { Field } from "../rules/model";
import { headerKey } from "../syntax/header-key";
import { quoteValue } from "../text/wording";

/** A field's name for each column. */
type Order = readonly (string | null)[];

export interface MisplacedFields {
  readonly message: string;
  /** What would put each field back on its column. */
  readonly changes: readonly RulesChange[];
  readonly rulesFile: string | undefined;
}

/** Where the fields belong, and the layout and rules file in which they were last in place. */
interface Wanted {
  readonly order: Order;
  readonly origin: Layout;
  readonly rulesFile: string | undefined;
}

export class FieldTracker {
  /** Keyed by the text of the file's top row, so that undo and redo find the order that belongs to them. */
  private readonly wanted = new Map<string, Wanted>();

  /** `rulesFile` gives the location of the rules that the file has now. */
  constructor(private readonly rulesFile: () => string | undefined) {}

  note(before: Layout, after: Layout, columns: ColumnChange | undefined): void {
    if (!columns && topOf(before) === topOf(after)) return;
    const old = this.wantedIn(before) ?? { order: orderOf(before), origin: before, rulesFile: this.rulesFile() };
    const moved = columns?.plan.map((from) => (typeof from === "number" ? (old.order[from] ?? null) : null));
    // A duplicated column does not get the field of its original.
    const isCopy = (index: number): boolean => columns?.plan.indexOf(columns.plan[index] ?? "") !== index;
    const order = moved?.map((name, index) => (isCopy(index) ? null : name)) ?? old.order;
    this.wanted.set(topOf(after), { ...old, order });
  }

  in(layout: Layout): MisplacedFields | undefined {
    const wanted = this.wantedIn(layout);
    if (!wanted || wanted.origin.rules.isTableSchema) return undefined;
    const { rules } = wanted.origin;
    const placed = layout.rules === rules ? layout : new Layout(layout.flavor, rules, layout.head);
    const misplaced =
      rules.fieldsOrder || layout.flavor.header === false ? byPlace(placed, wanted.order) : byHeader(placed, wanted);
    return misplaced && { ...misplaced, rulesFile: wanted.rulesFile };
  }

  /** A change to the rules ends the offer. Losing them does not: a renamed column may be one that `recognize` needs. */
  private wantedIn(layout: Layout): Wanted | undefined {
    for (const [top, { origin, rulesFile }] of this.wanted) {
      const areLost = rulesFile !== undefined && rulesFile !== this.rulesFile();
      if (origin.rules !== layout.rules && !areLost) this.wanted.delete(top);
    }
    return this.wanted.get(topOf(layout));
  }
}

function topOf({ head }: Layout): string {
  return (head.header ?? head.sample[0])?.source ?? "";
}

type Offer = Omit<MisplacedFields, "rulesFile">;

function byPlace(layout: Layout, wanted: Order): Offer | undefined {
  const index = orderOf(layout).findIndex((name, nth) => name !== (wanted[nth] ?? null));
  if (index < 0) return undefined;
  const length = Math.max(wanted.length, layout.rules.fieldsOrder?.length ?? 0);
  const order = Array.from({ length }, (_, nth) => wanted[nth] ?? null);
  return {
    message: "Columns have moved, but the rules give out their fields by position.",
    changes: [{ kind: "assign-column", index, field: order[index] ?? null, headers: layout.headers, order }],
  };
}

function byHeader(layout: Layout, { order: wanted, origin }: Wanted): Offer | undefined {
  const { headers } = layout;
  const order = orderOf(layout);
  const moves = wanted.flatMap((field, index) => {
    if (field === null || order[index] !== null || order.includes(field)) return [];
    order[index] = field;
    return { kind: "assign-column", index, field, headers, order: order.with(index, null) } as const;
  });
  const [first] = moves;
  if (!first) return undefined;
  const changes = moves.flatMap((move) => {
    const was = origin.fields.findIndex((field) => field?.name === move.field);
    return withTitle(move, origin.fields[was], origin.headers[was] ?? "", headers[move.index] ?? "");
  });
  const header = quoteValue(headers[first.index] ?? "");
  return { message: `The column ${header} is no longer checked as ${quoteValue(first.field)}.`, changes };
}

/** A field that went by its column's old name takes the new one as its title, and still fits files with the old. */
function withTitle(move: RulesChange, field: Field | undefined, oldHeader: string, title: string): RulesChange[] {
  const isOld = (text: string): boolean => headerKey(text) === headerKey(oldHeader);
  if (!field || title === "" || !isOld(field.title ?? field.name)) return [move];
  const set = (keys: FieldKeys): RulesChange => ({ kind: "set-field", field: field.name, keys });
  const keepsOld = [field.name, ...field.headers].some(isOld);
  return [...(keepsOld ? [] : [set({ headers: [...field.headers, oldHeader] })]), move, set({ title })];
}
