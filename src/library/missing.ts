/** `doc.missing`: a document's missing values, with their decisions as a rules file would hold them. */
import type { CsvDocument } from "../core/document/csv-document";
import { CsvError } from "../core/errors";
import { type FieldMissings, missingsByField } from "../core/html/missing-selects";
import type { DecisionEntry } from "../core/rules/file/schema";
import type { Decision } from "../core/rules/model";
import { formatCount } from "../core/text/wording";
import { finishIndexing } from "./document-rows";

export interface MissingValue {
  /** The field's name. */
  readonly field: string;
  readonly text: string;
  readonly count: number;
  /** Where it first occurs. */
  readonly row: number;
  /** As `missings` would hold it: 0 if there is none, `{ replace: id }`, `{ ignore: true }` or `{ remove: true }`. */
  readonly decision: DecisionEntry;
}

/** A word that the dictionary knows is not missing, even if it is ignored. */
export function missingValuesOf(document: CsvDocument): MissingValue[] {
  return fieldMissingsOf(document).flatMap(({ field, values }) =>
    values
      .filter(({ text, decision }) => decision.kind === "replace" || !field.list?.dictionary?.find(text))
      .map(({ text, count, row, decision }) => ({ field: field.name, text, count, row, decision: entryOf(decision) })),
  );
}

export function fieldMissingsOf(document: CsvDocument): FieldMissings[] {
  const { values, isComplete } = finishIndexing(document).missingValues();
  if (isComplete) return missingsByField(document.layout, values);
  throw new CsvError(`There are over ${formatCount(values.length)} distinct missing values, too many to list.`);
}

export function entryOf(decision: Decision): DecisionEntry {
  if (decision.kind === "replace") return { replace: decision.id };
  return decision.kind === "undecided" ? 0 : { [decision.kind]: true };
}
