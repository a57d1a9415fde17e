/** Answers the Clean Up panel. All of its work runs in slices, and can be stopped until the edit is made. */
import { CsvError } from "../../errors";
import { quoteValue } from "../../text/wording";
import type { TableChange } from "../changes/change";
import type { CleanUp, CleanUpEdits, CleanUpRequests, ScopedCleanUp } from "../clean-up-protocol";
import { planFillEmpty, planMerge, planRewrite, planTidy } from "../clean-up/cells";
import { planJoin, planSplit } from "../clean-up/columns";
import { Plan, Rows } from "../clean-up/plan";
import { changesToRemember } from "../clean-up/remember";
import { planRemoveBlankRows, planRemoveDuplicates } from "../clean-up/rows";
import { readClusters } from "../clean-up/values";
import { Refused } from "../refused";
import type { Job, TableSession } from "../table-session";
import type { Work } from "../work";
import { assertWithinLimit } from "./edit-requests";
import type { Handlers } from "./handlers";

export function cleanUpRequests(session: TableSession): Handlers<keyof CleanUpRequests | keyof CleanUpEdits> {
  const { file, live } = session;
  const onRows = <Result>(shownOnly: boolean, job: Job, work: (rows: Rows) => Work<Result>): Promise<Result> =>
    session.run(
      live.within(Infinity, function* (viewed) {
        return yield* work(yield* Rows.of(viewed, shownOnly));
      }),
      job,
    );
  const planned = async ({ action, shownOnly }: ScopedCleanUp, job: Job): Promise<[Plan, Moves]> => {
    if (action.kind === "split" || action.kind === "join") {
      const reason = file.status().unavailable.insertColumns;
      if (reason !== undefined) throw new Refused("unavailable", reason);
    }
    const limit = file.status().editLimit?.rows ?? Infinity;
    const plan = new Plan(job.kind === "cleanUp", (count) => count > limit && assertWithinLimit(file, count));
    const isLimited = shownOnly && action.kind !== "split" && action.kind !== "join";
    return [plan, await onRows(isLimited, job, (rows) => planAction(rows, action, plan))];
  };
  return {
    async previewCleanUp(request) {
      const { version } = live;
      const [plan] = await planned(request, { kind: "previewCleanUp", title: "Previewing" });
      return plan.preview(version);
    },
    async cleanUp(request) {
      const [plan, moves] = await planned(request, { kind: "cleanUp", title: "Cleaning up" });
      if (plan.openCell !== null) throw new CsvError(`Say first how ${quoteValue(plan.openCell)} is to be read.`);
      return { version: await session.commit({ ...moves, edits: plan.edits }, request.version), count: plan.count };
    },
    findClusters: ({ column, byItem, method, shownOnly }) =>
      onRows(shownOnly, { kind: "findClusters", title: "Comparing values" }, (rows) =>
        readClusters(rows, column, byItem, method),
      ),
    async rememberCleanUp({ action }) {
      const changes = await onRows(false, {}, (rows) => changesToRemember(rows, action));
      if (changes.length === 0) throw new CsvError("There is nothing to remember for these columns.");
      await file.changeRules(changes);
      await session.settle();
      return null;
    },
    stopCleanUp({ method }) {
      session.cancel(method);
      return null;
    },
  };
}

/** Where rows and columns go, so that the view can follow them. */
type Moves = Omit<TableChange, "edits">;

function* planAction(rows: Rows, action: CleanUp, plan: Plan): Work<Moves> {
  if (action.kind === "duplicates") return yield* planRemoveDuplicates(rows, action, plan);
  if (action.kind === "blank-rows") return yield* planRemoveBlankRows(rows, plan);
  if (action.kind === "split" || action.kind === "join") {
    const columns = yield* action.kind === "split" ? planSplit(rows, action, plan) : planJoin(rows, action, plan);
    return columns ? { columns } : {};
  }
  if (action.kind === "merge") yield* planMerge(rows, action, plan);
  else if (action.kind === "tidy") yield* planTidy(rows, action, plan);
  else if (action.kind === "fill") yield* planFillEmpty(rows, action, plan);
  else yield* planRewrite(rows, action, plan);
  return {};
}
