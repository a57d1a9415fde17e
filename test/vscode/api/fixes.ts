import assert from "node:assert/strict";
import {
  actionsAt,
  COLOR_RULES,
  execute,
  expectProblems,
  openCsv,
  quickFix,
  replace,
  runAction,
  undo,
  withSettings,
} from "./editor";
import { test } from "./runner";

const FEED = 'sku,color\nA1,"Black; Gren"\nA2,Gren\nA3,Noir\n';

test("an unknown value offers every kind of fix, the likeliest first", async () => {
  const { document } = await openCsv(FEED, COLOR_RULES);
  const actions = await actionsAt(document, "Gren");
  assert.deepEqual(
    actions.map(({ title }) => title),
    [
      'Replace with "Green"',
      'Replace all 2 "Gren" in this column with "Green"',
      "Choose from the dictionary…",
      'Remove "Gren"',
      'Always replace "Gren" with "Green"',
      'Ignore "Gren"',
      'Add "Gren" as an alias of "Green"',
      'Add "Gren" to the dictionary',
      "Show in Table",
    ],
  );
  assert.equal(actions[0].isPreferred, true);
  assert.deepEqual(await actionsAt(document, "sku"), []);
});

for (const [title, expected] of [
  ['Replace with "Green"', FEED.replace("Gren", "Green")],
  [/^Replace all/, FEED.replaceAll("Gren", "Green")],
  ['Remove "Gren"', FEED.replace("; Gren", "")],
]) {
  test(`${title} changes only what it must, in one undo step`, async () => {
    const { folder, document } = await openCsv(`\uFEFF${FEED}`, COLOR_RULES);
    await quickFix(document, "Gren", title);
    await document.save();
    assert.equal(folder.read("x.csv"), `\uFEFF${expected}`);
    await undo(document);
    assert.equal(document.getText(), FEED);
  });
}

test("an empty required cell takes the default or the value above", async () => {
  const rules = { fields: [{ name: "stock", rules: "required|integer", default: "0" }] };
  const { document } = await openCsv("sku,stock\nA1,5\nA2,\nA3,\n", rules);
  await quickFix(document, ",\n", /above/);
  await quickFix(document, ",\n", /default/);
  assert.equal(document.getText(), "sku,stock\nA1,5\nA2,5\nA3,0\n");
});

test("a short row, empty extra cells and an unclosed quote are mended", async () => {
  const { document } = await openCsv('sku,name,size\nA1,Mug\nA2,Jug,2,,\nA3,"Cup,3\nA4,Pan,4\nA5,Pot,5\n');
  for (const text of ["A1", ",,", "Cup"]) await runAction((await actionsAt(document, text))[0]);
  await expectProblems(document, []);
  assert.match(document.getText(), /^sku,name,size\nA1,Mug,\nA2,Jug,2\nA3,"?Cup"?,3\nA4,Pan,4\nA5,Pot,5\n$/);
});

test("a fix that was offered for older text is refused", async () => {
  const { document } = await openCsv(FEED, COLOR_RULES);
  const [single, all] = await actionsAt(document, "Gren");
  await replace(document, "A1", "A100");
  await runAction(single);
  await runAction(all);
  assert.equal(document.getText(), FEED.replace("A1", "A100"));
});

test("Fix All makes the safe fixes and leaves the guesses", async () => {
  const { document } = await openCsv(`${FEED}A4,Noir,,\n`, COLOR_RULES);
  await execute("csvDrawer.fixAll");
  assert.equal(document.getText(), `${FEED.replace("Noir", "Black")}A4,Black\n`);
  await undo(document);
  assert.equal(document.getText(), `${FEED}A4,Noir,,\n`);
});

test("source.fixAll.csvDrawer runs on save", () =>
  withSettings({ "editor.codeActionsOnSave": { "source.fixAll.csvDrawer": "explicit" } }, async () => {
    const { folder, document } = await openCsv(FEED, COLOR_RULES);
    await replace(document, "A1", "B1");
    await execute("workbench.action.files.save");
    assert.equal(folder.read("x.csv"), FEED.replace("A1", "B1").replace("Noir", "Black"));
  }));

test("a read-only file is not edited", () =>
  withSettings({ "files.readonlyInclude": { "**/x.csv": true } }, async () => {
    const { document } = await openCsv(FEED, COLOR_RULES);
    await execute("csvDrawer.fixAll");
    assert.equal(document.getText(), FEED);
    assert.ok(!(await actionsAt(document, "Gren")).some(({ title }) => title.startsWith("Replace")));
  }));
