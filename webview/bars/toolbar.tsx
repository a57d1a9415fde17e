/**
 * The bar above the table: Find, the choice of rows, Fix All and the panels. It says "Valid" only where a rule checks
 * the rows.
 */
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { formatCount } from "../../src/core/text/wording";
import { fixAll } from "../actions/file";
import { showRows } from "../actions/view";
import { cleanUpCommand } from "../commands/clean-up";
import { openMoreMenu } from "../commands/menus";
import { flavorCommand, panelCommand } from "../commands/table";
import { ChangeChoices } from "../comparison/bar";
import { Action, Icon } from "../controls/icon";
import { focusTable } from "../state/controls";
import { table, whyNotEditable } from "../state/table";
import { FindBar, ReplaceBar } from "./find-bar";

const SHOWN = { all: "All", invalid: "Invalid", valid: "Valid", warning: "Warnings", suspect: "Suspects" } as const;

const DOUBT_ICONS: Partial<Record<keyof typeof SHOWN, string>> = { warning: "warning", suspect: "info" };

/** After a click, the keys should work on the rows; someone who came by keyboard keeps their place. */
function returnToTable({ detail: clicks }: MouseEvent): void {
  if (clicks > 0) focusTable();
}

function RowChoice({ show }: { show: keyof typeof SHOWN }): VNode | null {
  const { counts, complete, view, hasRules } = table.value;
  const label = show === "valid" && !hasRules ? "Well formed" : SHOWN[show];
  const isDoubt = show in DOUBT_ICONS;
  // Once it has appeared it stays, or it would come and go with each keystroke while the file is checked again.
  const isShown = useRef(!isDoubt);
  isShown.current ||= counts[show] > 0 || view.show === show;
  if (!isShown.current) return null;
  const title = isDoubt ? `Show rows with ${label.toLowerCase()}` : `Show ${label.toLowerCase()} rows`;
  const command = { title, checked: view.show === show, run: () => showRows(show) };
  return (
    <Action command={command} icon={DOUBT_ICONS[show]}>
      <span class={isDoubt ? "doubt-label" : undefined}>{label}</span>{" "}
      <span class={show === "invalid" && counts.invalid > 0 ? "count alarming" : "count"}>
        {formatCount(counts[show])}
        {!complete && "+"}
      </span>
    </Action>
  );
}

export function Toolbar(): VNode {
  const { comparison, flavor, fields } = table.value;
  if (comparison) {
    return (
      <header class="toolbar">
        <div class="find-and-replace">
          <FindBar />
        </div>
        <ChangeChoices comparison={comparison} />
      </header>
    );
  }
  const fix = { title: "Apply every safe fix, in one undo step", blocked: whyNotEditable("fixAll"), run: fixAll };
  return (
    <header class="toolbar">
      <div class="find-and-replace">
        <FindBar />
        <ReplaceBar />
      </div>
      <div class="group" role="group" aria-label="Rows to show" onClick={returnToTable}>
        <RowChoice show="all" />
        <RowChoice show="invalid" />
        <RowChoice show="valid" />
        <RowChoice show="warning" />
        <RowChoice show="suspect" />
      </div>
      <div class="group">
        <Action icon="wand" command={fix}>
          <span class="label">Fix All</span>
        </Action>
        <Action icon="tools" command={cleanUpCommand()} />
        {fields.some(({ type }) => type === "param") && (
          <Action icon="tag" command={panelCommand("missing")}>
            <span class="label">Unknown Values</span>
          </Action>
        )}
      </div>
      <div class="group trailing">
        <span class="flavor">
          <Action command={flavorCommand}>{flavor}</Action>
        </span>
        <Action icon="split-horizontal" command={panelCommand("columns")} />
        <Action icon="graph" command={panelCommand("profile")} />
        <button
          type="button"
          class="action"
          aria-label="More Actions"
          aria-haspopup="menu"
          title="More Actions…"
          onClick={({ currentTarget }) => openMoreMenu(currentTarget.getBoundingClientRect())}
        >
          <Icon name="ellipsis" />
        </button>
      </div>
    </header>
  );
}
