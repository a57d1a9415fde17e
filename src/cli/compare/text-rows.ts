/** Prints each row that differs for people, with its cells and new problems. */
import type { CellChange } from "../../core/compare/column-pairs";
import type { ChangeKind, PairedFiles } from "../../core/compare/comparison";
import type { RowChange } from "../../core/compare/read-changes";
import { aroundDifference } from "../../core/compare/summary";
import { tagChanges } from "../../core/compare/tag-changes";
import { ByteWriter, toWords, type Words } from "../../core/export/byte-writer";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { counted, makeVisible, quoteValue, shorten } from "../../core/text/wording";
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

/** Stands for a value in a text whose fixed pieces are encoded only once. */
const GAP = "\0";
const NOTHING = toWords("");
const QUOTE = toWords('"');
const LINE_END = toWords("\n");
const BEFORE_OLD_ROW = toWords(" (was ");
const AFTER_OLD_ROW = toWords(")");

export class TextRows implements Printer {
  private readonly writer = new ByteWriter();
  /** The pieces before and after the row's place. */
  private readonly headings: Readonly<Record<ChangeKind, readonly Words[]>>;
  private readonly keyLabels: readonly Words[];
  /** For each column that has had a change, the pieces around its two values. */
  private readonly cellLines: (readonly Words[])[] = [];

  constructor(
    private readonly files: PairedFiles,
    private readonly paint: Paint,
  ) {
    const headingOf = (kind: ChangeKind): Words[] => {
      const [style, sign] = SIGNS[kind];
      return piecesOf(paint(style, `${sign} ${kind === "removed" ? "old row" : "row"} ${GAP}`));
    };
    this.headings = {
      added: headingOf("added"),
      removed: headingOf("removed"),
      changed: headingOf("changed"),
      unchanged: headingOf("unchanged"),
    };
    this.keyLabels = files.key.columns.map(({ name }, nth) =>
      toWords(`${nth === 0 ? "  " : ", "}${makeVisible(name)} "`),
    );
  }

  /** It may run for millions of rows, so for a changed one it builds no lists and few strings. */
  add(change: RowChange): void {
    const { writer } = this;
    const { kind, changes, newProblems } = change;
    this.addHeading(change);
    if (kind === "added" || kind === "removed")
      for (const line of this.otherCells(change)) writer.addText(`${INDENT}${line}\n`);
    for (const cell of changes) this.addCell(cell);
    for (const problem of newProblems) writer.addText(`${INDENT}${problemLine(problem, this.paint)}\n`);
  }

  take(): Batch {
    return { rows: this.writer.take().slice(), problems: "" };
  }

  private addHeading(change: RowChange): void {
    const { writer, keyLabels } = this;
    const { kind, row, oldRow } = change;
    const pieces = this.headings[kind];
    writer.addWords(pieces[0] ?? NOTHING);
    writer.addNumber(row || oldRow);
    if (row > 0 && oldRow > 0 && oldRow !== row) {
      writer.addWords(BEFORE_OLD_ROW);
      writer.addNumber(oldRow);
      writer.addWords(AFTER_OLD_ROW);
    }
    writer.addWords(pieces[1] ?? NOTHING);
    for (let nth = 0; nth < keyLabels.length; nth++) {
      writer.addWords(keyLabels[nth] ?? NOTHING);
      writer.addVisible(shorten(change.keyCell(nth)));
      writer.addWords(QUOTE);
    }
    writer.addWords(LINE_END);
  }

  /** The filled cells outside the key, on one line. */
  private otherCells(change: RowChange): string[] {
    const { columns, key } = this.files;
    const isOld = change.kind === "removed";
    const keyIndexes = key.columns.map(({ index, oldIndex }) => (isOld ? oldIndex : index));
    const shown: string[] = [];
    let filled = 0;
    (isOld ? change.oldCells() : change.cells()).forEach((text, at) => {
      if (text === "" || keyIndexes.includes(at) || ++filled > SHOWN_CELLS) return;
      shown.push(named(isOld ? columns.oldNameOf(at) : columns.nameOf(at), text));
    });
    if (filled > SHOWN_CELLS) shown.push(`and ${counted(filled - SHOWN_CELLS, "more cell")}`);
    return shown.length > 0 ? [shown.join(", ")] : [];
  }

  private addCell({ name, index, old, new: text }: CellChange): void {
    const { paint, writer } = this;
    const tags = tagChanges(old, text, this.files.columns.layout.fields[index]?.list)?.flatMap((tag) => {
      const [style, sign] = SIGNS[tag.kind];
      return tag.kind === "unchanged" ? [] : paint(style, sign + quoteValue(tag.text));
    });
    if (tags) {
      writer.addText(`${INDENT}${makeVisible(name)}: ${tags.join(" ")}\n`);
      return;
    }
    const pieces = (this.cellLines[index] ??= piecesOf(
      `${INDENT}${makeVisible(name)}: ${paint("red", `"${GAP}"`)} → ${paint("green", `"${GAP}"`)}\n`,
    ));
    const values = aroundDifference(old, text, SHOWN_LENGTH);
    writer.addWords(pieces[0] ?? NOTHING);
    writer.addVisible(values[0]);
    writer.addWords(pieces[1] ?? NOTHING);
    writer.addVisible(values[1]);
    writer.addWords(pieces[2] ?? NOTHING);
  }
}

function piecesOf(text: string): Words[] {
  return text.split(GAP).map(toWords);
}

function named(name: string, text: string): string {
  return `${makeVisible(name)} ${quoteValue(text)}`;
}

export function problemLine({ severity, message, code }: Diagnosis, paint: Paint): string {
  return `${paint(severity, `new ${severity}`)}: ${message} ${paint("dim", `[${code}]`)}`;
}
