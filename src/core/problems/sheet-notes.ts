/** The problems that reading a workbook's sheet has noted, such as `missing-result` and `hidden-rows`. */
import type { Layout } from "../layout/layout";
import { Diagnosis } from "./diagnosis";

/** None has a span, since the text does not show what they are about. */
export function sheetDiagnoses({ flavor: { sheet }, fields }: Layout): Diagnosis[] {
  return (sheet?.notes ?? []).map(({ code, severity, message, cell = { index: -1 } }) => {
    const subject = { code, severity, ...cell, field: fields[cell.index]?.name, sheet: sheet?.name };
    return new Diagnosis(subject, undefined, () => ({ message, span: { start: 0, end: 0 } }));
  });
}
