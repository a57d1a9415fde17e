/** Prints each row that differs for people, with its cells and new problems. */
import type { CellChange } from "../../core/compare/column-pairs";
import type { PairedFiles } from "../../core/compare/comparison";
import type { RowChange } from "../../core/compare/read-changes";
import { aroundDifference } from "../../core/compare/summary";
import { tagChanges } from "../../core/compare/tag-changes";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { counted, makeVisible, quoteValue } from "../../core/text/wording";
import type { Paint } from "../output/terminal";
import type { Batch, Printer } from "./batch";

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

export class TextRows implements Printer {
  private text = "";
  /** What stands before each cell of the key, and before the values of each changed column. */
  private readonly keyLabels: readonly string[];
  private readonly cellLabels: string[] = [];

  constructor(
    private readonly files: PairedFiles,
    private readonly paint: Paint,
  ) {
    this.keyLabels = files.key.columns.map(({ name }, nth) => `${nth === 0 ? "  " : ", "}${makeVisible(name)} `);
  }

  /** It may run for millions of rows, so it builds no lists. */
  add(change: RowChange): void {
    const { kind, changes, newProblems } = change;
    let lines = this.heading(change);
    if (kind === "added" || kind === "removed")
      for (const line of this.otherCells(change)) lines += `\n${INDENT}${line}`;
    for (const cell of changes)
      lines += (this.cellLabels[cell.index] ??= `\n${INDENT}${makeVisible(cell.name)}: `) + this.values(cell);
    for (const problem of newProblems) lines += `\n${INDENT}${problemLine(problem, this.paint)}`;
    this.text += `${lines}\n`;
  }

  take(): Batch {
    const { text } = this;
    this.text = "";
    return { rows: text, problems: "" };
  }

  private heading(change: RowChange): string {
    const { kind, row, oldRow } = change;
    const [style, sign] = SIGNS[kind];
    const moved = oldRow > 0 && oldRow !== row ? ` (was ${oldRow})` : "";
    let heading = this.paint(style, kind === "removed" ? `${sign} old row ${oldRow}` : `${sign} row ${row}${moved}`);
    for (let nth = 0; nth < this.keyLabels.length; nth++)
      heading += (this.keyLabels[nth] ?? "") + quoteValue(change.keyCell(nth));
    return heading;
  }

  /** The filled cells outside the key, on one line. */
  private otherCells(change: RowChange): string[] {
    const { columns, key } = this.files;
    const isOld = change.kind === "removed";
    const filled = (isOld ? change.oldCells() : change.cells()).flatMap((text, at) => {
      const isKey = key.columns.some(({ index, oldIndex }) => at === (isOld ? oldIndex : index));
      return text === "" || isKey ? [] : { at, text };
    });
    const shown = filled
      .slice(0, SHOWN_CELLS)
      .map(({ at, text }) => named(isOld ? columns.oldNameOf(at) : columns.nameOf(at), text));
    if (filled.length > SHOWN_CELLS) shown.push(`and ${counted(filled.length - SHOWN_CELLS, "more cell")}`);
    return shown.length > 0 ? [shown.join(", ")] : [];
  }

  private values({ index, old, new: text }: CellChange): string {
    const { paint } = this;
    const tags = tagChanges(old, text, this.files.columns.layout.fields[index]?.list)?.flatMap((tag) => {
      const [style, sign] = SIGNS[tag.kind];
      return tag.kind === "unchanged" ? [] : paint(style, sign + quoteValue(tag.text));
    });
    if (tags) return tags.join(" ");
    const [before, after] = aroundDifference(old, text, SHOWN_LENGTH);
    return `${paint("red", `"${makeVisible(before)}"`)} → ${paint("green", `"${makeVisible(after)}"`)}`;
  }
}

function named(name: string, text: string): string {
  return `${makeVisible(name)} ${quoteValue(text)}`;
}

export function problemLine({ severity, message, code }: Diagnosis, paint: Paint): string {
  return `${paint(severity, `new ${severity}`)}: ${message} ${paint("dim", `[${code}]`)}`;
}
