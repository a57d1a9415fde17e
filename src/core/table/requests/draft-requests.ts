/**
 * Answers the requests that write typed text. It reaches the file while it is being typed, so that closing, saving and
 * hot exit all see it; yet it stays one undo step, and can be cancelled without a trace.
 */
import { planFill } from "../changes/cell-changes";
import { CellDraft } from "../changes/cell-draft";
import { cancelled, stale } from "../refused";
import type { TableSession } from "../table-session";
import { bottomOf, rowCountOf } from "../view/selection";
import { reachRow } from "../work";
import { assertWithinLimit } from "./edit-requests";
import type { Handlers } from "./handlers";

const EDITING = { title: "Editing" };

export function draftRequests(session: TableSession): Handlers<"setCell" | "cancelDraft" | "fill"> {
  const { file, live } = session;
  let last: { id: number | undefined; draft: CellDraft; textVersion: number } | undefined;
  /** A draft goes on only while nothing else has changed the text. */
  const openDraft = (id: number | undefined): CellDraft | undefined =>
    id !== undefined && id === last?.id && last.textVersion === file.version ? last.draft : undefined;

  async function write(draft: CellDraft, id: number | undefined, value: string, version: number): Promise<number> {
    const reached = await session.commit(draft.plan(value), version);
    const goesOn = reached === live.version && draft.noteWritten(file.document, value);
    last = goesOn ? { id, draft, textVersion: file.version } : undefined;
    return reached;
  }

  /** A guess from one or two half-typed lines would change with each, and move the cells under the user's hands. */
  async function holdFlavorOfNewFile(): Promise<void> {
    const { document, version } = file;
    const rows = document.frontier.row - 1;
    if (!document.isIndexed || rows > 1) return;
    const { delimiter, quote, header, spaceAfterDelimiter, trailingDelimiter } = document.flavor;
    const held = { delimiter, quote, spaceAfterDelimiter, trailingDelimiter };
    file.holdFlavor({ ...held, header: rows === 0 ? 1 : header });
    await session.settle();
    if (version !== file.version) throw stale();
  }

  return {
    async setCell(request) {
      const { id, isEarly } = request.draft ?? {};
      if (isEarly && file.status().asksBeforeEdit) throw cancelled();
      let draft = openDraft(id);
      if (!draft) {
        await session.run(reachRow(file.document, 2));
        await holdFlavorOfNewFile();
      }
      const { version } = live;
      draft ??= await session.run(
        live.within(request.row === "new" ? Infinity : 0, (viewed) => CellDraft.at(viewed, request)),
        EDITING,
      );
      const addsRow = draft.plan(request.value).rows?.added !== undefined;
      const reached = await write(draft, id, request.value, version);
      const { row, before } = draft.target;
      const { order } = live.viewed;
      return { version: reached, before, addedAt: addsRow ? (row < order.firstRow ? 0 : order.locate(row)) : null };
    },
    async cancelDraft({ id, mayUndo, version }) {
      const draft = openDraft(id);
      if (!draft) return { version, isDone: false };
      const textVersion = file.version;
      const wasUndone = mayUndo && (await file.revert(draft));
      const isDone = wasUndone || textVersion === file.version;
      if (isDone && !wasUndone) await write(draft, id, draft.target.before, version);
      last = undefined;
      await session.settle();
      return { version: live.version, isDone };
    },
    async fill({ block, value, version }) {
      assertWithinLimit(file, rowCountOf(block));
      const work = live.within(bottomOf(block), (viewed) => planFill(viewed, block, value));
      const change = await session.run(work, EDITING);
      return { version: await session.commit({ ...change, group: openDraft(last?.id) }, version) };
    },
  };
}
