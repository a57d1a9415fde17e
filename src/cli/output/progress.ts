/** Draws a progress bar on standard error, only in a terminal and only for long work. */
import { supportsEscapes, terminalOf } from "./terminal";

/** Shorter work shows no bar at all. */
const DELAY_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 20;
const CLEAR_LINE = "\r\x1b[2K";
/** Keeps a long label on its line, so that clearing that line removes all of it. */
const withoutWrapping = (text: string): string => `\x1b[?7l${text}\x1b[?7h`;

let nextDraw = DELAY_MS;
let isDrawn = false;

export function showsProgress(): boolean {
  return supportsEscapes(terminalOf("stderr"));
}

/** Passes the chunks on, and draws on standard error how far they have come. A pipe has no `size`. */
export async function* withProgressBar<Chunk extends { readonly length: number }>(
  chunks: AsyncIterable<Chunk>,
  label: string,
  size: number | undefined,
): AsyncGenerator<Chunk, void> {
  let done = 0;
  try {
    for await (const chunk of chunks) {
      done += chunk.length;
      drawProgress(label, done, size);
      yield chunk;
    }
  } finally {
    clearProgress();
  }
}

/** Draws only if it is time to. End with `clearProgress`. */
export function drawProgress(label: string, done: number, size: number | undefined): void {
  const now = 1000 * process.uptime();
  if (now < nextDraw) return;
  nextDraw = now + REDRAW_MS;
  isDrawn = true;
  process.stderr.write(CLEAR_LINE + withoutWrapping(`${describe(done, size)}  ${label}`));
}

/** Call before anything else goes to the terminal. */
export function clearProgress(): void {
  if (isDrawn) process.stderr.write(CLEAR_LINE);
  isDrawn = false;
}

function describe(done: number, size: number | undefined): string {
  if (!size) return `${Math.round(done / 1e6)} MB`;
  const share = Math.min(1, done / size);
  const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
  return `${bar} ${String(Math.floor(100 * share)).padStart(3)}%`;
}
