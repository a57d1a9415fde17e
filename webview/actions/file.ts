/** Actions on the file as a whole. Each waits for the edits that were made before it. */
import type { Params } from "../../src/core/drawer/protocol";
import { counted } from "../../src/core/text/wording";
import { ask } from "../host/connection";
import { inTurn, reshape, settled } from "../state/changes";
import { shownColumns } from "../state/columns";
import { say } from "../state/status";

export async function runInHost(command: Params<"run">["command"]): Promise<void> {
  await settled();
  await ask("run", { command });
}

/** For the keys that must take effect between the edits before them and those after. */
export const runInTurn = (command: "undo" | "redo"): Promise<unknown> => inTurn(() => ask("run", { command }));

export async function exportView(): Promise<void> {
  await settled();
  await ask("export", { columns: shownColumns.value.map(({ column }) => column) });
}

export async function fixAll(): Promise<void> {
  const { count } = await reshape("fixAll", {});
  say(
    count > 0
      ? `Applied ${counted(count, "safe fix", "safe fixes")}.`
      : "There is nothing that is safe to fix unasked.",
  );
}
