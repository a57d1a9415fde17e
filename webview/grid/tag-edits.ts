/** Adds or removes one token in the text of a list cell, and leaves the rest as it was typed. */
import type { Edit } from "../../src/core/edits/edit";
import type { TagView } from "../../src/core/table/view-model";

type Span = Pick<TagView, "start" | "end">;

/** What stands between the first two tags, such as "; ". */
export function separatorIn(text: string, [first, second]: readonly Span[] = []): string | undefined {
  return first && second ? text.slice(first.end, second.start) : undefined;
}

/** Takes a tag out, with one of the separators beside it. */
export function removal(tags: readonly Span[], index: number): Edit {
  const { start = 0, end = 0 } = tags[index] ?? {};
  const next = tags[index + 1];
  return next ? { start, end: next.start, text: "" } : { start: tags[index - 1]?.end ?? start, end, text: "" };
}

/** Puts in a new tag at the caret, or after the tag that the caret touches. */
export function addition(tags: readonly Span[], caret: number, value: string, separator: string): Edit {
  const touched = tags.find(({ start, end }) => caret >= start && caret <= end);
  const at = touched?.end ?? caret;
  return { start: at, end: at, text: touched ? separator + value : value };
}
