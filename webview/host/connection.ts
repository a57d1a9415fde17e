/** The page's only link to VS Code: typed requests and events, and the state that is kept with the tab. */
import type { HostEvent, HostMessage, Method, Params, Refusal, Reply, Result } from "../../src/core/drawer/protocol";

declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): Record<string, unknown> | undefined;
  setState(state: Record<string, unknown>): void;
};

export const vscode = acquireVsCodeApi();

/** The host's "no" to a request. */
export class Refused extends Error {
  readonly reason: Refusal["reason"];

  constructor({ reason, message }: Refusal) {
    super(message);
    this.reason = reason;
  }
}

export const wasCancelled = (error: unknown): boolean => error instanceof Refused && error.reason === "cancelled";
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const awaited = new Map<number, (reply: Reply) => void>();
let lastId = 0;

/** Sends a request. Rejects with `Refused`. */
export function ask<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
  const id = ++lastId;
  vscode.postMessage({ id, method, params });
  return new Promise((resolve, reject) => {
    awaited.set(id, (reply) => {
      if (reply.ok) resolve(reply.result);
      else reject(new Refused(reply));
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
