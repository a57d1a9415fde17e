/** The list of options under a text field, shared by pickers and completion. */
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Icon } from "./icon";

export interface Option {
  readonly title: string;
  readonly icon: string;
  /** Dimmed, at the end of the line. */
  readonly detail?: string;
  readonly strong?: boolean;
  readonly choose: () => void;
}

export const optionId = (list: string, index: number): string => `${list}-${index}`;

interface Props {
  readonly id: string;
  readonly label: string;
  readonly options: readonly Option[];
  /** The one that Enter would choose; -1 for none. */
  readonly active: number;
}

/** A list that is worked from a text field, which keeps the focus. */
export function OptionList({ id, label, options, active }: Props): VNode {
  useLayoutEffect(() => {
    const option = document.getElementById(optionId(id, active));
    const list = option?.parentElement;
    if (!option || !list) return;
    const lowest = option.offsetTop + option.offsetHeight - list.clientHeight;
    list.scrollTop = Math.min(option.offsetTop, Math.max(lowest, list.scrollTop));
  }, [id, active]);

  return (
    <div id={id} class="options" role="listbox" aria-label={label} onMouseDown={(event) => event.preventDefault()}>
      {options.map(({ title, icon, detail, strong, choose }, index) => (
        <div id={optionId(id, index)} class="option" role="option" aria-selected={index === active} onClick={choose}>
          <Icon name={icon} />
          <span class={strong ? "clipped strong" : "clipped"}>{title}</span>
          {detail && <span class="detail">{detail}</span>}
        </div>
      ))}
    </div>
  );
}
