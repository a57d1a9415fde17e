/**
 * What the table's model needs from its surroundings: a file and a window. The extension implements both, and the tests
 * do so in memory.
 */
import type { CsvDocument } from "../document/csv-document";
import type { Edit, EditStream } from "../edits/edit";
import type { ExportOptions } from "../export/exporter";
import type { Diagnosis } from "../problems/diagnosis";
import type { Fix, TokenReplacement } from "../problems/fix";
import type { RulesChange } from "../rules/change";
import type { RulesFault } from "../rules/json/fault";
import type { RulesHost } from "../rules/load/rules-files";
import type { StatedFlavor } from "../syntax/flavor";
import type { HostMessage, Params, TableState } from "./protocol";
import type { ProblemView } from "./view-model";
import type { Work } from "./work";

export interface Banner extends ProblemView {
  readonly actions: readonly { readonly title: string; run(): Promise<unknown> }[];
}

export interface FileStatus extends Pick<
  TableState,
  "rulesFile" | "thorough" | "summary" | "flavor" | "readOnly" | "unavailable"
> {
  readonly banners: readonly Banner[];
  /** How many rows one edit may touch, with the sentence that says so. */
  readonly editLimit?: { readonly rows: number; readonly message: string } | undefined;
  /** The next edit will first ask the user a question. */
  readonly asksBeforeEdit?: boolean;
  /** The problems that belong to no row. */
  readonly diagnoses: readonly Diagnosis[];
}

/** Where a file's rules are read from. */
export interface RulesSource {
  readonly host: RulesHost;
  /** Undefined for a file that was never saved. */
  readonly csvFile: string | undefined;
  readonly rulesFile: string | undefined;
  readonly faults: readonly RulesFault[];
}

/** A change that is written out, but not yet part of the text. */
export interface StagedChange {
  /** As `TableFile.edit`. */
  make(): Promise<void>;
  /** Does nothing once the change is made. */
  discard(): void;
}

/** The file behind a table: a text document, or a file on disk. */
export interface TableFile {
  readonly document: CsvDocument;
  /** Grows when the text changes, and only then. */
  readonly version: number;
  status(): FileStatus;
  /**
   * Makes the edits as one undo step, and has told the table of them by the time that it resolves.
   * Rejects, having changed nothing, if the text changes first. Edits in a row with one `group` are undone together.
   */
  edit(edits: readonly Edit[], group?: object): Promise<void>;
  /** For a file so big that an edit to each row would not fit in memory. Any other gives undefined. */
  stage?(edits: EditStream): Work<StagedChange> | undefined;
  /** Undoes the last edits if they are that group's, and says whether it did. They cannot be redone. */
  revert(group: object): Promise<boolean>;
  /** Keeps these parts of the flavor from being guessed anew, until someone else changes the text. */
  holdFlavor(flavor: StatedFlavor): void;
  rulesSource(): RulesSource;
  /** `rulesFile` names rules that the file no longer finds by itself. */
  changeRules(changes: readonly RulesChange[], rulesFile?: string): Promise<void>;
  /** Carries out a fix of any kind. */
  runFix(fix: Fix): Promise<void>;
  /** `applySafeFixesTo` and `replaceTokens` return how many fixes they made. */
  fixAll(): Promise<number>;
  replaceTokens(replacements: readonly TokenReplacement[]): Promise<number>;
  /** States the header row on the user's behalf, and remembers it. */
  setHeaderRow(row: number | false): Promise<void>;
  /** An edit has moved the header to that row. The document has it there when this returns. */
  followHeader(row: number): void;
}

/** Gives the view's rows in a format, in pieces. */
export type ExportSource = (options: ExportOptions) => AsyncIterable<string | Uint8Array>;

/** The editor around one table. */
export interface TableWindow {
  send(message: HostMessage): void;
  /** Runs the work to its end, in slices that leave the editor responsive. */
  slice<Result>(work: Iterator<unknown, Result>): Promise<Result>;
  readClipboard(): Promise<string>;
  writeClipboard(text: string): Promise<void>;
  export(source: ExportSource): Promise<void>;
  openLink(address: string): Promise<void>;
  select(cell: Params<"select">): void;
  run(command: Params<"run">["command"]): Promise<void>;
  flushed(token: number): void;
  /** Keeps the details of a failure, and gives one sentence for the user. */
  logError(error: unknown): string;
}
