/**
 * What the column names in one check mean: placeholders filled in, and a name such as `Parent.Type` as a cell of
 * another row. It is also the row that the check's rules see, pointed at each row in turn.
 */
import { trimEdges } from "../../text/characters";
import type { RelatedContext, RowLink } from "../across-rows/related-rows";
import { type Bindings, columnsMatching, fillPlaceholders, placeholdersIn } from "../header-pattern";
import type { Field, OtherRows, RowValues } from "../model";

export class CheckScope implements RowValues {
  /** For compiling the check's rules. */
  readonly column: RelatedContext;
  /** The links that the check's names go through. */
  readonly links: RowLink[] = [];
  private row: RowValues = { value: () => "", isBlank: () => true, earlierRowWith: () => undefined };
  private readonly ownName: string;
  private item: string | undefined;

  constructor(
    private readonly base: RelatedContext,
    private readonly bindings: Bindings | undefined,
  ) {
    this.ownName = fillPlaceholders(base.field.name, base.field.bindings);
    this.column = this.contextWith(bindings);
  }

  /** In a check of a list's items, `item` stands for the whole cell. */
  at(row: RowValues, item?: string): this {
    this.row = row;
    this.item = item;
    return this;
  }

  get others(): OtherRows | undefined {
    return this.row.others;
  }

  value(index: number): string {
    if (this.item !== undefined && index === this.base.index) return this.item;
    return this.base.related?.cellAt(index)?.read(this.row) ?? this.row.value(index);
  }

  isBlank(index: number): boolean {
    return this.base.related?.cellAt(index) ? trimEdges(this.value(index)) === "" : this.row.isBlank(index);
  }

  earlierRowWith(owner: object, key: string, cells?: () => string): number | undefined {
    return this.row.earlierRowWith(owner, key, cells);
  }

  /** A check that reads another row applies only where there is one. */
  hasLinkedRows(): boolean {
    for (const link of this.links) if (!this.row.others || !(link.isGroup || link.follow(this.row))) return false;
    return true;
  }

  /** The first other row that the check reads. */
  relatedRow(): number | undefined {
    return this.links[0]?.follow(this.row)?.row;
  }

  use(link: RowLink): void {
    if (!this.links.includes(link)) this.links.push(link);
  }

  /** The check's context, with more placeholders filled in. */
  contextWith(more: Bindings | undefined): RelatedContext {
    const { base } = this;
    const bindings = more && { ...this.bindings, ...more };
    return {
      ...base,
      indexOf: (name) => this.indexOf(fillPlaceholders(name, bindings)),
      labelOf: (index) => base.related?.cellAt(index)?.label ?? base.labelOf(index),
    };
  }

  private indexOf(name: string): number {
    const { base } = this;
    // Of the columns of a field that repeats, its name means the one under test.
    const isOwn = name === this.ownName;
    const own = isOwn ? base.index : base.indexOf(name);
    const related = own < 0 ? base.related?.split(name) : undefined;
    if (!related || !base.related) return own;
    this.use(related.link);
    const index = base.indexOf(related.column);
    if (index >= 0) return base.related.indexOf(related.link, index);
    base.related.rememberMatches(related.link, related.column);
    return -1;
  }
}

/** The field of a column, or of the column that a cell of another row is in. */
export function fieldAt(column: RelatedContext, index: number): Field | undefined {
  return column.fields[column.related?.cellAt(index)?.index ?? index];
}

/** The first of the names that still has a placeholder, with the others filled in. */
export function openName(names: readonly string[], bound: Bindings, column: RelatedContext): string | undefined {
  return names
    .map((name) => fillPlaceholders(name, bound))
    .find((name) => placeholdersIn(name).length > 0 && column.indexOf(name) < 0);
}

/** Every way to fill the placeholders that `names` still have, by the file's columns. */
export function waysToBind(names: readonly string[], bound: Bindings, column: RelatedContext): Bindings[] {
  const open = openName(names, bound, column);
  if (open === undefined) return [bound];
  const rest = names.filter((name) => fillPlaceholders(name, bound) !== open);
  const matches = columnsMatching(column.related?.split(open)?.column ?? open, column.fields);
  return matches.flatMap(({ bindings }) => waysToBind(rest, { ...bound, ...bindings }, column));
}
