/** Answers a comparison's own requests, and those of any table whose rows must be the files' and not the merged ones. */
import { fixesFor } from "../../document/document-fixes";
import type { ChangeFilter } from "../../table/comparison-protocol";
import type { Method, Params, Result } from "../../table/protocol";
import { findNearest } from "../../table/queries/find";
import type { Handlers } from "../../table/requests/handlers";
import { problemView } from "../../table/row-view";
import type { TableSession } from "../../table/table-session";
import { columnsAt } from "../../table/view/selection";
import type { Work } from "../../table/work";
import { comparisonView, RowMarker } from "./marks";
import type { MergedTable } from "./merged-table";
import { type Choice, planTakeBack, type TakenBack } from "./take-back";

/** What the requests need of the comparison's model. */
export interface ComparisonControl {
  /** What is shown. Throws if the files could not be compared. */
  table(): MergedTable;
  /** Resolves once what is shown has caught up with both files. */
  settled(): Promise<void>;
  setFilter(filter: ChangeFilter): Promise<void>;
  /** Refuses if the file is no longer the one that `table` shows. */
  apply(table: MergedTable, taken: TakenBack): Promise<void>;
  run(command: Params<"runComparison">["command"]): Promise<void>;
}

export function comparisonRequests(
  control: ComparisonControl,
  session: TableSession,
  usual: Handlers<Method>,
): Partial<Handlers<Method>> {
  const { live } = session;
  const settle = async (): Promise<null> => {
    await control.settled();
    await session.settle();
    return null;
  };
  const nearest = (
    direction: Params<"findChange">,
    find: (marker: RowMarker, row: number) => readonly number[],
  ): Promise<Result<"findChange">> => {
    const marker = new RowMarker(control.table());
    return session.run(findNearest(live.viewed, (row) => find(marker, row), direction));
  };
  return {
    async open(params) {
      await settle();
      const state = await usual.open(params);
      return { ...state, comparison: comparisonView(control.table()) };
    },
    async readRows(params) {
      const marker = new RowMarker(control.table());
      const read = await usual.readRows(params);
      return { ...read, rows: await session.run(marked(marker, read.rows)) };
    },
    async locate({ row, reveal }) {
      return usual.locate({ row: await session.run(control.table().locate(row)), reveal });
    },
    findChange: (direction) => nearest(direction, (marker, row) => marker.changedColumns(row)),
    findProblem: (direction) => nearest(direction, (marker, row) => marker.problemColumns(row)),
    // The fixes are listed, so that the user sees what the file's own table would offer.
    listFixes({ row, column }) {
      const { document } = control.table().snapshot;
      const diagnoses = document.row(row)?.diagnoses.filter(({ index }) => index + 1 === (column ?? 0)) ?? [];
      return diagnoses.map((diagnosis) => ({
        ...problemView(diagnosis),
        fixes: fixesFor(document, diagnosis).map(({ title }) => ({ id: 0, title })),
      }));
    },
    filterChanges: (filter) => control.setFilter(filter).then(settle),
    async takeBack(request) {
      const table = control.table();
      const choice = await session.run(choiceOf(table, session, request));
      const taken = await session.run(planTakeBack(table.snapshot, choice), { title: "Editing" });
      await control.apply(table, taken);
      await settle();
      return { cells: taken.cells, rows: taken.rows };
    },
    runComparison: ({ command }) => control.run(command).then(settle),
  };
}

type Rows = Result<"readRows">["rows"];

function* marked(marker: RowMarker, rows: Rows): Work<Rows> {
  const all: Rows[number][] = [];
  for (const row of rows) {
    all.push(row.kind === "hidden" ? row : marker.mark(row));
    yield undefined;
  }
  return all;
}

function* choiceOf(table: MergedTable, { live }: TableSession, { block, wholeRows }: Params<"takeBack">): Work<Choice> {
  const choice = new Map<number, readonly number[] | null>();
  yield* live.viewed.order.each(block, (row, position) => {
    choice.set(table.placeOf(row), wholeRows ? null : columnsAt(block, position));
  });
  return choice;
}
