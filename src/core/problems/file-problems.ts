/** The problems of a file's columns, which belong to no row: `missing-column`, `present` and `column-order`. */
import type { Layout } from "../layout/layout";
import { columnOrder } from "./column-order";
import type { Diagnosis } from "./diagnosis";
import { missingColumns } from "./missing-column";

/** The problems that belong to no row. Those of the encoding are left to whoever decoded the file. */
export function fileDiagnoses(layout: Layout): Diagnosis[] {
  return [...missingColumns(layout), ...columnOrder(layout)];
}
