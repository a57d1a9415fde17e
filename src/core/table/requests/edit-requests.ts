/**
 * Answers the requests that change cells, rows and columns. Each is planned first, and then committed only if the text
 * is still at the request's version.
 */
import { readPasted } from "../../edits/clipboard";
import { type Edit, editsBetween, type EditStream } from "../../edits/edit";
import { planFill, planFillDown, planFillRight, planReplace } from "../changes/cell-changes";
import { NO_CHANGE, type TableChange, type ViewedDocument } from "../changes/change";
import { planDeleteColumns, planDuplicateColumns, planInsertColumns, planMoveColumns } from "../changes/column-changes";
import { planPaste } from "../changes/paste";
import { planApplySort, planDeleteRows, planDuplicateRows, planInsertRows, planMoveRows } from "../changes/row-changes";
import type { Edits, Params, Positions } from "../protocol";
import { Search } from "../queries/search";
import { wasCopiedHere } from "../queries/copy";
import { Refused, stale } from "../refused";
import type { StagedChange, TableFile } from "../table-host";
import type { TableSession } from "../table-session";
import { bottomOf, rowCountOf } from "../view/selection";
import type { Work } from "../work";
import type { Handlers } from "./handlers";

type Methods = Exclude<
  keyof Edits,
  "applyFix" | "fixAll" | "replaceMissing" | "setCell" | "cancelDraft" | "fill" | "cleanUp"
>;

const EDITING = { title: "Editing" };
const NO_WIDENING = "In so big a file, a paste cannot add columns. Insert them first.";

export function assertWithinLimit(file: TableFile, rows: number): void {
  const { editLimit } = file.status();
  if (editLimit && rows > editLimit.rows) throw new Refused("unavailable", editLimit.message);
}

export function editRequests(session: TableSession): Handlers<Methods> {
  const { file, live } = session;
  const commit = async (change: TableChange, version: number): Promise<{ version: number }> => {
    const { stream } = change;
    if (!stream) return { version: await session.commit(change, version) };
    if (version !== live.version) throw stale();
    const staging = file.stage?.(stream);
    if (!staging)
      return commit({ ...change, stream: undefined, edits: await session.run(gather(stream, file), EDITING) }, version);
    let staged: StagedChange | undefined;
    const stage = function* (): Work {
      staged = yield* staging;
    };
    try {
      await session.run(stage(), { ...EDITING, outdatesOthers: true });
      return { version: await session.commit(change, version, staged) };
    } finally {
      staged?.discard();
    }
  };
  const blockEnd = ({ block }: Params<"clear">): number => bottomOf(block);
  // A change of columns reads the rows by itself, and need not wait for their check.
  const top = (): number => 0;
  /** `reach` gives the last position that the change must know of. */
  const edit =
    <Request extends { version: number }>(
      plan: (viewed: ViewedDocument, request: Request) => Work<TableChange>,
      reach: (request: Request) => number = () => Infinity,
    ) =>
    async (request: Request & Partial<Positions> & { block?: Positions }) => {
      assertWithinLimit(file, rowCountOf({ top: 0, bottom: 0, ...(request.block ?? request) }));
      const work = live.within(reach(request), (viewed) => plan(viewed, request));
      return commit(await session.run(work, EDITING), request.version);
    };
  return {
    clear: edit((viewed, { block }) => planFill(viewed, block, ""), blockEnd),
    fillDown: edit((viewed, { block }) => planFillDown(viewed, block), blockEnd),
    fillRight: edit((viewed, { block }) => planFillRight(viewed, block), blockEnd),
    insertRows: edit(planInsertRows, ({ after }) => after),
    duplicateRows: edit(planDuplicateRows, bottomOf),
    deleteRows: edit(planDeleteRows, bottomOf),
    moveRows: edit(planMoveRows, ({ after, bottom }) => Math.max(after, bottom)),
    insertColumns: edit(planInsertColumns, () => (file.document.layout.width > 0 ? 0 : Infinity)),
    duplicateColumns: edit(planDuplicateColumns, top),
    deleteColumns: edit(planDeleteColumns, top),
    moveColumns: edit(planMoveColumns, top),
    applySort: edit(function* (viewed) {
      const { sort } = live.options;
      return sort ? yield* planApplySort(viewed, sort) : NO_CHANGE;
    }),
    async paste(request) {
      const text = request.text ?? (await session.window.readClipboard());
      if (request.version !== live.version) throw stale();
      assertWithinLimit(file, rowCountOf(request.block));
      const { flavor, width } = file.document.layout;
      const into = wasCopiedHere(text) ? undefined : { flavor, width, column: request.block.columns[0] ?? 1 };
      const lines = await session.run(readPasted({ text, table: request.table }, into));
      const cannotWiden = file.status().editLimit && NO_WIDENING;
      const pasted = await session.run(
        live.within(Infinity, (viewed) => planPaste(viewed, request, lines, cannotWiden)),
        EDITING,
      );
      return { ...(await commit(pasted, request.version)), end: pasted.end };
    },
    async replace(request) {
      const search = new Search(request.query, file.document.flavor.quote);
      const work = live.within(request.at?.position ?? Infinity, (viewed) =>
        planReplace(viewed, search, request, (cells) => assertWithinLimit(file, cells)),
      );
      const replaced = await session.run(work, { title: "Replacing" });
      return { ...(await commit(replaced, request.version)), count: replaced.count };
    },
  };
}

/** The stream's edits, each cut down to the characters that it changes. */
function* gather(stream: EditStream, { document: { text } }: TableFile): Work<Edit[]> {
  const edits: Edit[] = [];
  for (const edit of stream) {
    if (edit) edits.push(...editsBetween(text.read(edit.start, edit.end), edit.text, edit.start));
    else yield (edits.at(-1)?.end ?? 0) / text.knownLength;
  }
  return edits;
}
