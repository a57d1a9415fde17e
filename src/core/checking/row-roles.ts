/** Joins the two tests that RowChecker makes of a data row's role. */
import type { Layout } from "../layout/layout";
import { NonDataRowFinder } from "../problems/non-data-row";
import { SkippedRows } from "./skipped-rows";

export class RowRoles extends NonDataRowFinder {
  readonly isSkipped: SkippedRows["isSkipped"];
  readonly skips: SkippedRows["skips"];

  constructor(layout: Layout) {
    super(layout);
    const skipped = new SkippedRows(layout);
    this.isSkipped = skipped.isSkipped.bind(skipped);
    this.skips = skipped.skips;
  }
}
