/**
 * Shows the progress of work that the user asked for, with a Cancel button, once it has taken long enough to notice.
 */
import * as vscode from "vscode";
import { cancelled } from "../../core/table/refused";
import type { Abortable } from "./slices";

/** Work that ends sooner shows nothing. */
const QUIET_MS = 400;
const REDRAW_MS = 200;

export interface Task extends Abortable {
  /** From 0 to 1. Setting it costs nothing. */
  fraction: number;
}

/** Runs work that the user asked for. If it takes a while, a notification shows its progress and a Cancel button. */
export async function withProgressNotification<Result>(
  title: string,
  work: (task: Task) => Promise<Result>,
): Promise<Result> {
  let token: vscode.CancellationToken | undefined;
  const task: Task = {
    fraction: 0,
    throwIfAborted() {
      if (token?.isCancellationRequested) throw cancelled();
    },
  };
  const result = work(task);
  const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  let timer = setTimeout(() => {
    void vscode.window.withProgress(options, async (progress, cancellation) => {
      token = cancellation;
      let drawn = 0;
      timer = setInterval(() => {
        if (task.fraction > drawn) progress.report({ increment: 100 * (task.fraction - drawn) });
        drawn = Math.max(drawn, task.fraction);
      }, REDRAW_MS);
      await Promise.allSettled([result]);
    });
  }, QUIET_MS);
  try {
    return await result;
  } finally {
    clearTimeout(timer);
  }
}
