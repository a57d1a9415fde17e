import { join } from "node:path";
import { afterAll, afterEach, inject } from "vitest";
import { launchVsCode } from "../../scripts/vscode/launch.mjs";
import { projectRoot } from "../support/shared";

/** One VS Code for a test file, with the packaged extension. A failed test leaves a screenshot in reports/. */
export async function useVsCode({ vsix = inject("vsix"), ...options } = {}) {
  const vscode = await launchVsCode({ ...options, packages: [vsix, ...(options.packages ?? [])] });
  afterEach(async ({ task }) => {
    if (task.result?.state !== "fail") return;
    await vscode.screenshot(join(projectRoot, "reports", `${task.name.replace(/\W+/g, "-").slice(0, 80)}.png`));
  });
  afterAll(() => vscode.close());
  return vscode;
}
