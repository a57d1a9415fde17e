/** Gives way to timers, messages and other work. It takes a message, since browsers delay a repeated timer by 4 ms. */
import type * as Node from "./next-turn";

export const onNextTurn: typeof Node.onNextTurn = (resume) => {
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener("message", () => {
    port1.close();
    resume();
  });
  port1.start();
  port2.postMessage(null);
};
