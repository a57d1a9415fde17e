/**
 * Names key chords and dispatches them. They are written as on Windows and Linux, "Ctrl+Shift+Alt+K" in that order; on
 * a Mac, Ctrl means Command. A key that types a character is never a chord, so there Alt with a letter is pressed with
 * Command too, as in VS Code's own find widget.
 */

const IS_MAC = navigator.userAgent.includes("Macintosh");
const MAC_SIGNS: Readonly<Record<string, string>> = { Ctrl: "⌘", Shift: "⇧", Alt: "⌥" };

function keyName({ key, code, altKey }: KeyboardEvent): string {
  if (key === " ") return "Space";
  if (/^[a-z]$/i.test(key)) return key.toUpperCase();
  // On a Cyrillic or Greek layout, or with Option held, shortcuts go by the key's place.
  if (code.startsWith("Key") && (/^[^ -~]$/.test(key) || (IS_MAC && altKey))) return code.slice("Key".length);
  return key.replace("Arrow", "");
}

/** A character that is typed with Option on a Mac, or with AltGr, which Windows reports as Ctrl and Alt. */
export function typesWithModifier(event: KeyboardEvent): boolean {
  const { key, altKey, ctrlKey, metaKey } = event;
  if (metaKey || !/^(?:.|Dead)$/u.test(key)) return false;
  if (IS_MAC) return altKey && !ctrlKey;
  return event.getModifierState("AltGraph") || (ctrlKey && altKey && !/^[a-z\d ]$/i.test(key));
}

export function typesText(event: KeyboardEvent): boolean {
  const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
  return typesWithModifier(event) || (isPlain && /^.$/u.test(event.key));
}

/** Adds to a selection, when held during a click. */
export const isAddingKeyDown = (event: MouseEvent): boolean => (IS_MAC ? event.metaKey : event.ctrlKey);

/** Empty for a character that is typed with Option or AltGr. */
export function chordOf(event: KeyboardEvent): string {
  if (typesWithModifier(event)) return "";
  const [main, other] = IS_MAC ? [event.metaKey, event.ctrlKey] : [event.ctrlKey, event.metaKey];
  const parts = [other && "Other", main && "Ctrl", event.shiftKey && "Shift", event.altKey && "Alt", keyName(event)];
  return parts.filter(Boolean).join("+");
}

export function chordLabel(chord: string): string {
  return IS_MAC ? asPressed(chord).replace(/(Ctrl|Shift|Alt)\+/g, (_, name: string) => MAC_SIGNS[name] ?? name) : chord;
}

function asPressed(chord: string): string {
  return IS_MAC && /^Alt\+[A-Z]$/.test(chord) ? `Ctrl+${chord}` : chord;
}

/** The key belongs to an input method: its Enter only confirms what is being composed. */
export const isComposing = (event: KeyboardEvent): boolean => event.isComposing || event.key === "Process";

/** Keeps an event from the browser, and from VS Code, which listens on the window. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/** A handler that returns false passes the key on. */
export type KeyMap = Readonly<Record<string, () => unknown>>;

export function handlerOf(event: KeyboardEvent, keys: KeyMap): KeyMap[string] | undefined {
  const chord = chordOf(event);
  return isComposing(event) ? undefined : Object.entries(keys).findLast(([own]) => asPressed(own) === chord)?.[1];
}

/** Runs the handler of the key that was pressed. True if there was one, and it took the key. */
export function dispatch(event: KeyboardEvent, keys: KeyMap): boolean {
  const handler = handlerOf(event, keys);
  if (!handler || handler() === false) return false;
  consume(event);
  return true;
}
