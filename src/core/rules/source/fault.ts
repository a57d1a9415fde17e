import { Suggester } from "../../suggestions/suggester";
import { makeVisible, show } from "../../text/wording";
import type { Place } from "./source-text";

export type FaultSeverity = "error" | "warning";

/** A mistake in the rules themselves. After an error, something that the user asked for is not checked. */
export interface RulesFault extends Place {
  readonly severity: FaultSeverity;
  readonly message: string;
  /** Such as `fields[2].rules`; empty for the file as a whole. */
  readonly path: string;
}

const MOST_FAULTS = 100;

/** Collects faults, and only so many of each severity: a wrong dictionary may have one in every entry. */
export class FaultLog {
  readonly faults: RulesFault[] = [];
  private readonly counts = { error: 0, warning: 0 };

  add(severity: FaultSeverity, describe: () => Omit<RulesFault, "severity">): void {
    if (this.counts[severity]++ < MOST_FAULTS) this.faults.push({ ...describe(), severity });
  }
}

/** One line that names the place and the cause. */
export function describeFault({ file, from, path, message }: RulesFault, nameOf = (name: string) => name): string {
  const place = file === undefined ? path : `${nameOf(file)}:${from.line}:${from.character}`;
  return place ? `${makeVisible(place)}: ${message}` : message;
}

/** A sentence to append that offers the nearest of `known`, or nothing. */
export function didYouMean(written: string, known: readonly string[]): string {
  const nearest = known[new Suggester(known).suggest(written, 1)[0] ?? -1];
  return nearest === undefined ? "" : ` Did you mean ${show(nearest)}?`;
}
