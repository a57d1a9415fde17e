/**
 * The input that waits while the table does not know where its current cell will be: during an undo, a paste, or the
 * adding of a row. It is then played in order, so that typing fast gives the same file as typing slowly.
 */
import { effect, signal } from "@preact/signals";
import { quoteValue } from "../../src/core/text/wording";
import { isDrawingStale, refusedReshapes } from "./changes";
import { draft } from "./draft";
import { outcome, showMessage } from "./status";

interface HeldInput {
  readonly play: () => void;
  /** What it types. */
  readonly text?: string;
  readonly isCopy?: boolean;
}

let held: HeldInput[] = [];
const heldCount = signal(0);
let isPlaying = false;
/** An input method is at work in the cell input, which nothing may disturb. */
export const isComposingAhead = signal(false);

/** Text that is being typed has its cell, whatever else is on its way. */
const isPlaceUnknown = (): boolean => isDrawingStale.value && draft.value === null;

export const mustHold = (): boolean => heldCount.value > 0 || isPlaceUnknown();
export const holdsCopy = (): boolean => held.some(({ isCopy }) => isCopy);

export function hold(input: HeldInput): void {
  heldCount.value = held.push(input);
}

const canPlay = (): boolean => heldCount.value > 0 && !isPlaceUnknown() && !isComposingAhead.value;

async function playAll(): Promise<void> {
  isPlaying = true;
  try {
    // Each waits for the page to be drawn, and for the focus to move, after the one before.
    await Promise.resolve();
    while (canPlay()) {
      const input = held.shift();
      heldCount.value = held.length;
      input?.play();
      await Promise.resolve();
    }
  } finally {
    isPlaying = false;
  }
}

effect(() => {
  if (canPlay() && !isPlaying) void playAll();
});

refusedReshapes.subscribe(() => {
  const text = held
    .map((input) => input.text ?? " ")
    .join("")
    .trim();
  held = [];
  heldCount.value = 0;
  // After the refusal's own message, which it adds to.
  const report = (): void =>
    showMessage(`${outcome.value?.message ?? ""} ${quoteValue(text)} was not typed.`.trim(), "error");
  if (text !== "") setTimeout(report);
});
