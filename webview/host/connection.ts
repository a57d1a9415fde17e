/** The page's only link to VS Code: typed requests and events, and the state that is kept with the tab. */
import { signal, type Signal } from "@preact/signals";
import type { HostEvent, HostMessage, Method, Params, Refusal, Reply, Result } from "../../src/core/table/protocol";

declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): Record<string, unknown> | undefined;
  setState(state: Record<string, unknown>): void;
};

export const vscode = acquireVsCodeApi();

/** The host's "no" to a request. */
export class RequestRefused extends Error {
  readonly reason: Refusal["reason"];

  constructor({ reason, message }: Refusal) {
    super(message);
    this.reason = reason;
  }
}

export const wasCancelled = (error: unknown): boolean =>
  error instanceof RequestRefused && error.reason === "cancelled";
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const awaited = new Map<number, (reply: Reply) => void>();
let lastId = 0;

/** Sends a request. Rejects with `RequestRefused`. */
export function ask<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
  const id = ++lastId;
  vscode.postMessage({ id, method, params });
  return new Promise((resolve, reject) => {
    awaited.set(id, (reply) => {
      if (reply.ok) resolve(reply.result);
      else reject(new RequestRefused(reply));
    });
  });
}

export function listen(onEvent: (event: HostEvent) => void): void {
  window.addEventListener("message", ({ data: message }: MessageEvent<HostMessage>) => {
    if (message.type !== "reply") {
      onEvent(message);
      return;
    }
    awaited.get(message.id)?.(message);
    awaited.delete(message.id);
  });
}

/** Scrolling changes the state on every frame; saving it that often would be waste. */
const SAVE_DELAY_MS = 100;

const saved = vscode.getState() ?? {};
let timer: number | undefined;

function save(): void {
  timer = undefined;
  vscode.setState(saved);
}

/** A signal that VS Code keeps with the tab, through a reload of the window. Its value must be plain JSON. */
export function persistedSignal<T>(key: string, initial: T): Signal<T> {
  const state = signal(key in saved ? (saved[key] as T) : initial);
  state.subscribe((value) => {
    saved[key] = value;
    timer ??= setTimeout(save, SAVE_DELAY_MS);
  });
  return state;
}
