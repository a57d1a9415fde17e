/** Gives way to timers, messages and other work, in the quickest way that Node has. */

export function onNextTurn(resume: () => void): void {
  setImmediate(resume);
}
