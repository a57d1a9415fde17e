/** Draws the one open menu or dialog beside its anchor, and keeps it inside the window. */
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { clamp } from "../state/geometry";
import { closePopup, popup } from "../state/popup";
import type { Box } from "../state/viewport";
import { dispatch } from "./keys";

const MARGIN = 4;

function place(element: HTMLElement, anchor: Box): void {
  const { offsetWidth: width, offsetHeight: height } = element;
  const [below, above] = [anchor.top + anchor.height, anchor.top - height];
  const lowest = innerHeight - height - MARGIN;
  const top = below <= lowest || above < MARGIN ? below : above;
  element.style.top = `${clamp(top, MARGIN, lowest)}px`;
  element.style.left = `${clamp(anchor.left, MARGIN, innerWidth - width - MARGIN)}px`;
}

/** Moves the focus into the open popup. */
export function enterPopup(): void {
  document.querySelector<HTMLElement>(".popup [data-first-focus]")?.focus();
}

export function PopupLayer(): VNode | null {
  const shown = popup.value;
  const ref = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const element = ref.current;
    if (!shown || !element) return undefined;
    const resizes = new ResizeObserver(() => place(element, shown.anchor));
    resizes.observe(element);
    place(element, shown.anchor);
    if (!shown.passive) enterPopup();

    const listening = new AbortController();
    const { signal } = listening;
    const closeIfOutside = ({ target }: Event): void => {
      if (!(target instanceof Node && element.contains(target))) closePopup();
    };
    for (const type of ["mousedown", "wheel"]) addEventListener(type, closeIfOutside, { capture: true, signal });
    for (const type of ["blur", "resize"]) addEventListener(type, closePopup, { signal });
    element.addEventListener(
      "focusout",
      ({ relatedTarget: next }) => {
        if (next instanceof Node && !element.contains(next) && popup.value === shown) closePopup();
      },
      { signal },
    );
    return () => {
      resizes.disconnect();
      listening.abort();
    };
  }, [shown]);

  if (!shown) return null;
  return (
    <div
      class="popup"
      role="region"
      aria-label="Popup"
      ref={ref}
      onKeyDown={(event) => dispatch(event, { Escape: closePopup })}
    >
      {shown.content}
    </div>
  );
}
