/** The context menu, which works by mouse and by keyboard. */
import type { VNode } from "preact";
import type { ProblemView } from "../../src/core/table/view-model";
import { closePopup, openPopup } from "../state/popup";
import type { Box } from "../state/viewport";
import { type Command, perform } from "./command";
import { Icon, SeverityIcon } from "./icon";
import { chordLabel, dispatch } from "./keys";

/** Commands between two separators, perhaps under the problem that they fix. */
export interface Section {
  readonly problem?: ProblemView;
  readonly commands: readonly Command[];
}

function Item({ command, first }: { command: Command; first: boolean }): VNode {
  const { title, keys, checked, blocked } = command;
  const choose = (): void => {
    closePopup();
    perform(command);
  };
  return (
    <button
      type="button"
      class="menu-item"
      role={checked === undefined ? "menuitem" : "menuitemcheckbox"}
      tabIndex={first ? 0 : -1}
      data-first-focus={first || undefined}
      aria-checked={checked}
      aria-disabled={blocked ? true : undefined}
      title={blocked ?? undefined}
      onClick={choose}
      onMouseMove={({ currentTarget }) => currentTarget.focus({ preventScroll: true })}
    >
      {checked && <Icon name="check" />}
      <span class="clipped">{title}</span>
      {keys?.[0] && <kbd aria-hidden="true">{chordLabel(keys[0])}</kbd>}
    </button>
  );
}

function onKeyDown(event: KeyboardEvent): void {
  const items = [...(event.currentTarget as HTMLElement).querySelectorAll("button")];
  const index = items.findIndex((item) => item === event.target);
  const focus = (at: number) => () => items.at(at % items.length)?.focus();
  const keys = { Down: focus(index + 1), Up: focus(index - 1), Home: focus(0), End: focus(-1) };
  if (dispatch(event, { ...keys, Tab: closePopup, "Shift+Tab": closePopup }) || !/^\p{L}$/u.test(event.key)) return;
  const following = [...items.slice(index + 1), ...items];
  following.find((item) => item.textContent.toLowerCase().startsWith(event.key.toLowerCase()))?.focus();
}

function Menu({ label, sections }: { label: string; sections: readonly Section[] }): VNode {
  const first = sections.flatMap(({ commands }) => commands)[0];
  return (
    <div class="menu" role="menu" aria-label={label} onKeyDown={onKeyDown}>
      {sections.map(({ problem, commands }) => (
        <div class="menu-section" role="group" aria-label={problem?.message}>
          {problem && (
            <div class="menu-problem" aria-hidden="true">
              <SeverityIcon severity={problem.severity} />
              {problem.message}
            </div>
          )}
          {commands.map((command) => (
            <Item command={command} first={command === first} />
          ))}
        </div>
      ))}
    </div>
  );
}

export function openMenu(label: string, anchor: Box, sections: readonly Section[], passive = false): void {
  const filled = sections.filter(({ problem, commands }) => problem ?? commands.length > 0);
  openPopup({ anchor, passive, content: <Menu label={label} sections={filled} /> });
}
