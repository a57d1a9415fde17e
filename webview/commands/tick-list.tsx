/** The list of a column's values or tags in the filter form, each with its count and a tick. */
import type { VNode } from "preact";
import type { Result } from "../../src/core/table/protocol";
import { formatCount } from "../../src/core/text/wording";
import { dispatch, type KeyMap } from "../controls/keys";
import { drawText } from "../controls/text";
import { isTicked, type Ticks, withTicks } from "./ticks";

const LABEL_LENGTH = 200;

interface Props {
  /** Undefined while they are counted. */
  readonly listed: Result<"readValues"> | undefined;
  readonly isSearched: boolean;
  readonly ticks: Ticks;
  readonly onChange: (ticks: Ticks) => void;
  readonly keys: KeyMap;
}

/** Moves the focus by so many ticks, from the one that has it or from above the list. */
export function focusTick(by: number): void {
  const boxes = [...document.querySelectorAll<HTMLElement>(".tick-list input")];
  boxes[boxes.findIndex((box) => box === document.activeElement) + by]?.focus();
}

export function TickList({ listed, isSearched, ticks, onChange, keys }: Props): VNode {
  const { values = [], isComplete = true } = listed ?? {};
  const texts = values.map(({ text }) => text);
  const ticked = texts.filter((text) => isTicked(ticks, text)).length;
  const areAllTicked = isSearched ? ticked === texts.length : ticks.kind === "noneOf" && ticks.values.length === 0;
  const tickAll = (): void =>
    onChange(
      isSearched ? withTicks(ticks, texts, !areAllTicked) : { kind: areAllTicked ? "oneOf" : "noneOf", values: [] },
    );
  const onKeyDown = (event: KeyboardEvent): boolean =>
    dispatch(event, { ...keys, Down: () => focusTick(1), Up: () => focusTick(-1) });
  return (
    <>
      <div class="tick-list" role="group" aria-label="Rows to keep" onKeyDown={onKeyDown}>
        {values.length > 0 ? (
          <label class="option">
            <input
              type="checkbox"
              checked={areAllTicked}
              indeterminate={!areAllTicked && ticked > 0}
              onChange={tickAll}
            />
            <span class="strong">{isSearched ? "All matches" : "All"}</span>
          </label>
        ) : (
          <p class="hint">{listed ? "Nothing matches." : "Counting…"}</p>
        )}
        {values.map(({ text, count }) => (
          <label key={text} class="option">
            <input
              type="checkbox"
              tabIndex={-1}
              checked={isTicked(ticks, text)}
              onChange={() => onChange(withTicks(ticks, [text], !isTicked(ticks, text)))}
            />
            <span class={text === "" ? "clipped hint" : "clipped"}>
              {drawText(text.slice(0, LABEL_LENGTH) || "(empty)")}
            </span>{" "}
            <span class="detail">{formatCount(count)}</span>
          </label>
        ))}
      </div>
      {!isComplete && <span class="hint">Only the {formatCount(values.length)} commonest. Search for others.</span>}
    </>
  );
}
