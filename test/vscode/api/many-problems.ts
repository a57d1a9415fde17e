import assert from "node:assert/strict";
import * as vscode from "vscode";
import { COLOR_RULES, diagnosticsOf, eventually, execute, expectProblems, openCsv, undo } from "./editor";
import { test } from "./runner";

const rowsOf = (count, color) => Array.from({ length: count }, (_, nth) => `A${nth},${color(nth)}\n`).join("");

test("past 1,000 problems, errors come first, the rest is counted, and the viewport is followed", async () => {
  const rows = rowsOf(6000, (nth) => (nth < 3000 ? "Noir" : "Gren"));
  const { document } = await openCsv(`sku,color\n${rows}`, COLOR_RULES);
  const count = (code) => diagnosticsOf(document).filter((each) => each.code?.value === code).length;
  await eventually(() => {
    const [errors, notes] = [count("unknown-value"), count("replaced-value")];
    assert.ok(errors > 850 && notes > 0);
    assert.equal(errors + notes, 999);
    const rest = [3000 - errors, 3000 - notes].map((left) => left.toLocaleString("en"));
    assert.ok(
      diagnosticsOf(document)[999].message.startsWith(`Not listed: ${rest[0]} more errors, ${rest[1]} more notes.`),
    );
  });

  vscode.window.activeTextEditor.revealRange(document.lineAt(5900).range, vscode.TextEditorRevealType.InCenter);
  await eventually(() => {
    const underlined = diagnosticsOf(document).slice(0, 500);
    assert.ok(underlined.some(({ range }) => range.start.line === 5900));
    assert.equal(count("unknown-value"), 999);
  });
});

test("Fix All makes 100,000 fixes as one undo step", async () => {
  const text = `sku,color\n${rowsOf(100_000, () => "Noir")}`;
  const { document } = await openCsv(text, COLOR_RULES);
  await execute("csvDrawer.fixAll");
  assert.ok(document.getText() === text.replaceAll("Noir", "Black"));
  await expectProblems(document, []);
  await undo(document);
  assert.ok(document.getText() === text);
});
