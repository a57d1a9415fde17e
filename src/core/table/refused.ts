/**
 * The error for a request that was not carried out, such as an edit of a text that has changed. A refusal always leaves
 * the file as it was.
 */
import { CsvError } from "../errors";
import type { Refusal } from "./protocol";

/** Something was not done, and nothing was harmed. The user is told why, unless it was they who cancelled. */
export class Refused extends CsvError implements Refusal {
  constructor(
    readonly reason: Refusal["reason"],
    message: string,
  ) {
    super(message);
  }
}

/** The user pressed Cancel, as opposed to asking for something else. */
export class Stopped extends Refused {
  constructor() {
    super("cancelled", "Cancelled.");
  }
}

export function cancelled(): Refused {
  return new Refused("cancelled", "Cancelled.");
}

export function stale(): Refused {
  return new Refused("stale", "The file changed meanwhile, so nothing was done. Please try again.");
}

/** Whether work ended only because it was no longer wanted. */
export function wasInterrupted(error: unknown): boolean {
  return error instanceof Refused && (error.reason === "cancelled" || error.reason === "stale");
}
