/** Quick picks that give a typed value, or throw `cancelled`, so that a command reads as straight-line code. */
import * as vscode from "vscode";
import { cancelled } from "../../core/drawer/refused";

export interface Choice<Value> extends vscode.QuickPickItem {
  readonly value: Value;
}

/** A line across the list, which names the choices below it. */
export function heading(label: string): Choice<never> {
  return { label, kind: vscode.QuickPickItemKind.Separator } as Choice<never>;
}

/** Asks for one of the choices. Throws `cancelled` if the user leaves. */
export async function pick<Value>(title: string, choices: readonly Choice<Value>[]): Promise<Value> {
  const choice = await vscode.window.showQuickPick(choices, { title, matchOnDescription: true });
  if (!choice) throw cancelled();
  return choice.value;
}
