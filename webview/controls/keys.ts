/**
 * Names key chords and dispatches them. They are written as on Windows and Linux, "Ctrl+Shift+Alt+K" in that order; on
 * a Mac, Ctrl means Command.
 */

const IS_MAC = navigator.userAgent.includes("Macintosh");
const MAC_SIGNS: Readonly<Record<string, string>> = { Ctrl: "⌘", Shift: "⇧", Alt: "⌥" };

function keyName({ key, code }: KeyboardEvent): string {
  if (key === " ") return "Space";
  if (/^[a-z]$/i.test(key)) return key.toUpperCase();
  // On a Cyrillic or Greek layout, or with Option held, shortcuts go by the key's place.
  if (code.startsWith("Key") && /^[^ -~]$/.test(key)) return code.slice("Key".length);
  return key.replace("Arrow", "");
}

export function chordOf(event: KeyboardEvent): string {
  const [main, other] = IS_MAC ? [event.metaKey, event.ctrlKey] : [event.ctrlKey, event.metaKey];
  const parts = [other && "Other", main && "Ctrl", event.shiftKey && "Shift", event.altKey && "Alt", keyName(event)];
  return parts.filter(Boolean).join("+");
}

export function chordLabel(chord: string): string {
  return IS_MAC ? chord.replace(/(Ctrl|Shift|Alt)\+/g, (_, name: string) => MAC_SIGNS[name] ?? name) : chord;
}

/** The key belongs to an input method: its Enter only confirms what is being composed. */
const isComposing = (event: KeyboardEvent): boolean => event.isComposing || event.key === "Process";

/** Keeps an event from the browser, and from VS Code, which listens on the window. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/** A handler that returns false passes the key on. */
export type KeyMap = Readonly<Record<string, () => unknown>>;

/** Runs the handler of the key that was pressed. True if there was one, and it took the key. */
export function dispatch(event: KeyboardEvent, keys: KeyMap): boolean {
  const handler = isComposing(event) ? undefined : keys[chordOf(event)];
  if (!handler || handler() === false) return false;
  consume(event);
  return true;
}
