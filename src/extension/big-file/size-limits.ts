/** What a table refuses above 50 MB, each with its message: whatever would take memory in proportion to the file. */
import type { Edit } from "../../core/edits/edit";
import type { FileStatus } from "../../core/table/table-host";
import { formatCount } from "../../core/text/wording";

/** VS Code does not show a larger document to extensions. */
export const MAX_TEXT_BYTES = 50 * 2 ** 20;

export const ONLY_FROM_DISK = "A file above 50 MB can be opened as a table only from a disk, and not on the web.";

const MAX_EDITS = 500_000;
const MAX_CHARACTERS = 32 * 2 ** 20;

const TOO_MUCH =
  `In a file above 50 MB, one change can touch at most ${formatCount(MAX_EDITS)} places or 32 MB. ` +
  'Make it in parts, or with "csv-drawer fix" on the command line.';
const NO_SORT = "The rows of a file above 50 MB cannot be put in another order. Export the sorted view instead.";

/** What would take memory in proportion to a big file. */
export const BIG_FILE_LIMITS: Pick<FileStatus, "unavailable" | "editLimit"> = {
  unavailable: { applySort: NO_SORT },
  editLimit: { rows: MAX_EDITS, message: TOO_MUCH },
};

/** Why a big file cannot hold these edits until it is saved, if it cannot. */
export function editLimitError(edits: readonly Edit[]): string | undefined {
  const characters = edits.reduce((sum, { start, end, text }) => sum + end - start + text.length, 0);
  return edits.length > MAX_EDITS || characters > MAX_CHARACTERS ? TOO_MUCH : undefined;
}
