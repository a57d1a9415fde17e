/** What a quick-fix may ask to have written to the rules. `rules-edits/` turns these requests into edits. */
import type { StatedFlavor } from "../syntax/flavor";
import type { ParamId } from "./dictionary";
import type { Decision, Dismissal, SkippedRow } from "./model";

/** Something to remember in a rules file, or in a dictionary that it names. */
export type RulesChange =
  | { readonly kind: "decide"; readonly field: string; readonly text: string; readonly decision: Decision }
  | { readonly kind: "add-alias"; readonly field: string; readonly id: ParamId; readonly alias: string }
  | { readonly kind: "add-param"; readonly field: string; readonly value: string }
  | {
      /** Makes offered rules apply to a file. */
      readonly kind: "adopt";
      readonly extends?: string | undefined;
      readonly recognize?: readonly (string | readonly string[])[] | undefined;
      /** The file's path from the rules file, to be added to `files`. */
      readonly path?: string | undefined;
      /** All the `headers` of each field whose column was renamed, with the new one last. */
      readonly headers: readonly { readonly field: string; readonly headers: readonly string[] }[];
    }
  | { readonly kind: "skip-row"; readonly row: SkippedRow }
  | { readonly kind: "dismiss"; readonly dismissal: Dismissal }
  | { readonly kind: "set-flavor"; readonly flavor: StatedFlavor }
  | {
      readonly kind: "assign-column";
      readonly index: number;
      /** The field that the column gets; null leaves it unchecked. */
      readonly field: string | null;
      /** The file's headers (none without a header row), and each column's field before the change. */
      readonly headers: readonly string[];
      readonly order: readonly (string | null)[];
    };
