/** Answers the requests that need the editor around the table: the clipboard, export, links and commands. */
import { CsvError } from "../../errors";
import type { ExportOptions } from "../../export/exporter";
import { WORKBOOK_FORMAT } from "../../export/formats";
import { quoteValue } from "../../text/wording";
import { copiedText } from "../queries/copy";
import { writeViewRows } from "../queries/read-rows";
import { writeViewWorkbook } from "../queries/view-workbook";
import { stale } from "../refused";
import { isOpenable } from "../row-view";
import { Interrupted, type TableSession } from "../table-session";
import { bottomOf } from "../view/selection";
import type { Work } from "../work";
import { done, type Handlers } from "./handlers";

type Methods = "copy" | "export" | "setHeaderRow" | "openLink" | "select" | "run" | "flushed" | "cancel";

const PIECE_LENGTH = 256 * 1024;

export function windowRequests(session: TableSession): Handlers<Methods> {
  const { file, live, window } = session;
  return {
    async copy(request) {
      const work = live.within(bottomOf(request.block), (viewed) => copiedText(viewed, request));
      const { text, cells } = await session.run(work, { title: "Copying" });
      await window.writeClipboard(text);
      return { cells };
    },
    export: ({ columns }) => done(window.export((options) => exportPieces(session, { ...options, columns }))),
    setHeaderRow: ({ row }) => done(file.setHeaderRow(row ?? false).then(() => session.settle())),
    openLink({ address }) {
      if (!isOpenable(address)) throw new CsvError(`${quoteValue(address)} is no http, https or mailto address.`);
      return done(window.openLink(address));
    },
    select(cell) {
      window.select(cell);
      return null;
    },
    run: ({ command }) => done(window.run(command).then(() => session.settle())),
    cancel() {
      session.stop();
      return null;
    },
    flushed({ token }) {
      window.flushed(token);
      return null;
    },
  };
}

/** The next piece is made only when the last one is taken, so that a big file is never in memory. */
async function* exportPieces(session: TableSession, options: ExportOptions): AsyncGenerator<string | Uint8Array> {
  await session.settle();
  const { file, live } = session;
  const versions = (): string => `${live.version} ${file.document.version}`;
  const started = versions();
  let piece = "";
  const packed: Uint8Array[] = [];
  const work = live.within(Infinity, (viewed) =>
    options.format === WORKBOOK_FORMAT
      ? writeViewWorkbook(viewed, options, (bytes) => packed.push(bytes))
      : writeViewRows(viewed, options, (text) => (piece += text)),
  );
  function* fillPiece(): Work<boolean> {
    for (; piece.length < PIECE_LENGTH && packed.length === 0; yield undefined) if (work.next().done) return false;
    return true;
  }
  try {
    for (let hasMore = true; hasMore; piece = "") {
      // Part of the export is already written, so it cannot start again after a change.
      if (versions() !== started) throw stale();
      hasMore = await session.run(fillPiece()).catch((error: unknown) => {
        throw error instanceof Interrupted ? stale() : error;
      });
      yield* packed.length > 0 ? packed.splice(0) : [piece];
    }
  } finally {
    work.return();
  }
}
