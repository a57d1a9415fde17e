/**
 * How a cell is read before any rule sees it: as its importer would, without an escape prefix, and with synonyms and
 * either decimal mark resolved. Every rule that looks at the cell, from its own column or another, sees the same text.
 */
import { isPlainAscii, trimEdges } from "../text/characters";
import type { DecimalMark } from "../values/number";
import { cleanerOf } from "./clean";
import type { Comparison, Field } from "./model";

/** What a spreadsheet takes for the start of a formula, and exporters therefore escape. */
const FORMULA_START = /^[=+\-@\t\r]/;
const DECIMAL = /^[+-]?\d*[.,]\d+$/;

/** Undefined for a field whose cells are read as they stand. */
export function readerOf(field: Field, decimal: DecimalMark): ((value: string) => string) | undefined {
  const { escapePrefix, anyDecimalMark, synonyms } = field;
  if (escapePrefix === undefined && !anyDecimalMark && !synonyms) return undefined;
  const fold = folderOf(field.compareAs);
  const meanings = synonyms && new Map(Object.entries(synonyms).map(([word, meaning]) => [fold(word), meaning]));
  const otherMark = decimal === "." ? "," : ".";
  return (written) => {
    const rest =
      escapePrefix !== undefined && written.startsWith(escapePrefix) ? written.slice(escapePrefix.length) : "";
    const value = rest !== "" && FORMULA_START.test(rest) ? rest : written;
    if (anyDecimalMark && value.includes(otherMark) && DECIMAL.test(value)) return value.replace(otherMark, decimal);
    return meanings?.get(fold(value)) ?? value;
  };
}

export type Fold = (text: string) => string;

/** Gives equal texts for those that count as the same. */
export function folderOf(comparison: Comparison = "exact"): Fold {
  return FOLDS[comparison];
}

/** For values that must be unique. Two that `fix` would make equal clash already, so that cleaning adds no problem. */
export function keyFolderOf(field: Field | undefined, comparison = field?.compareAs): Fold {
  const [clean, fold] = [cleanerOf(field), folderOf(comparison)];
  return clean ? (text) => fold(unlessBlank(clean(text))) : fold;
}

function unlessBlank(text: string): string {
  return trimEdges(text) === "" ? "" : text;
}

const FOLDS: Readonly<Record<Comparison, Fold>> = {
  exact: (text) => text,
  lowercase: (text) => text.toLowerCase(),
  slug: (text) => wordsWithHyphens(text).replace(/^-|-$/g, "") || text,
};

function wordsWithHyphens(text: string): string {
  // The same result, several times as fast.
  if (isPlainAscii(text)) return text.toLowerCase().replace(/[^a-z0-9]+/g, "-");
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "-");
}
