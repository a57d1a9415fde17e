/** A hook for components that show the host's answer to a question, such as a profile or a count of matches. */
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf, wasCancelled } from "../host/connection";

interface Answer<T> {
  /** The last answer, kept while a newer one is on its way, so that nothing flickers. */
  readonly value?: T;
  readonly failure?: string;
}

/**
 * Asks a question, and again whenever `inputs` change. Only one is ever on its way: changes that come meanwhile are
 * asked about together, afterwards.
 */
export function useAnswer<T>(question: () => Promise<T>, inputs: readonly unknown[]): Answer<T> {
  const [answer, setAnswer] = useState<Answer<T>>({});
  const line = useRef<{ asking: boolean; next: typeof question | null }>({ asking: false, next: null }).current;

  async function askAll(): Promise<void> {
    line.asking = true;
    for (let asked = line.next; asked; asked = line.next) {
      line.next = null;
      try {
        setAnswer({ value: await asked() });
      } catch (error) {
        if (!wasCancelled(error)) setAnswer({ failure: messageOf(error) });
      }
    }
    line.asking = false;
  }

  useLayoutEffect(() => {
    line.next = question;
    if (!line.asking) void askAll();
    return () => {
      line.next = null;
    };
  }, inputs);
  return answer;
}
