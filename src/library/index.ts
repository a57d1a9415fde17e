/** The package's public API. Everything here is permanent once released, and test/package/api.test.ts pins it. */
import { setFastText } from "../core/text/text-page";
import { FAST_TEXT } from "../io/fast-text";

setFastText(FAST_TEXT);

export { CsvError } from "../core/errors";
export { NAMED_FLAVORS as flavors } from "../core/syntax/named-flavors";
export { diffCsv } from "./diff";
export { parseDocument, readDocument } from "./document";
export { applyEdits } from "./edits";
export { fixFile } from "./fix-file";
export { readCsv } from "./reader";
export { ProblemError } from "./record";
export { formatCsv } from "./row-formatter";
export { paramField, textField } from "./rules";
export { findRules, loadRules } from "./rules-files";
export { parseSections } from "./sections";
export { createWriter, writeCsv } from "./writer";

export type { Diff } from "../core/compare/diff";
export type { ParamCell, Row, RowCell, RowToken, TextCell, UncheckedCell } from "../core/export/result-row";
export type { Edit } from "../core/edits/edit";
export type { Problem } from "../core/problems/diagnosis";
export type { FieldEntry, RulesFile } from "../core/rules/file/schema";
export type { Flavor } from "../core/syntax/flavor";
export type { DiffOptions } from "./diff";
export type { DocumentOptions, ParsedDocument } from "./document";
export type { Choices, Drawer, DrawOptions } from "./drawer";
export type { FixFileOptions, FixOptions } from "./fix-file";
export type { FlavorInput } from "./flavor";
export type { MissingValue } from "./missing";
export type { Head } from "./read-pass";
export type { ReadOptions } from "./read-options";
export type { Processor, Reader, RecordCounts } from "./reader";
export type { CsvRecord } from "./record";
export type { FormatOptions } from "./row-formatter";
export type { LoadedRules, RulesInput } from "./rules";
export type { SectionHandler, SectionOptions, SectionParser } from "./sections";
export type { Source } from "./source";
export type { Summary } from "./summary";
export type { Target } from "./target";
export type { WriteOptions, Writer } from "./writer";
