/** Draws one cell: its text, link or tags, and the sign of its worst problem. */
import type { ComponentChild, VNode } from "preact";
import type { CellPosition } from "../../src/core/table/protocol";
import type { CellView, ProblemView } from "../../src/core/table/view-model";
import { changeClass, changedContent, describeChange, NewProblemBadge } from "../comparison/marks";
import { SeverityIcon, worstOf } from "../controls/icon";
import { drawText, Tag } from "../controls/text";
import type { ShownColumn } from "../state/columns";
import { frozenCount, gutterWidth } from "../state/viewport";

/** Text shorter than this is seldom cut off, and needs no tooltip. */
const TOOLTIP_FROM_PIXELS_PER_CHARACTER = 8;

export const cellId = ({ position, column }: CellPosition): string => `cell-${position}-${column}`;

export const classes = (...names: readonly (string | false | undefined)[]): string => names.filter(Boolean).join(" ");

export const messagesOf = (problems: readonly ProblemView[] = []): string | undefined =>
  problems.map(({ message }) => message).join("\n") || undefined;

/** What a head and the cells under it have in common. */
export function columnProps(
  { column, index, start }: ShownColumn,
  position: number,
  ...more: (string | false | undefined)[]
): object {
  const frozen = index < frozenCount.value;
  return {
    id: cellId({ position, column }),
    class: classes("cell", frozen && "frozen", index === frozenCount.value - 1 && "last-frozen", ...more),
    style: frozen ? { left: `${gutterWidth.value + start}px` } : undefined,
    "data-column": column,
    "aria-colindex": index + 2,
  };
}

function contentOf({ text, label, link, tags, clipped }: CellView): ComponentChild {
  if (tags?.length)
    return (
      <span class="tags">
        {tags.map((tag, index) => (
          <Tag tag={tag} index={index} />
        ))}
      </span>
    );
  const drawn = drawText(label ?? (clipped ? `${text}…` : text));
  return (
    <span class="text" dir="auto">
      {link ? (
        <a href={link} tabIndex={-1} draggable={false}>
          {drawn}
        </a>
      ) : (
        drawn
      )}
    </span>
  );
}

function tooltipOf({ text, label, problems }: CellView, width: number): string | undefined {
  const cutShort = label !== undefined || text.length * TOOLTIP_FROM_PIXELS_PER_CHARACTER > width;
  return messagesOf(problems) ?? (cutShort ? text : undefined);
}

interface Props {
  readonly position: number;
  readonly shown: ShownColumn;
  /** Undefined until it has been read. */
  readonly cell: CellView | undefined;
  readonly selected: boolean;
  readonly current: boolean;
  readonly match: boolean;
}

export function GridCell({ position, shown, cell, selected, current, match }: Props): VNode {
  const severity = worstOf(cell?.problems);
  return (
    <div
      {...columnProps(
        shown,
        position,
        shown.numeric && "numeric",
        current && "current",
        match && "match",
        changeClass(cell),
      )}
      role="gridcell"
      aria-selected={selected}
      aria-invalid={severity === "error" || undefined}
      title={cell && (describeChange(cell) ?? tooltipOf(cell, shown.width))}
    >
      {cell && (changedContent(cell) ?? contentOf(cell))}
      <NewProblemBadge cell={cell} />
      {severity && <SeverityIcon severity={severity} />}
    </div>
  );
}
