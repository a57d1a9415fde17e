/** Quick picks that give a typed value, or throw `cancelled`, so that a command reads as straight-line code. */
import * as vscode from "vscode";
import { cancelled } from "../../core/table/refused";

export interface PickItem<Value> extends vscode.QuickPickItem {
  readonly value: Value;
}

/** A line across the list, which names the choices below it. */
export function heading(label: string): PickItem<never> {
  return { label, kind: vscode.QuickPickItemKind.Separator } as PickItem<never>;
}

/** Asks for one of the choices. Throws `cancelled` if the user leaves. */
export async function pick<Value>(title: string, choices: readonly PickItem<Value>[]): Promise<Value> {
  const choice = await vscode.window.showQuickPick(choices, { title, matchOnDescription: true });
  if (!choice) throw cancelled();
  return choice.value;
}
