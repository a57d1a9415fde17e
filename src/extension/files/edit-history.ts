/**
 * Makes one undo or redo take a whole group of edits, by running VS Code's command until the group is through. That
 * command acts on whatever is active, so it is run only while that is this file, and only for as long as it has effect.
 */
import * as vscode from "vscode";
import type { Edit } from "../../core/edits/edit";
import { type TextStep, observeStep, type UndoDirection, UndoGroups } from "../../core/edits/undo-groups";
import type { TextSource } from "../../core/syntax/row-cursor";
import { reportOnce } from "../support/report";
import { nextTurn } from "../support/slices";

export interface Undone {
  readonly direction: UndoDirection;
  readonly change: TextStep;
}

export class EditHistory implements vscode.Disposable {
  private readonly undone = new vscode.EventEmitter<Undone>();
  /** After a whole undo or redo, whoever asked for it. */
  readonly onDidUndo = this.undone.event;
  private readonly groups = new UndoGroups();
  private readonly reverted = new WeakSet<object>();
  private group: object | undefined;
  private latest: Undone | undefined;
  private isStepping = false;

  constructor(private readonly uri: vscode.Uri) {}

  /** The change that `edit` makes belongs to the group. */
  async inGroup(group: object | undefined, edit: () => Promise<void>): Promise<void> {
    this.group = group;
    await edit().finally(() => (this.group = undefined));
  }

  /** Every change of the text must be made through here, by `apply`. */
  record(text: TextSource, lists: readonly Edit[][], direction: UndoDirection | undefined, apply: () => void): void {
    if (lists.length === 0) return;
    const change = observeStep(text, lists, apply);
    this.latest = direction && { direction, change };
    if (direction) this.groups.noteStep(direction, change);
    else this.groups.noteEdit(change, this.group);
    if (direction && !this.isStepping) this.finish().catch(reportOnce);
  }

  /** One undo or redo, for the user. */
  async step(direction: UndoDirection): Promise<void> {
    const { nextRedo } = this.groups;
    if (direction === "redo" && nextRedo && this.reverted.has(nextRedo)) return;
    this.announce(await this.run(direction));
  }

  /** Undoes the last edits if they are that group's, so that a file that had no other changes is clean again. */
  async revert(group: object): Promise<boolean> {
    if (this.groups.open !== group) return false;
    this.reverted.add(group);
    return (await this.run("undo")) !== undefined && this.groups.unfinished === undefined;
  }

  dispose(): void {
    this.undone.dispose();
  }

  /** Completes an undo or redo that came from a menu or from the text editor. */
  private async finish(): Promise<void> {
    // VS Code takes no second undo before it has heard that the first is done.
    if (this.groups.unfinished) await nextTurn();
    const { unfinished } = this.groups;
    this.announce(unfinished ? await this.run(unfinished) : this.latest);
  }

  /** Gives the last step that it took, if any. */
  private async run(direction: UndoDirection): Promise<Undone | undefined> {
    if (this.isStepping) return undefined;
    this.isStepping = true;
    let taken: Undone | undefined;
    try {
      while (isActiveEditor(this.uri) && (!taken || this.groups.unfinished === direction)) {
        const before = this.latest;
        await vscode.commands.executeCommand(direction);
        if (!this.latest || this.latest === before) break;
        taken = this.latest;
      }
    } finally {
      this.isStepping = false;
    }
    return taken;
  }

  private announce(undone: Undone | undefined): void {
    if (undone) this.undone.fire(undone);
  }
}

export function isActiveEditor(uri: vscode.Uri): boolean {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const isEditor = input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom;
  return isEditor && input.uri.toString() === uri.toString();
}
