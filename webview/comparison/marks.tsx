/** Draws a comparison's marks on cells, row numbers and column heads. Each has a sign, so that none rests on colour. */
import type { VNode } from "preact";
import type { ChangedCellView } from "../../src/core/table/comparison-protocol";
import type { CellView, RowView } from "../../src/core/table/view-model";
import { counted, formatCount } from "../../src/core/text/wording";
import { Icon } from "../controls/icon";
import { drawText } from "../controls/text";
import { table } from "../state/table";

const ICONS = { added: "diff-added", removed: "diff-removed", changed: "diff-modified" } as const;

/** The class of a row or cell. */
export const changeClass = (view: RowView | CellView | undefined): string | undefined =>
  view?.change && `diff-${view.change.kind}`;

function Sign({ icon, spoken }: { icon: string; spoken: string }): VNode {
  return (
    <span role="img" aria-label={spoken}>
      <Icon name={icon} />
    </span>
  );
}

function Value({ text }: { text: string }): VNode {
  return text === "" ? <i>empty</i> : <bdi>{drawText(text)}</bdi>;
}

function ChangedTags({ tags, cell }: { tags: ChangedCellView["tags"]; cell: CellView }): VNode {
  const isUnknown = (text: string): boolean =>
    cell.tags?.some((tag) => tag.text === text && tag.state === "not-found") ?? false;
  return (
    <span class="tags">
      {tags?.map(({ kind, text }) => (
        <span class={`tag diff-${kind}`} data-state={kind !== "removed" && isUnknown(text) ? "not-found" : undefined}>
          {kind !== "unchanged" && <Sign icon={kind === "added" ? "add" : "remove"} spoken={`${kind}: `} />}
          <span class="clipped">{drawText(text)}</span>
        </span>
      ))}
    </span>
  );
}

/** The old and the new value of a changed cell. Undefined for any other cell. */
export function changedContent(cell: CellView): VNode | undefined {
  const { change } = cell;
  if (change?.kind !== "changed") return undefined;
  if (change.tags) return <ChangedTags tags={change.tags} cell={cell} />;
  return (
    <span class="old-and-new">
      <del class="clipped">
        <Value text={change.drawn[0]} />
      </del>
      <Sign icon="arrow-small-right" spoken=" changed to " />
      <ins class="clipped">
        <Value text={change.drawn[1]} />
      </ins>
    </span>
  );
}

/** A changed cell's tooltip. */
export function describeChange({ change, problems = [] }: CellView): string | undefined {
  if (change?.kind !== "changed") return undefined;
  return [`Was: ${change.told[0]}`, `Now: ${change.told[1]}`, ...problems.map(({ message }) => message)].join("\n");
}

export function NewProblemBadge({ cell }: { cell: CellView | undefined }): VNode | null {
  return cell?.problems?.some(({ isNew }) => isNew) ? <span class="new-problem">new</span> : null;
}

/** For the row's number. That of a removed row is its number in the old file. */
export function RowSign({ row }: { row: RowView | undefined }): VNode | null {
  if (!row?.change || row.change.kind === "unchanged") return null;
  const { kind, oldRow } = row.change;
  const title =
    oldRow === null ? "Added" : `${kind === "removed" ? "Removed" : "Changed"}: row ${oldRow} of the old file`;
  return (
    <span class="row-sign" role="img" aria-label={`${kind} row`} title={title}>
      <Icon name={ICONS[kind]} />
    </span>
  );
}

export function ColumnSign({ column }: { column: number }): VNode | null {
  const { kind, changed = 0 } = table.value.comparison?.columns[column - 1] ?? {};
  if (kind === undefined) return null;
  return (
    <>
      {kind !== "shared" && (
        <span class={`column-sign ${kind}`} role="img" aria-label={`${kind} column`} title={`The ${kind} column`}>
          <Icon name={kind === "key" ? "key" : ICONS[kind]} />
        </span>
      )}
      {changed > 0 && (
        <span class="count changed-cells" title={counted(changed, "changed cell")}>
          {formatCount(changed)}
          <span class="unseen"> changed</span>
        </span>
      )}
    </>
  );
}
