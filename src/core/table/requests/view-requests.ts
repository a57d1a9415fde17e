/** Answers the requests that choose or read rows. None of them changes the file. */
import { CsvError } from "../../errors";
import { tokenize } from "../../rules/tokens";
import type { ViewedDocument } from "../changes/change";
import { maxRowWidth } from "../changes/column-changes";
import type { CellPosition, FindQuery, Params, ViewOptions } from "../protocol";
import { readFigures } from "../queries/figures";
import { findNearest, problemFinder } from "../queries/find";
import { Matches } from "../queries/matches";
import { readMissing, searchDictionary } from "../queries/missing";
import { readProfile, readValues } from "../queries/profile";
import { readCell, readRows } from "../queries/read-rows";
import { Search } from "../queries/search";
import { Refused, Stopped } from "../refused";
import { tagView } from "../row-view";
import type { TableSession } from "../table-session";
import { DEFAULT_VIEW, isDefaultView } from "../view/arrange";
import { RowOrder } from "../view/row-order";
import { bottomOf } from "../view/selection";
import { movedColumns } from "../view/view";
import { reachRow, type Work } from "../work";
import { done, type Handlers } from "./handlers";

type Methods =
  | ("open" | "setView" | "locate" | "readRows" | "readCell" | "readRowRanges" | "readTags" | "searchDictionary")
  | ("find" | "countMatches" | "findProblem" | "readMissing" | "readProfile" | "readValues" | "readFigures");

export function viewRequests(session: TableSession): Handlers<Methods> {
  const { file, live } = session;
  const searchFor = (query: FindQuery): Search => new Search(query, file.document.flavor.quote);
  const searching = (kind: string): { kind: string; title: string } => ({ kind, title: "Searching" });
  let last: { readonly key: string; readonly matches: Matches } | undefined;
  const matchesOf = (query: FindQuery): Matches => {
    const key = JSON.stringify([query, live.version, file.document.version]);
    if (last?.key !== key) last = { key, matches: new Matches(file.document, searchFor(query)) };
    return last.matches;
  };
  return {
    async open({ view }) {
      const restored = whatStillFits(session, view ?? DEFAULT_VIEW);
      await session.run(reachRow(file.document, Number(file.document.flavor.header) + 1));
      await session.show(restored).catch((error: unknown) => {
        if (error instanceof Stopped) return session.show(DEFAULT_VIEW);
        // The limits of a range may no longer be values of its column.
        if (!(error instanceof CsvError) || error instanceof Refused || restored.filters.length === 0) throw error;
        return session.show({ ...restored, filters: [] });
      });
      return session.state;
    },
    setView({ view }) {
      const reason = view.sort ? file.status().unavailable.sort : undefined;
      if (reason !== undefined) throw new Refused("unavailable", reason);
      return done(session.show(view));
    },
    locate: (params) => locate(session, params),
    async readRows(params) {
      const { version, viewed } = live;
      return { version, ...(await session.run(readRows(viewed, params, lenient(params.find, searchFor)))) };
    },
    readCell: (place) => session.run(readCell(live.viewed, place)),
    readRowRanges: (positions) => session.run(live.viewed.order.ranges(positions)),
    readTags({ column, text }) {
      const list = file.document.layout.fields[column - 1]?.list;
      return list ? tokenize(text, list).map(tagView) : [];
    },
    searchDictionary: ({ field, text }) => session.run(searchDictionary(file.document.layout, field, text)),
    find({ query, ...direction }) {
      const matches = matchesOf(query);
      const work = nearest(session, direction.backward, (viewed, wraps) => matches.nearest(viewed, direction, wraps));
      return session.run(work, searching("find"));
    },
    countMatches({ query, at }) {
      const matches = matchesOf(query);
      const work = live.within(Infinity, (viewed) => matches.count(viewed, at));
      return session.run(work, { kind: "countMatches", givesWay: true });
    },
    findProblem(direction) {
      const work = nearest(session, direction.backward, (viewed, wraps) =>
        findNearest(viewed, problemFinder(viewed), direction, wraps),
      );
      return session.run(work, searching("findProblem"));
    },
    readMissing: () => session.run(readMissing(file.document)),
    readValues: (request) => session.run(readValues(file.document, live.options, request), searching("values")),
    readFigures({ block }) {
      const work = live.within(bottomOf(block), (viewed) => readFigures(viewed, block));
      return session.run(work, { kind: "figures", givesWay: true });
    },
    readProfile: ({ column }) =>
      session.run(readProfile(file.document, column - 1), { kind: "profile", title: "Profiling" }),
  };
}

function whatStillFits({ file }: TableSession, view: ViewOptions): ViewOptions {
  const width = maxRowWidth(file.document);
  const kept = movedColumns(view, (column) => (column <= width ? column : 0));
  return file.status().unavailable.sort === undefined ? kept : { ...kept, sort: null };
}

/** A pattern is often bad while it is being typed, and the rows must still be drawn. */
function lenient(query: FindQuery | null, searchFor: (query: FindQuery) => Search): Search | undefined {
  try {
    return query ? searchFor(query) : undefined;
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

/** While a big file is still being read, what is known of it is searched first. */
function* nearest(
  { file: { document }, live }: TableSession,
  backward: boolean,
  find: (viewed: ViewedDocument, wraps: boolean) => Work<CellPosition | null>,
): Work<CellPosition | null> {
  const known = { document, order: new RowOrder(live.viewed.order.firstRow, document.frontier.row - 1) };
  const early = !backward && !document.isIndexed && isDefaultView(live.options) ? yield* find(known, false) : null;
  return early ?? (yield* live.within(Infinity, (viewed) => find(viewed, true)));
}

async function locate(session: TableSession, { row, reveal }: Params<"locate">): Promise<{ position: number }> {
  const { live } = session;
  await session.run(reachRow(session.file.document, row), { title: "Reading" });
  const isLacking = (): boolean => {
    const { order } = live.viewed;
    return reveal && row >= order.firstRow && row <= order.lastRow && order.at(order.locate(row)) !== row;
  };
  if (isLacking() && live.options.filters.length > 0) await session.show({ ...live.options, filters: [] });
  if (isLacking())
    await session.show({ ...live.options, expanded: [...live.options.expanded, { first: row, last: row }] });
  return { position: live.viewed.order.locate(row) };
}
