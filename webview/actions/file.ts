/** Actions on the file as a whole. Each waits for the edits that were made before it. */
import type { Params } from "../../src/core/table/protocol";
import { counted } from "../../src/core/text/wording";
import { ask } from "../host/connection";
import { reshape, settled } from "../state/changes";
import { shownColumns } from "../state/columns";
import { showMessage } from "../state/status";

export async function runInHost(command: Params<"run">["command"]): Promise<void> {
  await settled();
  await ask("run", { command });
}

export async function exportView(): Promise<void> {
  await settled();
  await ask("export", { columns: shownColumns.value.map(({ column }) => column) });
}

export async function fixAll(): Promise<void> {
  const { count } = await reshape("fixAll", {});
  showMessage(
    count > 0
      ? `Applied ${counted(count, "safe fix", "safe fixes")}.`
      : "There is nothing that is safe to fix unasked.",
  );
}
