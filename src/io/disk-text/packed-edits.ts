/** Stores a list of edits compactly, for the undo history and the unsaved changes of a big file. */
import type { Edit } from "../../core/edits/edit";

/** Edits that are kept for long, in a third of the memory that as many objects take. */
export class PackedEdits {
  /** For each edit its start, its end, and where its text ends in `texts`. */
  private readonly offsets: Float64Array;
  private readonly texts: string;

  constructor(edits: readonly Edit[]) {
    this.offsets = new Float64Array(3 * edits.length);
    let [at, length] = [0, 0];
    for (const { start, end, text } of edits) {
      this.offsets[at++] = start;
      this.offsets[at++] = end;
      this.offsets[at++] = length += text.length;
    }
    this.texts = edits.map(({ text }) => text).join("");
  }

  unpack(): Edit[] {
    const { offsets, texts } = this;
    const edits: Edit[] = [];
    for (let at = 0; at < offsets.length; at += 3) {
      const text = texts.slice(at === 0 ? 0 : offsets[at - 1], offsets[at + 2]);
      edits.push({ start: offsets[at] ?? 0, end: offsets[at + 1] ?? 0, text });
    }
    return edits;
  }
}
