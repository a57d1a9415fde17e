/** The Find and Replace fields of the toolbar, with the count of matches. */
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { formatCount } from "../../src/core/text/wording";
import { changeQuery, replaceAll, replaceOne } from "../actions/find";
import { findCommands } from "../commands/table";
import { type Command, keyMapOf, perform } from "../controls/command";
import { Action } from "../controls/icon";
import { dispatch } from "../controls/keys";
import { TextField } from "../controls/toolkit";
import { useAnswer } from "../controls/use-answer";
import { ask } from "../host/connection";
import { FIND_INPUT, findInput, findQuery, focusTable, replacement, replaceShown } from "../state/controls";
import { block, current } from "../state/selection";
import { table, whyNotEditable } from "../state/table";

function switches(): Record<"matchCase" | "wholeCell" | "regex", Command> {
  const { matchCase, wholeCell, regex } = findInput.value;
  return {
    matchCase: {
      title: "Match Case",
      keys: ["Alt+C"],
      checked: matchCase,
      run: () => changeQuery({ matchCase: !matchCase }),
    },
    wholeCell: {
      title: "Match Whole Cell",
      keys: ["Alt+W"],
      checked: wholeCell,
      run: () => changeQuery({ wholeCell: !wholeCell }),
    },
    regex: {
      title: "Use Regular Expression",
      keys: ["Alt+R"],
      checked: regex,
      run: () => changeQuery({ regex: !regex }),
    },
  };
}

function scopeCommand(): Command {
  const checked = findInput.value.columns !== null;
  const run = (): void => changeQuery({ columns: checked ? null : block.value.columns });
  return { title: "Find in Selected Columns", keys: ["Alt+L"], checked, run };
}

function close(): void {
  changeQuery({ text: "", columns: null });
  replaceShown.value = false;
  focusTable();
}

function onFieldKey(event: KeyboardEvent, onEnter: Command): void {
  // Enter on a switch inside the field toggles it, and does not search.
  if (event.target !== event.currentTarget && event.key === "Enter") return;
  dispatch(event, {
    ...keyMapOf([...Object.values(switches()), scopeCommand(), replaceCommands().all]),
    Enter: () => perform(onEnter),
    "Shift+Enter": () => perform(findCommands.previous),
    Down: focusTable,
    Escape: close,
  });
}

function replaceCommands(): Record<"one" | "all", Command> {
  const blocked = findQuery.value ? whyNotEditable("replace") : "Type what to find first.";
  return {
    one: { title: "Replace", keys: ["Enter"], blocked, run: replaceOne },
    all: { title: "Replace All", keys: ["Ctrl+Alt+Enter"], blocked, run: replaceAll },
  };
}

/** The count of an earlier search may stand this long, so that typing does not make it flicker. */
const PATIENCE_MS = 200;

function useOverdue(isAwaited: boolean): boolean {
  const [isOverdue, setOverdue] = useState(false);
  useEffect(() => {
    setOverdue(false);
    const timer = isAwaited ? setTimeout(() => setOverdue(true), PATIENCE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isAwaited]);
  return isAwaited && isOverdue;
}

function MatchCount(): VNode | null {
  const [query, at, { version, complete }] = [findQuery.value, current.value, table.value];
  const { value: count, failure } = useAnswer(
    async () => query && { query, ...(await ask("countMatches", { query, at })) },
    [query, at.position, at.column, version, complete],
  );
  const isOverdue = useOverdue(query !== null && !failure && count?.query !== query);
  if (isOverdue) {
    return (
      <span class="match-count" role="status">
        Counting…
      </span>
    );
  }
  const place = count && count.index > 0 ? formatCount(count.index) : "?";
  const found = count && (count.total === 0 ? "No results" : `${place} of ${formatCount(count.total)}`);
  return (
    <span class={failure || count?.total === 0 ? "match-count none" : "match-count"} role="status" title={failure}>
      {failure ?? found}
    </span>
  );
}

export function FindBar(): VNode {
  const { matchCase, wholeCell, regex } = switches();
  const replacing = replaceShown.value;
  const toggle = { ...findCommands.replace, title: "Toggle Replace", run: () => (replaceShown.value = !replacing) };
  return (
    <div class="find-bar" role="search">
      <Action icon={replacing ? "chevron-down" : "chevron-right"} command={toggle} />
      <TextField
        id={FIND_INPUT}
        label="Find"
        value={findInput.value.text}
        onInput={(text) => changeQuery({ text })}
        onKeyDown={(event) => onFieldKey(event, findCommands.next)}
      >
        <Action icon="case-sensitive" command={matchCase} />
        <Action icon="whole-word" command={wholeCell} />
        <Action icon="regex" command={regex} />
      </TextField>
      {findQuery.value && (
        <>
          <MatchCount />
          <Action icon="arrow-up" command={findCommands.previous} />
          <Action icon="arrow-down" command={findCommands.next} />
        </>
      )}
      {(findQuery.value ?? findInput.value.columns) && <Action icon="selection" command={scopeCommand()} />}
    </div>
  );
}

export function ReplaceBar(): VNode | null {
  if (!replaceShown.value) return null;
  const { one, all } = replaceCommands();
  return (
    <div class="find-bar replace-bar">
      <TextField
        label="Replace"
        value={replacement.value}
        onInput={(text) => (replacement.value = text)}
        onKeyDown={(event) => onFieldKey(event, one)}
      />
      <Action icon="replace" command={one} />
      <Action icon="replace-all" command={all} />
    </div>
  );
}
