/** A command is what a menu item, a button and a key share. One that cannot run says why, rather than do nothing. */
import { runInBackground, showMessage } from "../state/status";
import type { KeyMap } from "./keys";

/** Something that the user can do, from a menu, a button or the keyboard. */
export interface Command {
  readonly title: string;
  /** A menu shows the first. */
  readonly keys?: readonly string[];
  /** Present on a command that switches something on and off. */
  readonly checked?: boolean;
  /** Why it cannot be done now, as a sentence. */
  readonly blocked?: string | null;
  readonly run: () => unknown;
}

export function perform({ blocked, run }: Omit<Command, "title">): void {
  if (blocked) showMessage(blocked, "warning");
  else runInBackground(Promise.resolve(run()));
}

export const keyMapOf = (commands: readonly Command[]): KeyMap =>
  Object.fromEntries(commands.flatMap((command) => command.keys?.map((key) => [key, () => perform(command)]) ?? []));
