/** Detects a terminal, colors text for it, and keeps a user's data from acting on it. */
import { fstatSync, statSync } from "node:fs";
import { makeVisible } from "../../core/text/wording";

export type StreamName = "stdout" | "stderr";
export type Style = keyof typeof STYLES;
export type Paint = (style: Style, text: string) => string;

const STYLES = {
  bold: "1",
  dim: "2",
  red: "31",
  green: "32",
  cyan: "36",
  error: "1;31",
  warning: "1;33",
  info: "1;36",
};

/** Looks at the descriptor first, since Node takes 5 ms to set up `process.stdout` and only a terminal needs it. */
export function terminalOf(name: StreamName): NodeJS.WriteStream | undefined {
  return mayBeTerminal(name === "stdout" ? 1 : 2) && process[name].isTTY ? process[name] : undefined;
}

function mayBeTerminal(descriptor: number): boolean {
  try {
    const stats = fstatSync(descriptor);
    return stats.isCharacterDevice() && stats.rdev !== statSync("/dev/null", { throwIfNoEntry: false })?.rdev;
  } catch {
    // On Windows, a handle that is open only for writing may not tell what it is.
    return false;
  }
}

export function supportsEscapes(terminal: NodeJS.WriteStream | undefined): terminal is NodeJS.WriteStream {
  return terminal !== undefined && process.env.TERM !== "dumb";
}

export const plain: Paint = (_style, text) => text;

export function paintFor(terminal: NodeJS.WriteStream | undefined): Paint {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const isColoured = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : supportsEscapes(terminal));
  return isColoured ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m` : plain;
}

/** Data as a terminal may get it: lines and tabs stay, and whatever else could act on it is spelled out. */
export function escapeForTerminal(text: string): string {
  return text.replace(/\r\n/g, "\n").replace(/[^\t\n -~]+/g, makeVisible);
}
