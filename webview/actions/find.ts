/** Find and replace. The host does the searching, and the page only moves to the match. */
import type { FindQuery } from "../../src/core/table/protocol";
import { counted } from "../../src/core/text/wording";
import { ask } from "../host/connection";
import { change, settled } from "../state/changes";
import { findInput, findQuery, replacement } from "../state/controls";
import { current, samePlace } from "../state/selection";
import { showMessage } from "../state/status";
import { jumpTo } from "./navigation";

/** Goes to the nearest match. With `inclusive`, the current cell may be it. */
export async function findNext({ backward = false, inclusive = false } = {}): Promise<void> {
  await settled();
  const [query, from] = [findQuery.value, current.value];
  const place = query && (await ask("find", { query, from, backward, inclusive }));
  // A slow search must not pull the user away from where they have gone since.
  if (place && query === findQuery.value && samePlace(from, current.value)) jumpTo(place);
}

export function changeQuery(changed: Partial<FindQuery>): void {
  findInput.value = { ...findInput.value, ...changed };
  // The count of matches already reports a bad pattern, beside the field.
  findNext({ inclusive: true }).catch(() => undefined);
}

export async function replaceOne(): Promise<void> {
  const query = findQuery.value;
  if (!query) return;
  await change("replace", { query, replacement: replacement.value, at: current.value });
  await findNext();
}

export async function replaceAll(): Promise<void> {
  const query = findQuery.value;
  if (!query) return;
  const { count } = await change("replace", { query, replacement: replacement.value, at: null });
  showMessage(`Replaced in ${counted(count, "cell")}.`);
}
