/** The one module that knows @vscode/webview-ui-toolkit. That package is archived: to replace it, rewrite this file. */
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodePanels,
  vsCodePanelTab,
  vsCodePanelView,
  vsCodeTextField,
} from "@vscode/webview-ui-toolkit";
import { type ComponentChildren, h, type VNode } from "preact";
import { type Command, perform } from "./command";

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodePanels(),
  vsCodePanelTab(),
  vsCodePanelView(),
  vsCodeTextField(),
);

const element = (name: string, props: object, ...children: ComponentChildren[]): VNode<object> =>
  h<object>(`vscode-${name}`, props, ...children);

const valueOf = (event: Event): string => (event.currentTarget as HTMLInputElement).value;

export function Button({ command, primary, hint }: { command: Command; primary?: boolean; hint?: string }): VNode {
  const props = {
    appearance: primary ? "primary" : "secondary",
    disabled: Boolean(command.blocked),
    title: command.blocked ?? hint,
    onClick: () => perform(command),
  };
  return element("button", props, command.title);
}

interface CheckboxProps {
  readonly label: string;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Checkbox({ label, checked, onChange }: CheckboxProps): VNode {
  // The toolkit also reports a change that this drawing made.
  const report = ({ currentTarget }: Event): void => {
    if ((currentTarget as HTMLInputElement).checked !== checked) onChange(!checked);
  };
  return element("checkbox", { onChange: report, checked }, label);
}

interface TextFieldProps {
  readonly id?: string;
  /** Spoken as the name, and shown as the placeholder unless there is one. */
  readonly label: string;
  readonly placeholder?: string;
  readonly value: string;
  readonly onInput: (value: string) => void;
  readonly onKeyDown?: (event: KeyboardEvent) => void;
  /** Drawn inside the field, at its end. */
  readonly children?: ComponentChildren;
}

/** The direction of right-to-left text can be set only on the input inside the element. */
function followTextDirection(field: Element | null): void {
  queueMicrotask(() => field?.shadowRoot?.querySelector("input")?.setAttribute("dir", "auto"));
}

export function TextField({ label, onInput, children, ...props }: TextFieldProps): VNode {
  return element(
    "text-field",
    { placeholder: label, ...props, ref: followTextDirection, onInput: (event: Event) => onInput(valueOf(event)) },
    <span class="unseen">{label}</span>,
    children && <span slot="end">{children}</span>,
  );
}

interface ChoiceProps<T extends string> {
  readonly id?: string;
  readonly label: string;
  /** The title of each value. */
  readonly titles: Readonly<Record<T, string>>;
  readonly value: T;
  readonly onChange: (value: T) => void;
}

const entriesOf = <T extends string>(titles: Readonly<Record<T, string>>): [T, string][] =>
  Object.entries(titles) as [T, string][];

type DropdownElement = HTMLElement & { keydownHandler(event: KeyboardEvent): unknown };

/** The toolkit would take the S of Ctrl+S for typing, and choose the option that starts with it. */
function ignoreShortcuts(dropdown: DropdownElement | null): void {
  if (!dropdown) return;
  const usual = Object.getPrototypeOf(dropdown) as DropdownElement;
  dropdown.keydownHandler = (event) => event.ctrlKey || event.metaKey || usual.keydownHandler.call(dropdown, event);
}

export function Dropdown<T extends string>({ id, label, titles, value, onChange }: ChoiceProps<T>): VNode {
  return element(
    "dropdown",
    { id, value, "aria-label": label, ref: ignoreShortcuts, onChange: (event: Event) => onChange(valueOf(event) as T) },
    entriesOf(titles).map(([each, title]) => element("option", { value: each, selected: each === value }, title)),
  );
}

/** `children` is the content of the chosen tab; the others are not drawn. */
export function Tabs<T extends string>(props: ChoiceProps<T> & { children: ComponentChildren }): VNode {
  const { label, titles, value, onChange, children } = props;
  const onTabChange = ({ target, currentTarget }: Event): void => {
    if (target === currentTarget) onChange((target as HTMLElement & { activeid: T }).activeid);
  };
  return element(
    "panels",
    { role: "group", "aria-label": label, activeid: value, onChange: onTabChange },
    entriesOf(titles).map(([id, title]) => element("panel-tab", { id }, title)),
    entriesOf(titles).map(([id]) => element("panel-view", { id: `${id}-view`, tabIndex: 0 }, id === value && children)),
  );
}
