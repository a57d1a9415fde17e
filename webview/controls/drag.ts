/** Follows one drag of the mouse, for selecting, moving and resizing. */

/** Follows the mouse until its button is released. Escape gives up, and `onEnd` is then told so. */
export function drag(onMove: (event: MouseEvent) => void, onEnd?: (completed: boolean) => void): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const end = (completed: boolean): void => {
    listening.abort();
    onEnd?.(completed);
  };
  // A release outside the webview is never seen; the next move shows that it happened.
  addEventListener("mousemove", (event) => (event.buttons === 0 ? end(false) : onMove(event)), options);
  addEventListener("mouseup", () => end(true), options);
  addEventListener(
    "keydown",
    ({ key }) => {
      if (key === "Escape") end(false);
    },
    options,
  );
}
