/** The undo steps of a big file, and the unsaved edits that its hot-exit backup holds. */
import type { Edit } from "../../core/edits/edit";
import type { TextSource } from "../../core/syntax/row-cursor";
import { detach } from "../../core/text/characters";
import { PackedEdits } from "./packed-edits";

/** One undo step. */
export interface UndoStep {
  readonly forward: PackedEdits;
  readonly backward: PackedEdits;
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
  private made: PackedEdits[] = [];

  get isEmpty(): boolean {
    return this.made.length === 0;
  }

  /** If the edits undo the last ones, both are dropped. */
  add(edits: PackedEdits, takesBack?: PackedEdits): void {
    if (takesBack && this.made.at(-1) === takesBack) this.made.pop();
    else this.made.push(edits);
  }

  clear(): void {
    this.made = [];
  }

  list(): Edit[][] {
    return this.made.map((edits) => edits.unpack());
  }
}
