/** The default report, for people: each problem under its line, then one summary of the run. */
import type { Totals } from "../../core/checking/check-result";
import type { RowStream } from "../../core/checking/row-stream";
import { joinWithAnd, summarize, type SummaryCounts } from "../../core/checking/summary";
import type { Layout } from "../../core/layout/layout";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { sheetReference } from "../../core/text/cell-name";
import { detach } from "../../core/text/characters";
import { counted, formatCount, makeVisible, quoteValue } from "../../core/text/wording";
import { inputName } from "../input/input";
import type { Output } from "../output/output";
import { type Excerpt, excerptOf, measurerFor, underline, wrap } from "./excerpt";
import { type ProblemGroup, ProblemGroups, type ProblemKey } from "./groups";
import type { FileResult, Reporter, RunResult } from "./reporter";

interface Shown {
  readonly message: string;
  /** The file's name, with the line and character or with the sheet and cell. */
  readonly location: string;
  /** Undefined for a problem of the whole file. `number` is that of the line, or of a sheet's row. */
  readonly place: { readonly number: number; readonly excerpt: Excerpt; readonly label: string } | undefined;
}

/** The width of a report that goes to no terminal. */
const USUAL_WIDTH = 120;
const MIN_WIDTH = 30;
const LONGEST_LABEL = 30;

/** Shows each fault under its line, as a compiler does, and its repeats as a count. */
export class TextReporter implements Reporter {
  private name = "";
  private layout: Layout | undefined;
  private groups = new ProblemGroups<Shown>();
  private fixed: number | undefined;
  private hasOverflow = false;
  private otherSheets = 0;

  constructor(
    private readonly output: Output,
    private readonly options: { readonly quiet?: boolean; readonly dryRun?: boolean },
  ) {}

  beginFile(path: string, layout: Layout): void {
    this.name = inputName(path);
    this.layout = layout;
    this.otherSheets += layout.flavor.sheet?.otherSheets.length ?? 0;
    this.groups = new ProblemGroups();
  }

  tally({ result, cursor }: RowStream): boolean {
    const { count } = cursor.scanner;
    const full: ProblemGroup<Shown>[] = [];
    for (const finding of result.findings) {
      if (this.options.quiet && finding.severity !== "error") continue;
      const group = this.groups.find(finding, valueOf(finding, cursor, count));
      if (!group?.isCut) return false;
      full.push(group);
    }
    for (const group of full) group.hidden++;
    return true;
  }

  problem(diagnosis: Diagnosis): void {
    const { shownOn, row } = diagnosis;
    const value = shownOn && row !== undefined ? valueOf(diagnosis, shownOn, shownOn.cells.length) : diagnosis.message;
    this.groups.add(
      diagnosis,
      value,
      () => lineOf(diagnosis),
      () => this.show(diagnosis),
    );
  }

  async endFile({ fixed }: FileResult): Promise<void> {
    if (fixed !== undefined) this.fixed = (this.fixed ?? 0) + fixed;
    // After a dry run's diff, the lines of a file that does not exist would only mislead.
    for (const group of this.options.dryRun ? [] : this.groups.all) {
      const lines = group.shown ? await this.describe(group, group.shown) : [this.describeOverflow(group)];
      this.output.write(`${lines.join("\n")}\n\n`);
      this.hasOverflow ||= !group.shown;
    }
  }

  end({ totals, files, failures }: RunResult): void {
    const { output, options, fixed } = this;
    if (options.quiet && totals.errors === 0) return;
    if (this.hasOverflow) output.write(`${output.paint("dim", "--format json lists every problem.")}\n`);
    if (fixed === 0) output.write("Nothing to fix. ");
    else if (fixed) output.write(`${options.dryRun ? "Would make" : "Made"} ${counted(fixed, "fix", "fixes")}. `);
    const sheet = this.layout?.flavor.sheet;
    const name = sheet ? `${this.name} (sheet ${quoteValue(sheet.name)})` : this.name;
    const summary = summarize(options.quiet ? errorsOf(totals) : totals, files, {
      subject: files.length === 1 ? name : counted(files.length, "file"),
      afterFixes: Boolean(fixed),
      paint: (kind, text) => output.paint(kind === "clean" ? "green" : kind, text),
    });
    const unread = this.otherSheets > 0 ? `; ${counted(this.otherSheets, "other sheet")} not checked` : "";
    output.write(`${summary}${unread}.${failures.length > 0 ? " The check is incomplete." : ""}\n`);
  }

  private show(diagnosis: Diagnosis): Shown {
    const { shownOn, row, index, span, range, sheet } = diagnosis;
    const message = detach(makeVisible(diagnosis.message));
    const { line, character } = range.start;
    const inText = row === undefined ? "" : `${line}:${character}:`;
    const location = `${this.name}:${sheet === undefined ? inText : `${makeVisible(sheetReference(sheet, row, index))}:`}`;
    if (!shownOn || row === undefined) return { message, location, place: undefined };
    const isNamed = index >= 0 && shownOn.kind !== "header";
    const label = isNamed ? makeVisible(this.layout?.labelOf(index) ?? "") : "";
    const excerpt = excerptOf(shownOn, span);
    const number = sheet === undefined ? line : row;
    return { message, location, place: { number, excerpt, label: label.length > LONGEST_LABEL ? "" : label } };
  }

  private async describe(group: ProblemGroup<Shown>, { message, location, place }: Shown): Promise<string[]> {
    const { paint, terminal } = this.output;
    const { severity, code, hidden } = group;
    const { before = "", marked = "", after = "" } = place?.excerpt ?? {};
    const measurer = await measurerFor([location, message, place?.label ?? "", before, marked, after]);
    const column = measurer.widthOf(`${location} ${severity}:`);
    const words = wrap(` ${message} [${code}]`, column, terminal?.columns || Infinity, measurer);
    const opening = `${paint("bold", location)} ${paint(severity, `${severity}:`)}`;
    const heading = opening + words.slice(0, -`[${code}]`.length) + paint("dim", `[${code}]`);
    if (!place) return [heading];

    const number = String(place.number).padStart(4);
    const margin = " ".repeat(number.length);
    const width = Math.max(MIN_WIDTH, (terminal?.columns || USUAL_WIDTH) - `${number} | `.length - 1);
    const [line, pointer] = underline(place.excerpt, { label: place.label, severity, width, measurer, paint });
    return [
      heading,
      `${paint("dim", `${number} |`)} ${line}`.trimEnd(),
      `${paint("dim", `${margin} |`)} ${pointer}`,
      ...(hidden > 0
        ? [`${paint("dim", `${margin} =`)} ${formatCount(hidden)} more like it, ${this.placesOf(group)}`]
        : []),
    ];
  }

  private describeOverflow(group: ProblemGroup<Shown>): string {
    const { paint } = this.output;
    const { severity, code, hidden } = group;
    const words = `${formatCount(hidden)} more, ${this.placesOf(group)} ${paint("dim", `[${code}]`)}`;
    return `${paint("bold", `${this.name}:`)} ${paint(severity, `${severity}:`)} ${words}`;
  }

  private placesOf({ lines, isCut }: ProblemGroup<Shown>): string {
    const numbers = lines.map(String);
    const noun = (this.layout?.flavor.sheet ? "in row" : "on line") + (lines.length === 1 ? "" : "s");
    return `${noun} ${isCut ? `${numbers.join(", ")}, …` : joinWithAnd(numbers)}`;
  }
}

/** The counts without the warnings and infos, which `--quiet` does not list. */
function errorsOf({ rows, errors, passedOver, titleRows, skippedRows }: Totals): SummaryCounts {
  return { rows, errors, warnings: 0, infos: 0, passedOver, titleRows, skippedRows };
}

/** The value that a repeat shares: the token, else the cell, else the row's width. */
function valueOf({ token, index }: ProblemKey, row: { cellText(index: number): string }, width: number): string {
  return token?.text ?? (index >= 0 && index < width ? row.cellText(index) : String(width));
}

/** Asking for the range builds the message and suggestions, so do that only for a row of several lines. */
function lineOf(diagnosis: Diagnosis): number {
  const { shownOn, sheet, row } = diagnosis;
  if (sheet !== undefined) return row ?? 1;
  return shownOn && shownOn.positionAt(shownOn.end).line === shownOn.line ? shownOn.line : diagnosis.range.start.line;
}
