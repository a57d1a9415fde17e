/**
 * Answers the requests that change cells, rows and columns. Each is planned first, and then committed only if the text
 * is still at the request's version.
 */
import { planClear, planFillDown, planReplace, planSetCell } from "../changes/cell-changes";
import { NO_CHANGE, type TableChange, type ViewedDocument } from "../changes/change";
import { planDeleteColumns, planDuplicateColumns, planInsertColumns, planMoveColumns } from "../changes/column-changes";
import { planPaste } from "../changes/paste";
import { planApplySort, planDeleteRows, planDuplicateRows, planInsertRows, planMoveRows } from "../changes/row-changes";
import type { Edits, Positions } from "../protocol";
import { Search } from "../queries/search";
import { Refused, stale } from "../refused";
import type { TableSession } from "../table-session";
import type { Work } from "../work";
import type { Handlers } from "./handlers";

type Methods = Exclude<keyof Edits, "applyFix" | "fixAll" | "replaceMissing">;

const EDITING = { title: "Editing" };

export function editRequests(session: TableSession): Handlers<Methods> {
  const { file, live } = session;
  const commit = async (change: TableChange, version: number): Promise<{ version: number }> => ({
    version: await session.commit(change, version),
  });
  const assertWithinLimit = (rows: number): void => {
    const { editLimit } = file.status();
    if (editLimit && rows > editLimit.rows) throw new Refused("unavailable", editLimit.message);
  };
  /** `reach` gives the last position that the change must know of. */
  const edit =
    <Request extends { version: number }>(
      plan: (viewed: ViewedDocument, request: Request) => Work<TableChange>,
      reach: (request: Request) => number = () => Infinity,
    ) =>
    async (request: Request & Partial<Positions> & { block?: Positions }) => {
      const { top = 0, bottom = 0 } = request.block ?? request;
      assertWithinLimit(bottom - top + 1);
      const work = live.within(reach(request), (viewed) => plan(viewed, request));
      return commit(await session.run(work, EDITING), request.version);
    };
  return {
    setCell: async (request) =>
      commit(await session.run(planSetCell(file.document, request), EDITING), request.version),
    clear: edit(
      (viewed, { block }) => planClear(viewed, block),
      ({ block }) => block.bottom,
    ),
    fillDown: edit(
      (viewed, { block }) => planFillDown(viewed, block),
      ({ block }) => block.bottom,
    ),
    insertRows: edit(planInsertRows, ({ after }) => after),
    duplicateRows: edit(planDuplicateRows, ({ bottom }) => bottom),
    deleteRows: edit(planDeleteRows, ({ bottom }) => bottom),
    moveRows: edit(planMoveRows, ({ after, bottom }) => Math.max(after, bottom)),
    insertColumns: edit(planInsertColumns),
    duplicateColumns: edit(planDuplicateColumns),
    deleteColumns: edit(planDeleteColumns),
    moveColumns: edit(planMoveColumns),
    applySort: edit(function* (viewed) {
      const { sort } = live.options;
      return sort ? yield* planApplySort(viewed, sort) : NO_CHANGE;
    }),
    async paste(request) {
      const text = request.text ?? (await session.window.readClipboard());
      if (request.version !== live.version) throw stale();
      assertWithinLimit(request.block.bottom - request.block.top + 1);
      const cannotWiden = file.status().unavailable.insertColumns;
      const pasted = await session.run(
        live.within(Infinity, (viewed) => planPaste(viewed, request, text, cannotWiden)),
        EDITING,
      );
      return { ...(await commit(pasted, request.version)), end: pasted.end };
    },
    async replace(request) {
      const search = new Search(request.query, file.document.flavor.quote);
      const work = live.within(request.at?.position ?? Infinity, (viewed) =>
        planReplace(viewed, search, request, assertWithinLimit),
      );
      const replaced = await session.run(work, { title: "Replacing" });
      return { ...(await commit(replaced, request.version)), count: replaced.count };
    },
  };
}
