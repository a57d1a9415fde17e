/** The command that opens the Clean Up panel on the selected columns. */
import { signal } from "@preact/signals";
import type { Command } from "../controls/command";
import { focusSoon, panel } from "../state/controls";
import { block } from "../state/selection";

export const CLEAN_UP_ACTION = "clean-up-action";

/** The panel keeps these while the selection moves, as it does when the user looks at a row of the preview. */
export const cleanUpColumns = signal<readonly number[]>([1]);

export function cleanUpCommand(): Command {
  const run = (): void => {
    cleanUpColumns.value = block.value.columns;
    panel.value = "cleanUp";
    focusSoon(CLEAN_UP_ACTION);
  };
  return { title: "Clean Up…", run };
}
