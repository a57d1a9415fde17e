/** The groups of similar values. Nothing is merged that the user has not ticked. */
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import type { CountedValue } from "../../../src/core/clean-up/clusters";
import type { ClusterList, Merge } from "../../../src/core/table/clean-up-protocol";
import { counted, formatCount, quoteValue } from "../../../src/core/text/wording";
import { Action, SeverityIcon } from "../../controls/icon";
import { dispatch } from "../../controls/keys";
import { chosenColumn } from "./choices";
import { Switch } from "./form";
import { drawValue } from "./preview";

type Group = readonly CountedValue[];

interface Decision {
  readonly isTicked: boolean;
  readonly to: string;
  /** The values that are another thing, and stay as they are. */
  readonly apart: readonly string[];
}

/** By column and values, so that a group keeps its decision when the search runs again, and no other group gets it. */
const decisions = signal<ReadonlyMap<string, Decision>>(new Map());

const keyOf = (group: Group): string => JSON.stringify([chosenColumn.value, group.map(({ text }) => text).sort()]);

function decisionOn(group: Group): Decision {
  return decisions.value.get(keyOf(group)) ?? { isTicked: false, to: group[0]?.text.trim() ?? "", apart: [] };
}

function decide(groups: readonly Group[], changes: Partial<Decision>): void {
  const changed = groups.map((group) => [keyOf(group), { ...decisionOn(group), ...changes }] as const);
  decisions.value = new Map([...decisions.value, ...changed]);
}

export function mergesIn(list: ClusterList | undefined): Merge[] {
  return (list?.groups ?? []).flatMap((group) => {
    const { isTicked, to, apart } = decisionOn(group);
    return isTicked ? { from: group.map(({ text }) => text).filter((text) => !apart.includes(text)), to } : [];
  });
}

function GroupView({ group }: { group: Group }): VNode {
  const { isTicked, to, apart } = decisionOn(group);
  const name = quoteValue(group[0]?.text ?? "");
  const toggle = (text: string): void =>
    decide([group], { apart: apart.includes(text) ? apart.filter((each) => each !== text) : [...apart, text] });
  return (
    <div class="cluster" role="group" aria-label={`Values like ${name}`}>
      <input
        type="checkbox"
        aria-label={`Merge the values like ${name}`}
        checked={isTicked}
        onChange={() => decide([group], { isTicked: !isTicked })}
      />
      <input
        type="text"
        dir="auto"
        aria-label={`New spelling of the values like ${name}`}
        value={to}
        onInput={({ currentTarget }) => decide([group], { to: currentTarget.value, isTicked: true })}
      />
      {group.map(({ text, count }) => (
        <div key={text} class={apart.includes(text) ? "member apart" : "member"}>
          <Action command={{ title: "Use this spelling", run: () => decide([group], { to: text, isTicked: true }) }}>
            <span class="clipped">{drawValue(text)}</span> <span class="detail">{formatCount(count)}</span>
          </Action>
          <Action
            icon="circle-slash"
            command={{ title: `Leave ${quoteValue(text)} out`, checked: apart.includes(text), run: () => toggle(text) }}
          />
        </div>
      ))}
    </div>
  );
}

/** Up and Down go from tick to tick. */
function onKeyDown(event: KeyboardEvent): void {
  const ticks = [...document.querySelectorAll<HTMLElement>(".clusters [type=checkbox]")];
  const at = ticks.findIndex((tick) => tick === event.target);
  if (at >= 0) dispatch(event, { Down: () => ticks[at + 1]?.focus(), Up: () => ticks[at - 1]?.focus() });
}

export function Groups({ list: { groups, more, values, isExhaustive, lists } }: { list: ClusterList }): VNode {
  const ticked = groups.filter((group) => decisionOn(group).isTicked).length;
  const areAllTicked = ticked === groups.length;
  return (
    <>
      {lists === "guessed" && <Switch name="byItem" title="These look like lists: compare their items" />}
      {!isExhaustive && (
        <p>
          <SeverityIcon severity="warning" /> Some values were not compared: they are too many, too long or too alike.
        </p>
      )}
      {groups.length > 0 && (
        <div class="clusters" onKeyDown={onKeyDown}>
          <label class="option">
            <input
              type="checkbox"
              checked={areAllTicked}
              indeterminate={!areAllTicked && ticked > 0}
              onChange={() => decide(groups, { isTicked: !areAllTicked })}
            />
            <span class="strong">{counted(groups.length, "group")}</span>{" "}
            <span class="detail">among {counted(values, "value")}</span>
          </label>
          {groups.map((group) => (
            <GroupView key={keyOf(group)} group={group} />
          ))}
        </div>
      )}
      {more > 0 && <p class="hint">Not listed: {counted(more, "smaller group")}. They move up as these are merged.</p>}
    </>
  );
}
