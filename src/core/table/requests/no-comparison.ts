/** Refuses a comparison's requests in a table that shows one file. `core/compare/table` answers them in a comparison. */
import type { ComparisonRequests } from "../comparison-protocol";
import { Refused } from "../refused";

function refuse(): never {
  throw new Refused("unavailable", "This table compares no files.");
}

export const NO_COMPARISON: Readonly<Record<keyof ComparisonRequests<never, never>, () => never>> = {
  filterChanges: refuse,
  findChange: refuse,
  takeBack: refuse,
  runComparison: refuse,
};
