/** The resizable panel beside the grid, with its tabs. */
import type { VNode } from "preact";
import { PANEL_TITLES } from "../commands/table";
import { drag } from "../controls/drag";
import { Action } from "../controls/icon";
import { dispatch } from "../controls/keys";
import { Tabs } from "../controls/toolkit";
import { focusTable, panel, type PanelName, panelWidth } from "../state/controls";
import { clamp } from "../state/geometry";
import { CleanUpPanel } from "./clean-up/panel";
import { ColumnsPanel } from "./columns";
import { MissingPanel } from "./missing";
import { ProfilePanel } from "./profile";
import { RulesPanel } from "./rules";

const MIN_WIDTH = 300;
const CONTENTS = { missing: MissingPanel, columns: ColumnsPanel, rules: RulesPanel, profile: ProfilePanel };

function close(): void {
  panel.value = null;
  focusTable();
}

function resize(event: MouseEvent): void {
  event.preventDefault();
  drag(({ clientX }) => (panelWidth.value = clamp(innerWidth - clientX, MIN_WIDTH, innerWidth - MIN_WIDTH)));
}

/** Up and Down go from a button of a list to the same button of the next line. */
function stepThroughList({ target }: KeyboardEvent, direction: "next" | "previous"): boolean {
  const line = target instanceof HTMLButtonElement ? target.closest("li") : null;
  if (!line) return false;
  const index = [...line.querySelectorAll("button")].findIndex((button) => button === target);
  line[`${direction}ElementSibling`]?.querySelectorAll("button")[index]?.focus();
  return true;
}

function onKeyDown(event: KeyboardEvent): void {
  dispatch(event, {
    Escape: focusTable,
    Down: () => stepThroughList(event, "next"),
    Up: () => stepThroughList(event, "previous"),
  });
}

function TabbedPanel({ name }: { name: PanelName }): VNode {
  const Content = CONTENTS[name];
  return (
    <Tabs label="Panels" titles={PANEL_TITLES} value={name} onChange={(chosen) => (panel.value = chosen)}>
      <Content />
    </Tabs>
  );
}

export function SidePanel(): VNode | null {
  if (!panel.value) return null;
  return (
    <aside
      class="side-panel"
      aria-label="Side panel"
      style={{ "--width": `${panelWidth.value}px` }}
      onKeyDown={onKeyDown}
    >
      <div class="sash" onMouseDown={resize} />
      {panel.value === "cleanUp" ? <CleanUpPanel /> : <TabbedPanel name={panel.value} />}
      <Action icon="close" command={{ title: "Close Panel", run: close }} />
    </aside>
  );
}
