// Suspects in the table: the switch for a thorough check, and a dismissal that is written to the rules.
import { expect, test } from "vitest";
import { useVsCode } from "../harness";
import { Table } from "../table-driver";

const vscode = await useVsCode();

test("the table's switch adds a less certain suspect, which can be dismissed for good", async () => {
  const rows = Array.from({ length: 30 }, (_, nth) => `P${nth},${nth === 1 ? "" : "Cup"}\n`);
  const table = await Table.open(vscode, "items.csv", `sku,name\n${rows.join("")}`);
  const codes = async () => (await vscode.problems()).map(({ code }) => code);

  await table.button("More Actions").click();
  await table.choose("Thorough Check");
  await expect.poll(codes).toEqual(["suspect-value"]);

  await table.select(table.cell(3, 2));
  await table.press("ControlOrMeta+.");
  await table.choose("Accept empty cells in this column");
  await expect.poll(codes).toEqual([]);
  expect(JSON.parse(vscode.read("items.csvrules.json"))).toEqual({ dismissed: [{ column: "name", value: "" }] });
});
