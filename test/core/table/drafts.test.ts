import { describe, expect, test } from "vitest";
import { applyEdits, editsBetween } from "../../../src/core/edits/edit";
import { observeStep, UndoGroups } from "../../../src/core/edits/undo-groups";
import { block, openTable } from "../../support/table";

const HEADER = { header: 1 };

/** Writes each value in turn, as one draft. */
async function typeInto(page, row, column, ...values) {
  let result;
  for (const value of values)
    result = await page.edit("setCell", { row, column, value, draft: { id: 1, isEarly: true } });
  return result;
}

describe("a draft", () => {
  test.each([
    ["quotes", "a,b\n1,2\n", 2, ["x,", "x"], "a,b\n1,x\n"],
    ["padding", "a,b\n1,2\n3\n", 3, ["x", ""], "a,b\n1,2\n3\n"],
    ["a row", "a,b\n1,2", "new", ["x", ""], "a,b\n1,2"],
  ])("leaves no %s behind from its half-typed text", async (_, text, row, values, expected) => {
    const page = await openTable(text, undefined, HEADER);
    await typeInto(page, row, 2, ...values);
    expect([page.file.text, page.file.undoSteps]).toEqual([expected, 1]);
  });

  test("adds its row above a footer, and says where", async () => {
    const page = await openTable("a,b\n1,2\n3,4\n\nGenerated on 2024-01-31\n");
    expect(await typeInto(page, "new", 1, "5")).toMatchObject({ addedAt: 3, before: "" });
    expect(page.file.text).toBe("a,b\n1,2\n3,4\n5,\n\nGenerated on 2024-01-31\n");
  });

  test("goes on in a row that its first cell made look like a footer", async () => {
    const page = await openTable("a,b,c\n1,2,3\n4,5,6\n");
    await typeInto(page, "new", 1, "Note: late");
    await page.edit("setCell", { row: 4, column: 2, value: "7" });
    expect(page.file.text).toBe("a,b,c\n1,2,3\n4,5,6\nNote: late,7,\n");
  });

  test("is cancelled exactly, unless the file has changed since", async () => {
    const page = await openTable('a,b\n1,"2"\n', undefined, HEADER);
    await typeInto(page, 2, 2, 'x"', "x\ny");
    expect(await page.edit("cancelDraft", { id: 1, mayUndo: false })).toMatchObject({ isDone: true });
    expect(page.file.text).toBe('a,b\n1,"2"\n');
    await typeInto(page, 2, 2, "x");
    await page.file.type("1,", "100,");
    await page.rows();
    expect(await page.edit("cancelDraft", { id: 1, mayUndo: false })).toMatchObject({ isDone: false });
    expect(page.file.text).toBe('a,b\n100,"x"\n');
  });

  test("is not written early where that would ask a question", async () => {
    const page = await openTable("a,b\n1,2\n", undefined, HEADER);
    page.file.extraStatus = { asksBeforeEdit: true };
    await expect(typeInto(page, 2, 1, "x")).rejects.toThrow(/^cancelled/);
  });

  test("fills several ranges in its own undo step", async () => {
    const page = await openTable("a,b\n1,2\n3,4\n5,6\n", undefined, HEADER);
    await typeInto(page, 2, 1, "x");
    await page.edit("fill", { block: { ...block(1, 2, 1), more: [block(2, 3, 1), block(3, 3, 2)] }, value: "x" });
    expect([page.file.text, page.file.undoSteps]).toEqual(["a,b\nx,2\nx,4\nx,x\n", 1]);
  });
});

test("the steps of a group are told from those around it, in both directions", () => {
  const groups = new UndoGroups();
  let text = "x,1";
  const step = (start, end, inserted) => {
    const edits = [{ start, end, text: inserted }];
    return observeStep({ read: (from, to) => text.slice(from, to) }, [edits], () => (text = applyEdits(text, edits)));
  };
  const unfinishedAfter = (direction, ...edit) => {
    groups.noteStep(direction, step(...edit));
    return groups.unfinished;
  };
  const draft = {};
  groups.noteEdit(step(0, 1, "a"), draft);
  groups.noteEdit(step(1, 1, "b"), draft);
  groups.noteEdit(step(1, 1, "c"), undefined);
  expect([
    unfinishedAfter("undo", 1, 2, ""),
    unfinishedAfter("undo", 1, 2, ""),
    unfinishedAfter("undo", 0, 1, "x"),
  ]).toEqual([undefined, "undo", undefined]);
  expect([unfinishedAfter("redo", 0, 1, "a"), unfinishedAfter("redo", 1, 1, "b")]).toEqual(["redo", undefined]);
});

test.each([
  ["a cell's end", "a,b\nx,y\n", "a,b\nxz,y\n", [2, 1, 2, 1, false]],
  ["a column", '"a","c"\n"1","3"\n', '"a","b","c"\n"1","2","3"\n', [1, 2, 2, 2, false]],
  ["a row", "a,b\n1,2\n", "a,b\n1,2\n3,4\n", [3, 1, 3, 2, false]],
  ["a row without a line end", "a,b\n1,2", "a,b\n1,2\n3,4", [3, 1, 3, 2, false]],
  ["the last row's removal", "a,b\n1,2\n3,4\n", "a,b\n1,2\n", [3, 1, 3, 1, true]],
  ["the same without a line end", "a,b\n1,2\n3,4", "a,b\n1,2", [3, 1, 3, 1, true]],
])("an undo that brings back %s names its cells", async (_, before, after, expected) => {
  const page = await openTable(before, undefined, HEADER);
  const edits = editsBetween(before, after, 0);
  page.model.undone(
    "undo",
    observeStep(page.file.document.text, [edits], () => page.file.edit(edits)),
  );
  await page.rows();
  const { first, last, removedRows } = page.messages.find(({ type }) => type === "undone");
  expect([first.row, first.column, last.row, last.column, removedRows]).toEqual(expected);
});
