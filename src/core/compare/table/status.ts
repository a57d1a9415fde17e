/** What the table says about a comparison besides its rows: the summary, the banners, and what cannot be done in it. */
import { problemView } from "../../table/row-view";
import type { Banner, FileStatus } from "../../table/table-host";
import { counted } from "../../text/wording";
import { describeColumns, describeCounts, describeLimits, describeNewProblems } from "../summary";
import type { Snapshot } from "./snapshot";

export const ONLY_IN_TABLE = "A comparison only takes cells and rows back. For anything else, open the file's table.";

/** More banners would leave no room for the rows. */
const MAX_PROBLEMS = 3;

/** These would act on the merged rows, or on the rules by the merged columns. */
const UNAVAILABLE: FileStatus["unavailable"] = {
  applyFix: ONLY_IN_TABLE,
  export: ONLY_IN_TABLE,
  readField: ONLY_IN_TABLE,
  readMissing: ONLY_IN_TABLE,
  readProfile: ONLY_IN_TABLE,
  readRowRanges: ONLY_IN_TABLE,
  replaceMissing: ONLY_IN_TABLE,
  setField: ONLY_IN_TABLE,
  setHeaderRow: ONLY_IN_TABLE,
};

/** `own` is the status of the new file. */
export function comparisonStatus(own: FileStatus, snapshot: Snapshot | undefined): FileStatus {
  const status = { ...own, readOnly: ONLY_IN_TABLE, unavailable: UNAVAILABLE, diagnoses: [], summary: null };
  if (!snapshot) return status;
  const { comparison, tally } = snapshot;
  const text = `${describeCounts(comparison)}. ${describeNewProblems(comparison, tally)}`;
  return {
    ...status,
    summary: { text, level: tally.newProblems > 0 ? "error" : "unchecked" },
    banners: [...own.banners, ...bannersOf(snapshot)],
  };
}

function bannersOf({ comparison }: Snapshot): Banner[] {
  const { fileProblems, oldFile, file } = comparison;
  const banners: Omit<Banner, "actions">[] = fileProblems
    .slice(0, MAX_PROBLEMS)
    .map(problemView)
    .map(({ severity, message }) => ({ severity, message: `New: ${message}` }));
  const more = fileProblems.length - MAX_PROBLEMS;
  if (more > 0)
    banners.push({ severity: "info", message: `And ${counted(more, "more new problem")} outside the data.` });
  const notes = [...describeColumns(comparison), ...describeLimits(comparison)];
  const severity = oldFile.mayHaveLostData || file.mayHaveLostData ? "warning" : "info";
  if (notes.length > 0) banners.push({ severity, message: notes.join(" ") });
  return banners.map((banner) => ({ ...banner, actions: [] }));
}
