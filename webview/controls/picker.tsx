/** A searchable choice, for lists that are too long for a drop-down. */
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { closePopup, openPopup } from "../state/popup";
import type { Box } from "../state/viewport";
import { Icon } from "./icon";
import { dispatch, typesText } from "./keys";
import { type Option, optionId, OptionList } from "./option-list";
import { useAnswer } from "./use-answer";

const LIST = "picker-options";

export interface PickerOptions {
  readonly label: string;
  readonly search: (text: string) => Promise<readonly Option[]> | readonly Option[];
}

function Picker({ label, search, typed }: PickerOptions & { typed: string }): VNode {
  const [text, setText] = useState(typed);
  const [active, setActive] = useState(0);
  const { value: found, failure } = useAnswer(async () => ({ text, options: await search(text) }), [text]);
  const options = (found?.options ?? []).map((option) => ({
    ...option,
    choose() {
      closePopup();
      option.choose();
    },
  }));

  // An Enter that outruns the search waits for it, rather than choose from the older list.
  const entered = useRef(false);
  const chooseIfEntered = (): void => {
    if (!entered.current || found?.text !== text) return;
    entered.current = false;
    options[active]?.choose();
  };
  useLayoutEffect(chooseIfEntered, [found]);

  const step = (by: number) => () => setActive((active + by + options.length) % Math.max(1, options.length));
  const enter = (): void => {
    entered.current = true;
    chooseIfEntered();
  };
  return (
    <div class="picker" role="dialog" aria-label={label}>
      <input
        role="combobox"
        aria-label={label}
        aria-expanded="true"
        aria-controls={LIST}
        aria-activedescendant={options[active] && optionId(LIST, active)}
        placeholder="Type to search"
        spellcheck={false}
        dir="auto"
        data-first-focus
        value={text}
        onInput={({ currentTarget }) => {
          setText(currentTarget.value);
          setActive(0);
        }}
        onKeyDown={(event) => dispatch(event, { Down: step(1), Up: step(-1), Enter: enter, Tab: closePopup })}
      />
      <OptionList id={LIST} label={label} options={options} active={active} />
      {(failure ?? found?.options.length === 0) && <p class="hint">{failure ?? "Nothing matches."}</p>}
    </div>
  );
}

export function openPicker(anchor: Box, choice: PickerOptions, typed = ""): void {
  openPopup({ anchor, content: <Picker {...choice} typed={typed} /> });
}

/** Looks like a drop-down, and opens a picker. Typing on it starts the search. */
export function PickerButton({ choice, children }: { choice: PickerOptions; children: ComponentChildren }): VNode {
  const open = (button: HTMLElement, typed?: string): void => openPicker(button.getBoundingClientRect(), choice, typed);
  return (
    <button
      type="button"
      class="picker-button"
      aria-haspopup="dialog"
      onClick={({ currentTarget }) => open(currentTarget)}
      onKeyDown={(event) => {
        if (!/^\S$/u.test(event.key) || !typesText(event)) return;
        event.preventDefault();
        open(event.currentTarget, event.key);
      }}
    >
      <span class="unseen">{choice.label}: </span>
      {children}
      <Icon name="chevron-down" />
    </button>
  );
}
