/** What the checks know of a text that was made from a workbook's sheet. It travels in the text's flavor. */

export interface SheetOrigin {
  readonly name: string;
  /** The workbook's other sheets with cells, which were not read. */
  readonly otherSheets: readonly string[];
  readonly notes: readonly SheetNote[];
}

/** Something about the sheet that its text cannot show. */
export interface SheetNote {
  readonly code: string;
  readonly severity: "warning" | "info";
  /** It names its place. */
  readonly message: string;
  /** Left out for a note on the whole sheet. */
  readonly cell?: { readonly row: number; readonly index: number };
}
