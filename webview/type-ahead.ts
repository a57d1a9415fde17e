/**
 * Catches the keys and text that must wait (see state/held-input.ts), and plays them again. A key that is played again
 * reaches the page's handlers, but the browser does nothing for it, so its effect on a text field is made here.
 */
import { whyNoEditing } from "./actions/editing";
import { chordOf, consume, handlerOf, isComposing, typesText } from "./controls/keys";
import { isModifier, selectedKeys } from "./grid/keyboard";
import { pageKeys } from "./page-keys";
import { CELL_INPUT } from "./state/controls";
import { draft } from "./state/draft";
import { hold, isComposingAhead, mustHold } from "./state/held-input";
import { showMessage } from "./state/status";

type Field = HTMLInputElement | HTMLTextAreaElement;

const FIELD_KEYS = /^(?:Shift\+)?(?:Backspace|Delete|Left|Right|Home|End|Space)$/;

const cellInput = (): Field | null => document.querySelector(`textarea#${CELL_INPUT}`);

function focused(): Element | null {
  const element = document.activeElement?.shadowRoot?.activeElement ?? document.activeElement;
  return element === document.body ? cellInput() : element;
}

const isField = (element: unknown): element is Field =>
  element instanceof HTMLTextAreaElement || (element instanceof HTMLInputElement && element.type === "text");

/** Replaces the selected text, or else that many characters beside the caret. */
function replace(field: Field, text: string, characters = 0): void {
  const [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
  const beside = start === end ? start + unitsBeside(field, characters) : start;
  field.setRangeText(text, Math.min(start, beside), Math.max(end, beside), "end");
  field.dispatchEvent(new InputEvent("input", { bubbles: true, composed: true }));
}

/** The signed length of the character before or after the caret. */
function unitsBeside({ value, selectionStart }: Field, direction: number): number {
  const at = selectionStart ?? 0;
  const character =
    direction < 0 ? /.$/su.exec(value.slice(Math.max(0, at - 2), at)) : /^./su.exec(value.slice(at, at + 2));
  return direction * (character?.[0].length ?? 0);
}

function playText(text: string): void {
  const field = focused();
  const refusal = field?.id === CELL_INPUT && !draft.value ? whyNoEditing() : null;
  if (refusal) showMessage(refusal, "warning");
  else if (isField(field)) replace(field, text);
}

function playKey(original: KeyboardEvent): void {
  const field = focused();
  if (!field?.dispatchEvent(new KeyboardEvent("keydown", original)) || !isField(field)) return;
  if (field.id === CELL_INPUT && !draft.value) return;
  const moveTo = (at: number): void => field.setSelectionRange(at, at);
  const step = (direction: number): void => moveTo((field.selectionStart ?? 0) + unitsBeside(field, direction));
  const effects: Record<string, () => void> = {
    " ": () => replace(field, " "),
    Backspace: () => replace(field, "", -1),
    Delete: () => replace(field, "", 1),
    ArrowLeft: () => step(-1),
    ArrowRight: () => step(1),
    Home: () => moveTo(0),
    End: () => moveTo(field.value.length),
  };
  effects[original.key]?.();
}

const mustWait = (event: Event): boolean => event.isTrusted && event.target === cellInput() && mustHold();

function onKeyDown(event: KeyboardEvent): void {
  if (!mustWait(event) || isModifier(event)) return;
  const isOurs = handlerOf(event, { ...selectedKeys(), ...pageKeys(event), "Alt+Enter": () => undefined });
  if (isComposing(event) || (typesText(event) && !isOurs)) {
    // Its text follows, in an event of its own.
    event.stopPropagation();
  } else if (isOurs ?? FIELD_KEYS.test(chordOf(event))) {
    consume(event);
    hold({ play: () => playKey(event) });
  }
}

function holdText(text: string): void {
  hold({ text, play: () => playText(text) });
}

export function catchTypeAhead(): void {
  const options = { capture: true };
  addEventListener("keydown", onKeyDown, options);
  addEventListener(
    "beforeinput",
    (event) => {
      if (!mustWait(event) || event.inputType !== "insertText") return;
      consume(event);
      holdText(event.data ?? "");
    },
    options,
  );
  // A composition cannot be put off. It runs unseen, and its result waits like any text.
  addEventListener("compositionstart", (event) => (isComposingAhead.value = mustWait(event)), options);
  addEventListener("input", (event) => isComposingAhead.value && event.stopPropagation(), options);
  addEventListener(
    "compositionend",
    ({ data, target }) => {
      if (!isComposingAhead.value || !isField(target)) return;
      target.value = draft.value?.text ?? "";
      if (data !== "") holdText(data);
      isComposingAhead.value = false;
    },
    options,
  );
}
