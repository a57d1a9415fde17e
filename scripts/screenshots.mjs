// npm run screenshots: takes the pictures in media/ from the packaged extension, on the example feed.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installDependencies, projectRoot } from "./project.mjs";
import { writeVsix } from "./vsix.mjs";

installDependencies();
const { launchVsCode } = await import("./vscode/launch.mjs");

const settings = {
  "breadcrumbs.enabled": false,
  "workbench.activityBar.location": "hidden",
  "window.commandCenter": false,
  "editor.links": false,
  "editor.cursorBlinking": "solid",
  "editor.occurrencesHighlight": "off",
};

const scenes = {
  async problems(vscode) {
    await vscode.openFile("products.csv");
    await vscode.page.locator(".squiggly-error").first().waitFor();
    await vscode.problems();
    await vscode.goTo(4, 44);
    await vscode.page.locator(".statusbar").getByText("Row 4, Column 6").waitFor();
  },

  async "quick-fix"(vscode) {
    await vscode.runCommand("View: Toggle Panel Visibility");
    await vscode.goTo(4, 44);
    await vscode.quickFixes();
  },

  async table(vscode) {
    const table = await vscode.openTable("products.csv");
    await table.getByRole("button", { name: /^Unknown Values/ }).click();
    await table.getByRole("tabpanel").getByText("Terracotta").first().waitFor();
  },

  async "rules-panel"(vscode) {
    const table = vscode.table();
    await table.getByRole("columnheader", { name: "Price" }).click({ button: "right" });
    await table.getByRole("menuitem", { name: "Edit Rules…" }).click();
    await table.getByRole("textbox", { name: "Maximum", exact: true }).fill("40");
    await table.getByText("would fail").waitFor();
  },

  async rules(vscode) {
    await vscode.openFile("products.csvrules.json");
    await vscode.page.locator(".view-line .mtk3, .view-line .mtk5").first().waitFor();
  },
};

/** Each scene's window. The pictures ship with the extension, so none is larger than it must be. */
const sizes = {
  problems: [1000, 520],
  "quick-fix": [900, 460],
  table: [1280, 730],
  "rules-panel": [1100, 780],
  rules: [1000, 500],
};

const folder = mkdtempSync(join(tmpdir(), "csv-drawer-screenshots-"));
const vsix = join(folder, "csv-drawer.vsix");
writeVsix(vsix);
const copy = join(projectRoot, "examples/feed");
const vscode = await launchVsCode({ packages: [vsix], copy, settings });
try {
  await vscode.runCommand("View: Toggle Primary Side Bar Visibility");
  for (const [name, arrange] of Object.entries(scenes)) {
    const [width, height] = sizes[name];
    await vscode.page.setViewportSize({ width, height });
    await arrange(vscode);
    await vscode.page.mouse.move(0, 0);
    // The title bar holds the temporary folder's name.
    const { height: top } = await vscode.page.locator(".part.titlebar").boundingBox();
    const clip = { x: 0, y: top, width, height: height - top };
    await vscode.page.screenshot({ path: join(projectRoot, `media/${name}.png`), clip, animations: "disabled" });
    await vscode.press("Escape");
    console.log(`Wrote media/${name}.png`);
  }
} finally {
  await vscode.close();
  rmSync(folder, { recursive: true });
}
