/**
 * Remembers which of an editor's undo steps belong together. VS Code makes a step of every edit and cannot join them,
 * while text that is typed into a cell is written many times. The editor's stack cannot be read, so a step is
 * recognised by what it did to the text. A change that is not recognised is never taken for part of a group.
 */
import type { TextSource } from "../syntax/row-cursor";
import { detach } from "../text/characters";
import type { Edit } from "./edit";

export type UndoDirection = "undo" | "redo";

/** The stretch of text that a change touched: its length, and how it began, before and after. */
export interface TextStep {
  readonly start: number;
  readonly removed: number;
  readonly inserted: number;
  readonly before: string;
  readonly after: string;
}

interface GroupedStep extends TextStep {
  readonly group: object;
  /** It belongs with the step below it. */
  readonly continues: boolean;
}

const COMPARED_LENGTH = 256;
const MAX_STEPS = 20_000;

/** Describes the change that `apply` makes. Each of the `lists` refers to the text after those before it. */
export function observeStep(text: TextSource, lists: readonly (readonly Edit[])[], apply: () => void): TextStep {
  let [start, end, growth] = [Infinity, 0, 0];
  for (const edits of lists) {
    let grown = 0;
    for (const edit of edits) {
      start = Math.min(start, edit.start);
      end = Math.max(end, edit.end);
      grown += edit.text.length - (edit.end - edit.start);
    }
    end += grown;
    growth += grown;
  }
  const [removed, inserted] = [end - growth - start, end - start];
  const read = (length: number): string => detach(text.read(start, start + Math.min(length, COMPARED_LENGTH)));
  const before = read(removed);
  apply();
  return { start, removed, inserted, before, after: read(inserted) };
}

export class UndoGroups {
  /** The way to go on, while a group is only partly undone or redone. */
  unfinished: UndoDirection | undefined;
  /** The group of the last change, unless that was an undo or redo. */
  open: object | undefined;
  private readonly done: GroupedStep[] = [];
  private undone: GroupedStep[] = [];

  /** The group that a redo would bring back, as far as is known. */
  get nextRedo(): object | undefined {
    return this.undone.at(-1)?.group;
  }

  noteEdit(step: TextStep, group: object | undefined): void {
    if (group) this.done.push({ ...step, group, continues: group === this.open });
    if (this.done.length > MAX_STEPS) this.done.splice(0, MAX_STEPS / 2);
    this.open = group;
    this.undone = [];
    this.unfinished = undefined;
  }

  noteStep(direction: UndoDirection, step: TextStep): void {
    const [from, to] = direction === "undo" ? [this.done, this.undone] : [this.undone, this.done];
    const top = from.at(-1);
    this.open = this.unfinished = undefined;
    if (!top || !isSame(top, direction === "undo" ? inverseOf(step) : step)) return;
    from.pop();
    to.push(top);
    if (this.undone.at(-1)?.continues) this.unfinished = direction;
  }
}

function inverseOf({ start, removed, inserted, before, after }: TextStep): TextStep {
  return { start, removed: inserted, inserted: removed, before: after, after: before };
}

function isSame(a: TextStep, b: TextStep): boolean {
  return (["start", "removed", "inserted", "before", "after"] as const).every((key) => a[key] === b[key]);
}
