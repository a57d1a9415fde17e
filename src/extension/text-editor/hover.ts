/**
 * Explains the cell under the mouse: the hover, and Go to Definition for its token. Text from the file is never read as
 * Markdown.
 */
import * as vscode from "vscode";
import { RULES } from "../../core/rules/laravel/rule-string";
import type { Field } from "../../core/rules/model";
import type { Token } from "../../core/rules/tokens";
import { counted, formatCount, makeVisible, quoteValue } from "../../core/text/wording";
import { CSV_DOCUMENTS, type OpenFiles } from "../files/open-files";
import { rangeBetween, rangeIn } from "../support/ranges";
import { cellAtPosition, type CellAtPosition } from "./cell-at";

/** Names the column under the mouse, with its rules and what its token stands for. */
export function registerHover(files: OpenFiles): vscode.Disposable {
  return vscode.languages.registerHoverProvider(CSV_DOCUMENTS, {
    async provideHover(document, position, cancellation) {
      const at = await cellAtPosition(files, document, position, cancellation);
      if (!at || !["data", "header"].includes(at.checked.row.kind)) return undefined;
      return new vscode.Hover(describe(at), rangeIn(at.checked.row, at.token?.written ?? at.cell));
    },
  });
}

function describe({ checked: { layout, row }, index, token }: CellAtPosition): vscode.MarkdownString {
  const field = layout.fields[index];
  const place = `row ${formatCount(row.number)}, column ${formatCount(index + 1)}`;
  const text = new vscode.MarkdownString("**");
  text.appendMarkdown(`${literal(layout.labelOf(index).trim())}** · ${place}\n\n`);
  const meaning = token && row.kind === "data" ? meaningOf(token) : undefined;
  if (meaning) text.appendMarkdown(`${literal(meaning)}\n\n`);
  for (const rule of field ? rulesOf(field) : []) text.appendMarkdown(`- ${literal(rule)}\n`);
  return text;
}

/** `appendText` would still let an address become a link, and keeps lines from wrapping. */
function literal(text: string): string {
  return makeVisible(text).replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

function meaningOf({ text, state, param, decision }: Token): string | undefined {
  if (state === "ignored" && decision?.kind !== "replace") {
    return decision
      ? `The rules ${decision.kind} ${quoteValue(text)}.`
      : `${quoteValue(text)} is already in this cell.`;
  }
  if (!param) return undefined;
  const entry = `${quoteValue(String(param.value))}, id ${param.id}`;
  if (state === "replaced") return `${quoteValue(text)} is replaced with ${entry}.`;
  return text === String(param.value) ? entry : `${quoteValue(text)} stands for ${entry}.`;
}

function rulesOf({ required, list, rules, default: fallback }: Field): string[] {
  const known = list?.dictionary ? ` out of ${counted(list.dictionary.params.length, "known value")}` : "";
  const separators = list?.delimiters.map(quoteValue).join(" or ");
  const written = rules
    .filter(({ name }) => name !== "required")
    .map(({ name, params }) => {
      const summary = RULES.get(name)?.summary;
      return `${name}${params.length > 0 ? `:${params.join(",")}` : ""}${summary ? ` — ${summary}` : ""}`;
    });
  return [
    required && "Required",
    list && (separators ? `A list${known}, separated by ${separators}` : `One value${known}`),
    ...written,
    fallback !== undefined && `Default: ${quoteValue(fallback)}`,
  ].filter((line) => typeof line === "string");
}

/** Leads from a token to its dictionary entry. */
export function registerDefinition(files: OpenFiles): vscode.Disposable {
  return vscode.languages.registerDefinitionProvider(CSV_DOCUMENTS, {
    async provideDefinition(document, position, cancellation): Promise<vscode.LocationLink[]> {
      const at = await cellAtPosition(files, document, position, cancellation);
      const field = at?.checked.fieldAt(at.index);
      if (!at?.token?.param || !field) return [];
      const place = at.file.rules.locate(field.name, at.token.param.id);
      if (place?.file === undefined) return [];
      const originSelectionRange = rangeIn(at.checked.row, at.token.written);
      const targetRange = rangeBetween(place.from, place.to);
      return [{ originSelectionRange, targetUri: vscode.Uri.parse(place.file), targetRange }];
    },
  });
}
