/** Validates what a rules file's `flavor` or a resource's `dialect` says, key by key. */
import { encodingNamed } from "../../encoding/names";
import { assertUsable, type DescribedFlavor } from "../../syntax/flavor";
import type { FaultSeverity } from "./fault";
import type { JsonLocation } from "./json-location";

/** Puts statements about a flavor together. One that is unusable is reported at its location, and left to be sniffed. */
export function usableFlavor(
  statements: readonly [DescribedFlavor, JsonLocation][],
  severity: FaultSeverity,
): DescribedFlavor {
  let flavor: DescribedFlavor = {};
  for (const [statement, location] of statements) {
    if (Object.values<unknown>(statement).includes(undefined)) continue;
    const merged = { ...flavor, ...statement };
    location.tryOrReport(() => {
      assertUsable(merged);
      if (statement.encoding !== undefined) encodingNamed(statement.encoding);
      flavor = merged;
    }, severity);
  }
  return flavor;
}
