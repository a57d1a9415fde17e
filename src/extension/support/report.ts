/**
 * How a failure reaches the user: as one message, with the details in the output channel. Text from a file never
 * becomes a link there.
 */
import * as vscode from "vscode";
import { CsvError } from "../../core/errors";
import { Refused, wasInterrupted } from "../../core/table/refused";

const SHOW_DETAILS = "Show Details";

let channel: vscode.OutputChannel | undefined;
/** A fault in background work would otherwise be announced at every keystroke. */
const announced = new Set<string>();

/** Notifications turn `[text](command:…)` into a link, and messages quote users' files. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "]\u200B(");
}

/** Writes the details to the output channel, and gives one sentence for the user. */
export function logError(error: unknown): string {
  channel ??= vscode.window.createOutputChannel("CSV Drawer");
  channel.appendLine(`${new Date().toISOString()} ${error instanceof Error ? String(error.stack) : String(error)}`);
  if (error instanceof CsvError) return error.message;
  return `CSV Drawer failed: ${error instanceof Error ? error.message : String(error)}`;
}

/** Tells the user why what they asked for was not done. */
export function reportError(error: unknown): void {
  if (error instanceof Refused) {
    if (error.reason !== "cancelled") void vscode.window.showWarningMessage(withoutLinks(error.message));
    return;
  }
  void vscode.window.showErrorMessage(withoutLinks(logError(error)), SHOW_DETAILS).then((choice) => {
    if (choice) channel?.show();
  });
}

/** For work that nobody asked for. It may be interrupted, or meet a limit that the Problems panel already names. */
export function reportOnce(error: unknown): void {
  if (wasInterrupted(error) || announced.has(String(error))) return;
  announced.add(String(error));
  if (error instanceof CsvError) logError(error);
  else reportError(error);
}

/** Registers `csvDrawer.NAME`, so that any failure reaches the user as one message. */
export function registerCommand(name: string, run: (...args: never[]) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(`csvDrawer.${name}`, async (...args: never[]) => {
    try {
      await run(...args);
    } catch (error) {
      reportError(error);
    }
  });
}
