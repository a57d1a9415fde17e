/** Prints a comparison for people: the key, each row that differs with its cells and new problems, then the counts. */
import type { CellChange } from "../../core/compare/column-pairs";
import type { Comparison } from "../../core/compare/comparison";
import { readChanges, type RowChange } from "../../core/compare/read-changes";
import {
  aroundDifference,
  ChangeTally,
  describeColumns,
  describeCounts,
  describeKey,
  describeLimits,
  describeNewProblems,
} from "../../core/compare/summary";
import { tagChanges } from "../../core/compare/tag-changes";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { counted, formatCount, makeVisible, quoteValue } from "../../core/text/wording";
import type { Output } from "../output/output";
import type { Paint } from "../output/terminal";

const INDENT = "    ";
/** An added or removed row is shown by this many of its cells. */
const SHOWN_CELLS = 8;
/** A longer value is cut to the part that changed. */
const SHOWN_LENGTH = 100;

const SIGNS = {
  added: ["green", "+"],
  removed: ["red", "-"],
  changed: ["cyan", "~"],
  unchanged: ["dim", "="],
} as const;

export async function writeText(comparison: Comparison, output: Output, maxRows = Infinity): Promise<void> {
  const { oldFile, file, columns, fileProblems } = comparison;
  const { paint } = output;
  const writeLines = (lines: readonly string[]): void => output.write(lines.map((line) => `${line}\n`).join(""));
  writeLines([paint("bold", `${oldFile.name} → ${file.name}`), `${describeKey(comparison)}.`]);
  writeLines([...describeColumns(comparison), ...fileProblems.map((problem) => problemLine(problem, paint))]);

  const tally = new ChangeTally(comparison);
  const printer = new RowPrinter(comparison, paint);
  let rows = 0;
  for await (const change of readChanges(comparison)) {
    tally.add(change);
    if (++rows > maxRows) continue;
    if (rows === 1) output.write("\n");
    output.write(printer.linesOf(change));
    if (output.isFull) await output.flush();
  }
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

class RowPrinter {
  constructor(
    private readonly comparison: Comparison,
    private readonly paint: Paint,
  ) {}

  /** Each with its line end. It may run for millions of rows, so it builds no lists. */
  linesOf(change: RowChange): string {
    const { kind, changes, newProblems } = change;
    let lines = `${this.heading(change)}\n`;
    if (kind === "added" || kind === "removed")
      for (const line of this.otherCells(change)) lines += `${INDENT}${line}\n`;
    for (const cell of changes) lines += `${INDENT}${this.cellLine(cell)}\n`;
    for (const problem of newProblems) lines += `${INDENT}${problemLine(problem, this.paint)}\n`;
    return lines;
  }

  private heading({ kind, row, oldRow, cells, oldCells }: RowChange): string {
    const [style, sign] = SIGNS[kind];
    const moved = oldRow > 0 && oldRow !== row ? ` (was ${oldRow})` : "";
    const place = kind === "removed" ? `old row ${oldRow}` : `row ${row}${moved}`;
    let key = "";
    for (const { name, index, oldIndex } of this.comparison.key.columns) {
      key += (key ? ", " : "  ") + named(name, kind === "removed" ? oldCells[oldIndex] : cells[index]);
    }
    return this.paint(style, `${sign} ${place}`) + key;
  }

  /** The filled cells outside the key, on one line. */
  private otherCells({ kind, cells, oldCells }: RowChange): string[] {
    const { columns, key } = this.comparison;
    const isOld = kind === "removed";
    const filled = (isOld ? oldCells : cells).flatMap((text, at) => {
      const isKey = key.columns.some(({ index, oldIndex }) => at === (isOld ? oldIndex : index));
      return text === "" || isKey ? [] : { at, text };
    });
    const shown = filled
      .slice(0, SHOWN_CELLS)
      .map(({ at, text }) => named(isOld ? columns.oldNameOf(at) : columns.nameOf(at), text));
    if (filled.length > SHOWN_CELLS) shown.push(`and ${counted(filled.length - SHOWN_CELLS, "more cell")}`);
    return shown.length > 0 ? [shown.join(", ")] : [];
  }

  private cellLine({ name, index, old, new: text }: CellChange): string {
    const { paint } = this;
    const tags = tagChanges(old, text, this.comparison.columns.layout.fields[index]?.list)?.flatMap((tag) => {
      const [style, sign] = SIGNS[tag.kind];
      return tag.kind === "unchanged" ? [] : paint(style, sign + quoteValue(tag.text));
    });
    const [before, after] = aroundDifference(old, text, SHOWN_LENGTH);
    const values = `${paint("red", `"${makeVisible(before)}"`)} → ${paint("green", `"${makeVisible(after)}"`)}`;
    return `${makeVisible(name)}: ${tags?.join(" ") ?? values}`;
  }
}

function named(name: string, text = ""): string {
  return `${makeVisible(name)} ${quoteValue(text)}`;
}

function problemLine({ severity, message, code }: Diagnosis, paint: Paint): string {
  return `${paint(severity, `new ${severity}`)}: ${message} ${paint("dim", `[${code}]`)}`;
}
