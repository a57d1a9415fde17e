import type { Suspicion } from "../suspects/survey";
import type { Finding } from "./finding";
import { locate } from "./places";
import { replacementFixes } from "./replacements";

export function suspectValue(index: number, suspicion: Suspicion): Finding {
  const { message, replacements } = suspicion;
  return {
    code: "suspect-value",
    severity: "info",
    index,
    describe: ({ row }) => ({
      message,
      ...locate(row, index, suspicion),
      suggestions: replacements.map(({ value }) => value),
      fixes: () => replacementFixes(row, index, suspicion, replacements, replacements.length > 1),
    }),
  };
}
