/** What the status line says: the outcome of the last action, and the progress of a long one. */
import { signal } from "@preact/signals";
import type { ProblemView } from "../../src/core/table/view-model";
import type { Progress } from "../../src/core/table/protocol";
import { messageOf, wasCancelled } from "../host/connection";

const SHOWN_MS = 8000;

/** The outcome of the last action. The status line shows it, and a screen reader speaks it. */
export const outcome = signal<ProblemView | null>(null);
export const progress = signal<Progress | null>(null);

let timer: number | undefined;

export function showMessage(message: string, severity: ProblemView["severity"] = "info"): void {
  outcome.value = { message, severity };
  clearTimeout(timer);
  timer = setTimeout(() => (outcome.value = null), SHOWN_MS);
}

export function showError(error: unknown): void {
  if (!wasCancelled(error)) showMessage(messageOf(error), "error");
}

/** Starts work that nobody waits for. Its failure reaches the user. */
export function runInBackground(work: Promise<unknown>): void {
  work.catch(showError);
}
