import * as vscode from "vscode";
import type { Param } from "../../core/rules/dictionary";
import { makeVisible } from "../../core/text/wording";
import { cancelled } from "../support/refused";

/** Asks for one entry of a dictionary. */
export async function pickParam(title: string, params: readonly Param[]): Promise<Param> {
  const items = params.map((param) => ({
    label: makeVisible(String(param.value)),
    description: makeVisible(param.alias?.join(", ") ?? ""),
    param,
  }));
  const options = { title, placeHolder: "Type to search the dictionary", matchOnDescription: true };
  const item = await vscode.window.showQuickPick(items, options);
  if (!item) throw cancelled();
  return item.param;
}
