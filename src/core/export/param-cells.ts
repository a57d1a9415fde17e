import type { ListRules } from "../rules/model";
import { tokenize } from "../rules/tokens";
import { escapeItem } from "../values/list";

/** How a param cell is exported: as the file spells it, or with the dictionary's values or ids for its tokens. */
export type ParamStyle = "text" | "values" | "ids";

/** Ignored and repeated tokens drop out. An unknown one stays as it is, so that the import fails rather than loses it. */
export function canonicalCell(cell: string, list: ListRules, style: "values" | "ids"): string {
  return tokenize(cell, list)
    .filter(({ state }) => state !== "ignored")
    .map(({ param, text }) => escapeItem(String((style === "ids" ? param?.id : param?.value) ?? text), list))
    .join(list.delimiters[0] ?? "");
}
