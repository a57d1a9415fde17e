/** What each file is compared with, and by which key. It is asked of the user, and kept through a reload of the window. */
import * as vscode from "vscode";
import type { Comparison } from "../../core/compare/comparison";
import { cancelled } from "../../core/table/refused";
import { makeVisible } from "../../core/text/wording";
import { CSV_GLOB } from "../files/open-files";
import { pick } from "../support/pick";
import { baseName, folderOf } from "../support/uris";
import { headOf } from "./old-file";

/** More files than this are reached by "Browse…". */
const MAX_LISTED = 2000;

export interface Choice {
  /** The old file's address. */
  readonly old: string;
  /** Undefined until the user chooses one. An empty list is no key. */
  readonly key?: readonly string[] | undefined;
}

const keyOf = (uri: vscode.Uri): string => `comparison ${uri.toString()}`;

export class Choices {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly state: vscode.Memento) {}

  of(uri: vscode.Uri): Choice | undefined {
    return this.state.get(keyOf(uri));
  }

  /** Changes only the parts that are given. */
  async change(uri: vscode.Uri, parts: Partial<Choice>): Promise<void> {
    await this.state.update(keyOf(uri), { ...this.of(uri), ...parts });
    this.changed.fire(uri);
  }
}

/** Offers the CSV files of the workspace, those beside the file first. */
export async function askForOld(uri: vscode.Uri): Promise<vscode.Uri> {
  const folder = folderOf(uri);
  const isBeside = (other: vscode.Uri): boolean => folderOf(other).toString() === folder.toString();
  const others = (await vscode.workspace.findFiles(CSV_GLOB, undefined, MAX_LISTED))
    .filter((other) => other.toString() !== uri.toString())
    .sort((a, b) => Number(isBeside(b)) - Number(isBeside(a)) || a.path.localeCompare(b.path));
  const browse = async (): Promise<vscode.Uri> => {
    const [chosen] = (await vscode.window.showOpenDialog({ defaultUri: folder, openLabel: "Compare" })) ?? [];
    if (!chosen) throw cancelled();
    return chosen;
  };
  const find = await pick<() => vscode.Uri | Promise<vscode.Uri>>(`Compare ${baseName(uri)} with the older file`, [
    ...others.map((other) => ({
      label: baseName(other),
      description: vscode.workspace.asRelativePath(other).slice(0, -baseName(other).length - 1),
      value: () => other,
    })),
    { label: "$(git-commit) Git HEAD", value: () => headOf(uri) },
    { label: "$(folder-opened) Browse…", alwaysShow: true, value: browse },
  ]);
  return find();
}

export async function askForKey({ columns, key }: Comparison): Promise<string[]> {
  const items = columns.shared.map((column) => ({
    label: makeVisible(column.name),
    picked: key.columns.includes(column),
    name: column.name,
  }));
  const chosen = await vscode.window.showQuickPick(items, {
    title: "Match rows by",
    placeHolder: "Tick the columns that tell rows apart, or none to align the rows by sequence",
    canPickMany: true,
  });
  if (!chosen) throw cancelled();
  return chosen.map(({ name }) => name);
}
