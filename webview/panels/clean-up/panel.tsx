/** The Clean Up panel: one bulk change at a time, which can be applied only once its preview is up to date. */
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import type { CleanUp, CleanUpPreview, ClusterList, ScopedCleanUp } from "../../../src/core/table/clean-up-protocol";
import { counted, quoteValue } from "../../../src/core/text/wording";
import { CLEAN_UP_ACTION } from "../../commands/clean-up";
import { type Command, perform } from "../../controls/command";
import { SeverityIcon } from "../../controls/icon";
import { chordLabel, dispatch } from "../../controls/keys";
import { Button } from "../../controls/toolkit";
import { ask } from "../../host/connection";
import { reshape } from "../../state/changes";
import { focusSoon } from "../../state/controls";
import { progress, showMessage } from "../../state/status";
import { table, whyNotEditable, whyUnavailable } from "../../state/table";
import { ACTION_TITLES, actionFor, choices, chosenColumn } from "./choices";
import { Choice, FORMS } from "./form";
import { Groups, mergesIn } from "./groups";
import { Preview } from "./preview";
import { type Job, stop, useJob } from "./use-job";

type Kind = CleanUp["kind"];

const CHANGED = { verb: "change", done: "Changed", noun: "cell" };
const REMOVED = { verb: "be removed", done: "Removed", noun: "row" };
const WORDS: Readonly<Record<Kind, typeof CHANGED>> = {
  merge: CHANGED,
  tidy: CHANGED,
  duplicates: REMOVED,
  "blank-rows": REMOVED,
  fill: { verb: "be filled", done: "Filled", noun: "cell" },
  split: { verb: "be split", done: "Split", noun: "cell" },
  join: { verb: "have cells joined", done: "Joined the cells of", noun: "row" },
  dates: CHANGED,
  numbers: CHANGED,
};
const OF_WHOLE_FILE: readonly Kind[] = ["blank-rows", "split", "join"];

const isApplying = signal(false);
/** Merged groups leave the list. They can still be remembered, until the file changes again. */
const applied = signal<{ action: CleanUp; version: number } | null>(null);

function hidesRows(): boolean {
  const { show, filters, hidden } = table.value.view;
  return show !== "all" || filters.length > 0 || hidden.length > 0;
}

async function apply(request: ScopedCleanUp, { version }: CleanUpPreview): Promise<void> {
  // The button is disabled once it has worked, and must not take the focus along.
  focusSoon(CLEAN_UP_ACTION);
  isApplying.value = true;
  try {
    const { count, version: after } = await reshape("cleanUp", request, version);
    applied.value = { action: request.action, version: after };
    const { done, noun } = WORDS[request.action.kind];
    showMessage(`${done} ${counted(count, noun)}.`);
  } finally {
    isApplying.value = false;
  }
}

async function remember(action: CleanUp | undefined): Promise<void> {
  if (action?.kind !== "merge" && action?.kind !== "tidy") return;
  await ask("rememberCleanUp", { action });
  const what = action.kind === "merge" ? counted(action.merges.length, "merge") : counted(action.steps.length, "step");
  showMessage(`Remembered ${what} in the rules. Fix All applies them to this file and to later ones.`);
}

/** What would happen, or why nothing can yet. */
function outcomeOf(action: CleanUp | string, search: Job<ClusterList>, preview: Job<CleanUpPreview>): string {
  const job = search.state === "idle" || search.state === "done" ? preview : search;
  if (job.failure !== undefined) return job.failure;
  if (job.state === "stopped") return "Stopped.";
  if (search.state === "running") return "Comparing values…";
  if (search.value?.groups.length === 0) return `No groups among ${counted(search.value.values, "value")}.`;
  if (typeof action === "string") return action;
  if (!preview.value || preview.state === "running") return "Counting…";
  const { count, left, openCell } = preview.value;
  if (openCell !== null) return `${quoteValue(openCell)} can be read in more than one way. Choose one under Read with.`;
  const { verb, noun } = WORDS[action.kind];
  const passed = left.reduce((sum, each) => sum + each.count, 0);
  const changes = count === 0 ? "Nothing would change." : `${counted(count, noun)} would ${verb}.`;
  return passed === 0 ? changes : `${changes} ${counted(passed, "is left.", "are left.")}`;
}

export function CleanUpPanel(): VNode {
  const { kind, rows, method, byItem } = choices.value;
  const canBeLimited = hidesRows() && !OF_WHOLE_FILE.includes(kind);
  const shownOnly = canBeLimited && rows === "shown";
  const search = useJob(
    "findClusters",
    kind === "merge" ? { column: chosenColumn.value, byItem, method, shownOnly } : null,
  );
  const action = actionFor(search.state === "done" ? mergesIn(search.value) : []);
  const request = typeof action === "string" ? null : { action, shownOnly };
  const preview = useJob("previewCleanUp", request);
  const outcome = outcomeOf(action, search, preview);

  const ready = preview.state === "done" && preview.value?.count && !isApplying.value ? preview.value : undefined;
  const applying: Command = {
    title: "Apply",
    blocked: whyNotEditable("cleanUp") ?? (ready ? null : outcome),
    run: () => request && ready && apply(request, ready),
  };
  const last = applied.value?.version === table.value.version ? applied.value.action : undefined;
  const toRemember = request?.action ?? (kind === "merge" && last?.kind === kind ? last : undefined);
  const remembering: Command = {
    title: "Remember",
    blocked: whyUnavailable("rememberCleanUp") ?? (toRemember ? null : outcome),
    run: () => remember(toRemember),
  };
  const running = isApplying.value ? "cleanUp" : search.state === "running" ? "findClusters" : "previewCleanUp";
  const isBusy = isApplying.value || search.state === "running" || preview.state === "running";
  const stopped = [search, preview].find(({ state }) => state === "stopped");
  const needsAnswer = preview.state === "done" && preview.value?.openCell !== null;
  const onKeyDown = (event: KeyboardEvent): boolean =>
    dispatch(event, {
      "Ctrl+Enter": () => perform(applying),
      // With nothing to stop, the key goes on to leave the panel.
      Escape: () => isBusy && stop(running),
    });
  const Form = FORMS[kind];
  return (
    <div class="clean-up" role="region" aria-label="Clean Up" onKeyDown={onKeyDown}>
      <h2>Clean Up</h2>
      <div class="panel-body">
        <Choice id={CLEAN_UP_ACTION} name="kind" title="Action" titles={ACTION_TITLES} />
        {canBeLimited && (
          <Choice name="rows" title="Rows" titles={{ shown: "Only the rows shown", all: "All rows of the file" }} />
        )}
        <Form />
        {search.value && <Groups list={search.value} />}
        {preview.value && <Preview preview={preview.value} />}
      </div>
      <div class="panel-footer">
        <p role="status" class="outcome">
          {(search.failure ?? preview.failure) !== undefined && <SeverityIcon severity="error" />}
          {needsAnswer && <SeverityIcon severity="warning" />} {outcome}
        </p>
        {hidesRows() && (
          <p class="hint">
            {shownOnly ? "Hidden and filtered rows stay as they are." : "This includes hidden and filtered rows."}
          </p>
        )}
        <Button primary command={applying} hint={`Change the file, in one undo step (${chordLabel("Ctrl+Enter")})`} />
        {(kind === "merge" || kind === "tidy") && (
          <Button command={remembering} hint="Write this to the rules, for every row of this file and of later ones" />
        )}
        {isBusy && progress.value && <Button command={{ title: "Stop", run: () => stop(running) }} />}
        {stopped && <Button command={{ title: "Try Again", run: stopped.restart }} />}
      </div>
    </div>
  );
}
