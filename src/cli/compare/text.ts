/** Prints a comparison for people: the key, each row that differs with its cells and new problems, then the counts. */
import type { Comparison } from "../../core/compare/comparison";
import {
  type ChangeTally,
  describeColumns,
  describeCounts,
  describeKey,
  describeLimits,
  describeNewProblems,
} from "../../core/compare/summary";
import { counted, formatCount, makeVisible } from "../../core/text/wording";
import type { Output } from "../output/output";
import { plain } from "../output/terminal";
import type { Changes } from "./changes";
import type { Batch } from "./batch";
import { problemLine, TextRows } from "./text-rows";

export async function writeText(
  comparison: Comparison,
  changes: Changes,
  output: Output,
  maxRows = Infinity,
): Promise<void> {
  const { oldFile, file, columns, fileProblems } = comparison;
  const { paint } = output;
  const writeLines = (lines: readonly string[]): void => output.write(lines.map((line) => `${line}\n`).join(""));
  writeLines([paint("bold", `${oldFile.name} → ${file.name}`), `${describeKey(comparison)}.`]);
  writeLines([...describeColumns(comparison), ...fileProblems.map((problem) => problemLine(problem, paint))]);

  const tally = await writeRows(comparison, changes, output, maxRows);
  const { rows } = tally;
  if (rows > maxRows && maxRows > 0) writeLines([paint("dim", `… and ${counted(rows - maxRows, "more row")}`)]);

  const cells = tally.byColumn.map(([index, count]) => `${makeVisible(columns.nameOf(index))} ${formatCount(count)}`);
  writeLines([
    "",
    ...describeLimits(comparison).map((note) => `${paint("info", "note")}: ${note}`),
    paint("bold", `${describeCounts(comparison)}.`),
    ...(cells.length > 0 ? [`Changed cells: ${cells.join(", ")}.`] : []),
    `${describeNewProblems(comparison, tally)}.`,
  ]);
}

function writeRows(comparison: Comparison, changes: Changes, output: Output, maxRows: number): Promise<ChangeTally> {
  let isFirst = true;
  const write = async ({ rows }: Batch): Promise<void> => {
    if (rows.length === 0) return;
    if (isFirst) output.write("\n");
    isFirst = false;
    await output.flush();
    await output.send(rows);
  };
  if (maxRows === Infinity && output.paint === plain) return changes.print("text", write);
  const printer = new TextRows(comparison, output.paint);
  return changes.list(
    maxRows,
    (change) => printer.add(change),
    () => write(printer.take()),
  );
}
