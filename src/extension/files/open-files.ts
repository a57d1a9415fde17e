/**
 * Knows which documents are CSV, and holds one `CsvFile` for each that is open. State is kept by URI, so a change of
 * language loses none.
 */
import * as vscode from "vscode";
import { encodingNamed } from "../../core/encoding/names";
import { CsvError } from "../../core/errors";
import { cancelled } from "../../core/table/refused";
import { reportOnce } from "../support/report";
import { isStored } from "../support/uris";
import type { OptionSources } from "./check-options";
import type { CsvFile } from "./csv-file";
import { TextFile } from "./text-file";

export const CSV_GLOB = "**/*.{[cC][sS][vV],[tT][sS][vV],[pP][sS][vV],[tT][aA][bB]}";

/** Ours, and those that Rainbow CSV switches a file to. */
const LANGUAGES = ["csv", "tsv", "psv", "csv (semicolon)", "csv (pipe)", "csv (whitespace)", "dynamic csv"];

export const CSV_DOCUMENTS: vscode.DocumentSelector = [...LANGUAGES, { pattern: CSV_GLOB }];

export function isCsv(document: vscode.TextDocument): boolean {
  return vscode.languages.match(CSV_DOCUMENTS, document) > 0;
}

export class OpenFiles implements vscode.Disposable {
  private readonly files = new Set<CsvFile>();
  private readonly texts = new Map<string, Promise<TextFile>>();
  private readonly opened = new vscode.EventEmitter<CsvFile>();
  private readonly closed = new vscode.EventEmitter<CsvFile>();
  readonly onDidOpen = this.opened.event;
  readonly onDidClose = this.closed.event;

  private readonly subscription = vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument((document) => this.notice(document)),
    vscode.workspace.onDidCloseTextDocument((document) => {
      // A change of language closes and opens the same document.
      if (document.isClosed) this.release(document);
    }),
  );

  constructor(readonly sources: OptionSources) {
    for (const document of vscode.workspace.textDocuments) this.notice(document);
  }

  get all(): CsvFile[] {
    return [...this.files];
  }

  /** The file in the active editor, be that text or a table. */
  get active(): CsvFile | undefined {
    const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
    const isCustom = input instanceof vscode.TabInputCustom;
    const uri = isCustom ? input.uri : vscode.window.activeTextEditor?.document.uri;
    const isText = !isCustom || input.viewType !== "csvDrawer.diskTable";
    return uri && this.at(uri).find((file) => file instanceof TextFile === isText);
  }

  /** One file can be open both as text and from disk. */
  at(uri: vscode.Uri): CsvFile[] {
    return this.all.filter((file) => file.uri.toString() === uri.toString());
  }

  /** The one `TextFile` of a document. It lasts until the document closes. */
  open(document: vscode.TextDocument): Promise<TextFile> {
    const key = document.uri.toString();
    const file = this.texts.get(key) ?? this.create(document);
    this.texts.set(key, file);
    return file;
  }

  /** The file that a command means. A menu passes its address, and the palette nothing. */
  async target(uri?: unknown): Promise<CsvFile> {
    const { active } = this;
    const wanted = uri instanceof vscode.Uri ? uri : (active?.uri ?? vscode.window.activeTextEditor?.document.uri);
    if (!wanted) throw new CsvError("Open a CSV file first.");
    if (active?.uri.toString() === wanted.toString()) return active;
    const [known] = this.at(wanted);
    if (known) return known;
    const document = await vscode.workspace.openTextDocument(wanted);
    if (!isCsv(document)) throw new CsvError("Open a CSV file first.");
    return this.open(document);
  }

  /** Gives a file its problems, status bar and commands, until it is removed. */
  add(file: CsvFile): void {
    this.files.add(file);
    this.opened.fire(file);
  }

  /** Disposes of the file too. */
  remove(file: CsvFile): void {
    file.dispose();
    if (this.files.delete(file)) this.closed.fire(file);
  }

  dispose(): void {
    this.subscription.dispose();
    for (const file of this.files) file.dispose();
  }

  private notice(document: vscode.TextDocument): void {
    if (isCsv(document)) {
      if (document.isUntitled || isStored(document.uri)) this.open(document).catch(reportOnce);
    } else if (document.isUntitled) {
      this.release(document);
    }
  }

  private async create(document: vscode.TextDocument): Promise<TextFile> {
    const rules = await this.sources.rules.find(document.uri);
    await this.restoreEncoding(document);
    if (document.isClosed) throw cancelled();
    const file = new TextFile(document, this.sources, rules);
    this.add(file);
    return file;
  }

  private async restoreEncoding({ uri, isDirty, encoding: readAs }: vscode.TextDocument): Promise<void> {
    const { encoding } = this.sources.flavors.of(uri);
    if (encoding === undefined || isDirty || encoding === encodingNamed(readAs).name) return;
    await vscode.workspace.openTextDocument(uri, { encoding: encodingNamed(encoding).editorId });
  }

  private release({ uri, isUntitled }: vscode.TextDocument): void {
    this.texts.get(uri.toString())?.then((file) => this.remove(file), reportOnce);
    this.texts.delete(uri.toString());
    // The next new document gets the same name.
    if (isUntitled) this.sources.flavors.forget(uri).catch(reportOnce);
  }
}
