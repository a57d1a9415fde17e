import type { Field } from "../rules/model";
import { trimEdges } from "../text/characters";
import type { CellView } from "./view-model";

type Label = Pick<CellView, "label" | "link">;

const OPENABLE = /^(?:https?:\/\/[^\s/?#]|mailto:\S)\P{Cc}*$/iu;

/** Only http, https and mailto addresses may open. */
export function isOpenable(address: string): boolean {
  return OPENABLE.test(address);
}

/** What is drawn in place of a cell's text. An address that may not open is drawn as it is, so it can be seen. */
export function labelOf(text: string, display: Field["display"], textLength: number): Label {
  if (display === undefined) return {};
  if (display === "text") return shortened(text, textLength);
  const link = trimEdges(text);
  if (!isOpenable(link)) return {};
  return { link, label: display === "link" ? "Link" : lastSegmentOf(link) };
}

/** The first `length` UTF-16 units, or one fewer rather than half a character. */
export function clip(text: string, length: number): string {
  return text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length - 1 : length);
}

function shortened(text: string, length: number): Label {
  if (text.length <= length) return {};
  const characters = Array.from(text.slice(0, 2 * length + 1));
  return characters.length > length ? { label: `${characters.slice(0, length).join("")} ...` } : {};
}

function lastSegmentOf(address: string): string {
  const [path = ""] = address.split(/[?#]/, 1);
  return path.split("/").findLast((segment) => segment !== "") ?? address;
}
