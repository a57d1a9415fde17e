/** The public `applyEdits`: the core's, with its arguments checked. */
import { applyEdits as applyUnchecked, type Edit } from "../core/edits/edit";
import { checkValue } from "./arguments";

/** The text with the edits made. Their offsets all refer to `text`. Throws if they overlap or lie outside it. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  checkValue("The text", text, ["a string"]);
  checkEdits(edits);
  return applyUnchecked(text, edits);
}

export function checkEdits(edits: readonly Edit[]): void {
  checkValue("The edits", edits, ["a list"]);
  for (const edit of edits) {
    checkValue("An edit", edit, ["an object"]);
    checkValue("An edit's text", edit.text, ["a string"]);
  }
}
