// In an untrusted workspace, and beside an extension that sets languages of its own, as Rainbow CSV does.
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, test } from "vitest";
import { packFolder } from "../../../scripts/vsix.mjs";
import { useVsCode } from "../harness";
import { userCase } from "../table-driver";

const LANGUAGES = ["csv (semicolon)", "dynamic csv"];

const outside = mkdtempSync(join(tmpdir(), "csv-drawer-outside-"));
afterAll(() => rmSync(outside, { recursive: true }));
const standIn = {
  publisher: "mechatroner",
  name: "rainbow-csv",
  version: "0.0.0",
  engines: { vscode: "^1.100.0" },
  contributes: { languages: LANGUAGES.map((id) => ({ id, aliases: [id] })) },
};
writeFileSync(join(outside, ".vscodeignore"), "");
writeFileSync(join(outside, "package.json"), JSON.stringify(standIn));
packFolder(outside, join(outside, "stand-in.vsix"), "--skip-license");

const vscode = await useVsCode({ restricted: true, packages: [join(outside, "stand-in.vsix")] });
afterEach(() => vscode.closeAll());

test("R36: problems and the table stay when the language changes", async () => {
  const { fileName, text } = userCase("R36");
  for (const [nth, language] of LANGUAGES.entries()) {
    vscode.write(nth + fileName, text);
    await vscode.openFile(nth + fileName);
    await vscode.setLanguage(language);
    await expect.poll(() => vscode.problems()).toMatchObject([{ code: "column-count", line: 4 }]);
    // The other extension colours the columns.
    expect(await vscode.activeGroup.locator(".view-line [class*=TextEditorDecorationType]").count()).toBe(0);

    await vscode.activeGroup.getByRole("button", { name: /Open Table(?! to)/ }).click();
    await expect
      .poll(() => vscode.table().locator('[role=gridcell][data-column="2"]').allTextContents())
      .toEqual([expect.stringMatching(/^Unit 4\W+Mill Lane$/), "Quay Road", "Pier 9"]);
    await vscode.closeAll();
  }
});

test("untrusted rules read inside the workspace, and outside it only once it is trusted", async () => {
  const secret = join(outside, "words.json");
  writeFileSync(secret, '["Secret"]');
  symlinkSync(secret, vscode.path("link.json"));
  const dictionaries = { inside: "inside.json", outside: secret, linked: "link.json" };
  const fields = Object.entries(dictionaries).map(([name, params]) => ({ name, type: "param", params }));
  vscode.write("inside.json", '["Green"]');
  vscode.write("x.csvrules.json", JSON.stringify({ fields }));
  vscode.write("x.csv", "inside,outside,linked\nGren,Secrit,Secrit\n");
  await vscode.openFile("x.csv");

  const messages = async () => (await vscode.problems()).map(({ message }) => message);
  await expect
    .poll(messages)
    .toEqual([
      '"Gren" is not a known inside. Did you mean "Green"?',
      expect.stringMatching(/^Cannot read words.json. An untrusted workspace/),
      expect.stringMatching(/^Cannot read link.json. An untrusted workspace/),
    ]);

  await vscode.runCommand("Workspaces: Manage Workspace Trust");
  await vscode.page.getByRole("button", { name: /^Trust(,|$)/ }).click();
  await expect
    .poll(messages)
    .toEqual(["Green", "Secret", "Secret"].map((word) => expect.stringContaining(`Did you mean "${word}"?`)));
});
