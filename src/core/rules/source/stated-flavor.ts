import { encodingNamed } from "../../encoding/names";
import { assertUsable, type StatedFlavor } from "../../syntax/flavor";
import type { FaultSeverity } from "./fault";
import type { Spot } from "./spot";

/** Puts statements about a flavor together. One that is unusable is reported at its spot, and left to be sniffed. */
export function usableFlavor(statements: readonly [StatedFlavor, Spot][], severity: FaultSeverity): StatedFlavor {
  let flavor: StatedFlavor = {};
  for (const [statement, spot] of statements) {
    if (Object.values<unknown>(statement).includes(undefined)) continue;
    const merged = { ...flavor, ...statement };
    spot.attempt(() => {
      assertUsable(merged);
      if (statement.encoding !== undefined) encodingNamed(statement.encoding);
      flavor = merged;
    }, severity);
  }
  return flavor;
}
