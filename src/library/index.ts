export { applyEdits } from "../core/edits/edit";
export { CsvError } from "../core/errors";
export { parseDocument } from "./document";
