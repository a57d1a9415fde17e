/** The undo steps of a big file, and the unsaved edits that its hot-exit backup holds. */
import type { Edit } from "../../core/edits/edit";
import type { TextSource } from "../../core/syntax/row-cursor";
import { detach } from "../../core/text/characters";
import { PackedEdits } from "./packed-edits";
import { Snapshot } from "./snapshot";

/** Edits, or a whole new text. */
export type TextChange = PackedEdits | Snapshot;

/** One undo step. */
export interface UndoStep<Change = PackedEdits> {
  readonly forward: Change;
  readonly backward: Change;
}

/** The step that makes these sorted edits to the text. It can be paused at each `yield`. */
export function* undoStepFor(text: TextSource, edits: readonly Edit[]): Generator<undefined, UndoStep> {
  const inverse: Edit[] = [];
  let shift = 0;
  for (const { start, end, text: added } of edits) {
    // A copy, since a slice would keep its whole chunk in memory.
    inverse.push({ start: start + shift, end: start + shift + added.length, text: detach(text.read(start, end)) });
    shift += added.length - (end - start);
    yield;
  }
  const forward = new PackedEdits(edits);
  yield;
  return { forward, backward: new PackedEdits(inverse) };
}

/** The edits that turn the file on disk into the current text. */
export class PendingEdits {
  private made: TextChange[] = [];

  get isEmpty(): boolean {
    return this.made.length === 0;
  }

  /** If the edits undo the last ones, both are dropped. */
  add(edits: TextChange, takesBack?: TextChange): void {
    if (takesBack && this.made.at(-1) === takesBack) this.made.pop();
    else this.made.push(edits);
  }

  clear(): void {
    this.made = [];
  }

  /** The text that `list` applies to, unless that is the file's. */
  get base(): Snapshot | undefined {
    return this.made.findLast((change) => change instanceof Snapshot);
  }

  list(): Edit[][] {
    const since = this.made.slice(this.made.findLastIndex((change) => change instanceof Snapshot) + 1);
    return since.filter((change) => change instanceof PackedEdits).map((edits) => edits.unpack());
  }
}
