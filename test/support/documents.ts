import type { CheckOptions } from "../../src/core/checking/row-checker";
import { RowStream } from "../../src/core/checking/row-stream";
import { ChunkedText } from "../../src/core/document/chunked-text";
import { CsvDocument } from "../../src/core/document/csv-document";
import { fixesFor, safeFixes } from "../../src/core/document/document-fixes";
import { allDiagnoses } from "../../src/core/document/marked-rows";
import { applyEdits } from "../../src/core/edits/edit";
import { readRules } from "../../src/core/rules/read-rules";

/** Rules from a rules file's content, which must have no error. */
export function rulesOf(content: object) {
  const { rules, faults } = readRules(content);
  const error = faults.find(({ severity }) => severity === "error");
  if (error) throw new Error(error.message);
  return rules;
}

export function documentOf(text: string, rules?: object, options: CheckOptions = {}) {
  return new CsvDocument(ChunkedText.of(text), { rules: rules && rulesOf(rules), ...options });
}

export function problemsIn(document: CsvDocument) {
  return [...allDiagnoses(document)].map((diagnosis) => diagnosis.toProblem());
}

export function problemsOf(text: string, rules?: object, options?: CheckOptions) {
  return problemsIn(documentOf(text, rules, options));
}

/** Each problem as `row:column code`. */
export function summaryOf(text: string, rules?: object, options?: CheckOptions) {
  return problemsOf(text, rules, options).map(({ row, column, code }) => `${row ?? "-"}:${column ?? "-"} ${code}`);
}

/** The fixes of the first problem with this code. */
export function fixesOf(text: string, code: string, rules?: object, options?: CheckOptions) {
  const document = documentOf(text, rules, options);
  const diagnosis = [...allDiagnoses(document)].find((found) => found.code === code);
  if (!diagnosis) throw new Error(`There is no ${code} problem.`);
  return fixesFor(document, diagnosis);
}

/** The text after each edit fix of that problem, by title. */
export function resultsOf(text: string, code: string, rules?: object, options?: CheckOptions) {
  const edits = fixesOf(text, code, rules, options).filter((fix) => fix.kind === "edit");
  return Object.fromEntries(edits.map((fix) => [fix.title, applyEdits(text, fix.edits)]));
}

export function fixSafely(text: string, rules?: object, options?: CheckOptions) {
  const edits = [...safeFixes(documentOf(text, rules, options))].flatMap((fix) => fix.edits);
  return applyEdits(text, edits);
}

export async function streamedProblems(pieces: readonly string[], options: CheckOptions = {}) {
  const stream = await RowStream.open(
    (async function* () {
      yield* pieces;
    })(),
    options,
  );
  const diagnoses = [...stream.fileDiagnoses];
  do while (stream.next()) diagnoses.push(...stream.keep().diagnoses);
  while (await stream.fill());
  return { problems: diagnoses.map((diagnosis) => diagnosis.toProblem()), totals: stream.totals };
}
