/**
 * The text editor's code actions: each problem's quick-fixes, and Fix All. They run as commands, so that every edit
 * passes the file's own guards.
 */
import * as vscode from "vscode";
import { fixesFor } from "../../core/document/document-fixes";
import { CsvError } from "../../core/errors";
import type { Diagnosis } from "../../core/problems/diagnosis";
import type { Fix } from "../../core/problems/fix";
import { diagnosesOf } from "../../core/table/queries/find";
import { stale } from "../../core/table/refused";
import { detach } from "../../core/text/characters";
import type { Span } from "../../core/text/span";
import { counted } from "../../core/text/wording";
import type { CsvFile } from "../files/csv-file";
import { CSV_DOCUMENTS, type OpenFiles } from "../files/open-files";
import type { TextFile } from "../files/text-file";
import { diagnosticMaker } from "../problems/diagnostic";
import { registerCommand } from "../support/report";
import { type Abortable, abortableOf, stepUntil } from "../support/slices";
import { isStored } from "../support/uris";
import { applySafeFixesTo, runFix } from "./run-fix";

const { QuickFix } = vscode.CodeActionKind;
/** These limit the work, since a selection may cover the whole file. */
const MAX_ROWS = 20;
const MAX_PROBLEMS = 5;
/** How long the menu may wait for the rest of the file, to say how many values are like this one. */
const COUNTING_MS = 100;

export function registerQuickFixes(files: OpenFiles): vscode.Disposable {
  const offers = new OfferedFixes();
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, _context, cancellation) {
      if (!document.isUntitled && !isStored(document.uri)) return [];
      try {
        const file = await files.open(document);
        await file.inspected;
        if (file.notText !== undefined) return [];
        if (file.notTable !== undefined) return range.start.line === 0 ? [readAsTable(file, offers)] : [];
        const span = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
        return actionsFor(file, await problemsAt(file, span, abortableOf(cancellation)), offers);
      } catch (error) {
        if (error instanceof CsvError) return [];
        throw error;
      }
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(CSV_DOCUMENTS, provider, { providedCodeActionKinds: [QuickFix] }),
    registerCommand("applyFix", (uri: vscode.Uri, number: number) => {
      const { file, fix, version } = offers.find(files.at(uri), number);
      return runFix(file, fix, version);
    }),
  );
}

/** The problems that the span touches; if there are none, those of its cell and of its whole row. */
async function problemsAt(file: TextFile, span: Span, stop: Abortable): Promise<Diagnosis[]> {
  const { document, untilChanged } = file;
  await file.reach("offset", span.end, stop);
  const first = document.rowAt("offset", span.start);
  const found = first ? [...diagnosesOf(document, first)] : [];
  for (let nth = 1, last = first; last && last.row.next < span.end && nth < MAX_ROWS; nth++) {
    last = document.row(last.row.number + 1);
    found.push(...(last?.diagnoses ?? []));
  }
  if (found.length > 0) {
    const deadline = performance.now() + COUNTING_MS;
    const isReady = (): boolean => document.isIndexed || performance.now() > deadline;
    await stepUntil(isReady, () => document.advance(), untilChanged, stop);
  }

  const touches = ({ span: { start, end } }: Diagnosis): boolean => start <= span.end && end >= span.start;
  const touched = found.filter(touches);
  const isInRow = first !== undefined && span.start >= first.row.start && span.end <= first.row.end;
  const near = isInRow ? found.filter(({ index }) => index < 0 || index === first.row.indexAt(span.start)) : [];
  // A misread file takes no edit, so the way out is offered on every one of its problems.
  const ofFile = file.fileDiagnoses.filter((each) => touches(each) || (each.code === "encoding" && found.length > 0));
  return [...ofFile, ...(touched.length > 0 ? touched : near).slice(0, MAX_PROBLEMS)];
}

function actionsFor(file: TextFile, diagnoses: readonly Diagnosis[], offers: OfferedFixes): vscode.CodeAction[] {
  const toDiagnostic = diagnosticMaker(file.uri);
  const shown = diagnoses.flatMap((diagnosis) => {
    const diagnostic = toDiagnostic(diagnosis);
    const fixes = fixesFor(file.document, diagnosis).filter((fix) => canRun(file, fix));
    return diagnostic ? [{ diagnosis, diagnostic, fixes }] : [];
  });
  const actions = shown.flatMap(({ diagnostic, fixes }) =>
    fixes.map((fix) =>
      Object.assign(action(detach(fix.title), "applyFix", file.uri, offers.add(file, fix)), {
        diagnostics: [diagnostic],
        isPreferred: fix.kind === "reopen" || (fix.kind === "edit" && fix.preferred),
      }),
    ),
  );
  const hasSafeFix = shown.some(({ fixes }) => fixes.some((fix) => fix.kind === "edit" && fix.safe));
  const inRow = shown.find(({ diagnosis }) => diagnosis.row !== undefined)?.diagnosis;
  return [
    ...actions,
    ...(hasSafeFix ? [action("Apply every safe fix in this file", "fixAll", file.uri)] : []),
    ...(inRow ? [action("Show in Table", "showInTable", file.uri, inRow.row, Math.max(1, inRow.index + 1))] : []),
  ];
}

/** The format is only recognized by its look, so the user has the last word. */
function readAsTable(file: TextFile, offers: OfferedFixes): vscode.CodeAction {
  const { delimiter } = file.document.flavor;
  const fix: Fix = { kind: "flavor", title: "Read it as a table anyway", flavor: { delimiter } };
  return action(fix.title, "applyFix", file.uri, offers.add(file, fix));
}

function canRun(file: TextFile, { kind }: Fix): boolean {
  if (kind === "reopen" || kind === "flavor") return true;
  return file.readOnly === undefined && (kind !== "rules" || isStored(file.uri));
}

function action(title: string, command: string, ...args: unknown[]): vscode.CodeAction {
  const made = new vscode.CodeAction(title, QuickFix);
  made.command = { title, command: `csvDrawer.${command}`, arguments: args };
  return made;
}

interface Offer {
  readonly fix: Fix;
  /** Of the text for which it was offered. */
  readonly version: number;
}

const MAX_KEPT = 2000;

/**
 * The fixes that menus show, by number. VS Code may hold a command's arguments long after their file has closed, and
 * a fix among them would keep the whole text in memory.
 */
class OfferedFixes {
  private readonly byFile = new WeakMap<CsvFile, Map<number, Offer>>();
  private count = 0;

  add(file: CsvFile, fix: Fix): number {
    const offers = this.byFile.get(file) ?? new Map<number, Offer>();
    this.byFile.set(file, offers.set(++this.count, { fix, version: file.version }));
    const [oldest = 0] = offers.keys();
    if (offers.size > MAX_KEPT) offers.delete(oldest);
    return this.count;
  }

  /** `files` are those that are open at the address of the offer. */
  find(files: readonly CsvFile[], number: number): Offer & { readonly file: CsvFile } {
    for (const file of files) {
      const offer = this.byFile.get(file)?.get(number);
      if (offer) return { ...offer, file };
    }
    throw stale();
  }
}

const FIX_ALL = vscode.CodeActionKind.SourceFixAll.append("csvDrawer");

/** "Fix All", as a command and as the source action that can run on save. */
export function registerFixAll(files: OpenFiles): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    provideCodeActions({ uri }, _range, { only }) {
      if (!only?.intersects(FIX_ALL)) return [];
      const title = "Apply every safe fix (CSV Drawer)";
      const command = { title, command: "csvDrawer.fixAll", arguments: [uri, { quiet: true }] };
      return [Object.assign(new vscode.CodeAction(title, FIX_ALL), { command })];
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(CSV_DOCUMENTS, provider, { providedCodeActionKinds: [FIX_ALL] }),
    registerCommand("fixAll", async (uri?: unknown, options?: { quiet?: boolean }) => {
      const file = await files.target(uri);
      // Saving a file that is no table must not raise a warning each time.
      if (options?.quiet && file.notTable !== undefined) return;
      const count = await applySafeFixesTo(file);
      if (options?.quiet) return;
      const none = "No fix here is safe to make unasked. A problem's light bulb offers the others.";
      void vscode.window.showInformationMessage(count > 0 ? `Made ${counted(count, "safe fix", "safe fixes")}.` : none);
    }),
  );
}
