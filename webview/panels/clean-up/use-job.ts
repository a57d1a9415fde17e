/** A hook for the panel's slow questions. Unlike `useAnswer`, a newer question ends the older one, and so can the user. */
import { useLayoutEffect, useState } from "preact/hooks";
import type { Params, Result } from "../../../src/core/table/protocol";
import { ask, messageOf, wasCancelled } from "../../host/connection";
import { runInBackground } from "../../state/status";
import { table } from "../../state/table";

type SlowMethod = "previewCleanUp" | "findClusters";

export interface Job<Value> {
  /** The last answer, kept while a newer one is on its way, so that nothing flickers. */
  readonly value?: Value | undefined;
  readonly failure?: string | undefined;
  readonly state: "idle" | "running" | "done" | "stopped" | "failed";
  readonly restart: () => void;
}

export function stop(method: Params<"stopCleanUp">["method"]): void {
  runInBackground(ask("stopCleanUp", { method }));
}

/** Asks again whenever the parameters, the file, its rules or the view change. Null parameters ask nothing. */
export function useJob<M extends SlowMethod>(method: M, params: Params<M> | null): Job<Result<M>> {
  const [attempt, setAttempt] = useState(0);
  const [last, setLast] = useState<Omit<Job<Result<M>>, "restart"> & { key: string }>({ key: "", state: "idle" });
  const { version, view, fields } = table.value;
  const key = JSON.stringify([params, attempt, version, view, fields]);
  useLayoutEffect(() => {
    if (params === null) {
      setLast({ key, state: "idle" });
      return;
    }
    let isAwaited = true;
    const end = (outcome: Omit<Job<Result<M>>, "restart">): void => {
      if (isAwaited) setLast({ key, ...outcome });
      isAwaited = false;
    };
    ask(method, params).then(
      (value) => end({ state: "done", value }),
      (error: unknown) =>
        end(wasCancelled(error) ? { state: "stopped" } : { state: "failed", failure: messageOf(error) }),
    );
    return () => {
      if (isAwaited) stop(method);
      isAwaited = false;
    };
  }, [key]);
  const restart = (): void => setAttempt(attempt + 1);
  if (params === null) return { state: "idle", restart };
  return last.key === key ? { ...last, restart } : { state: "running", value: last.value, restart };
}
