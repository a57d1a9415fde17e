import { signal, type Signal } from "@preact/signals";
import { vscode } from "./connection";

/** Scrolling changes the state on every frame; saving it that often would be waste. */
const SAVE_DELAY_MS = 100;

const saved = vscode.getState() ?? {};
let timer: number | undefined;

function save(): void {
  timer = undefined;
  vscode.setState(saved);
}

/** A signal that VS Code keeps with the tab, through a reload of the window. Its value must be plain JSON. */
export function remembered<T>(key: string, initial: T): Signal<T> {
  const state = signal(key in saved ? (saved[key] as T) : initial);
  state.subscribe((value) => {
    saved[key] = value;
    timer ??= setTimeout(save, SAVE_DELAY_MS);
  });
  return state;
}
