/** Prints what `fix --dry-run` would change. The diff must apply with `git apply` in any encoding. */
import { isAbsolute, sep } from "node:path";
import { encodeText } from "../../core/encoding/encoder";
import type { Piece } from "../../core/fixing/fixed-pieces";
import { readBytes } from "../../io/read-bytes";
import { shortPath } from "../input/find-rules";
import type { Output } from "../output/output";
import { Spool } from "../output/spool";
import { escapeForTerminal } from "../output/terminal";
import { type HunkSink, UnifiedDiff } from "./unified-diff";

/** A longer hunk goes to disk. With a fix on every row it is as long as the file, and `git apply` needs it whole. */
const MAX_IN_MEMORY = 48 * 1024;
const COLOURS = { "-": "red", "+": "green" } as const;

/**
 * Writes fixes as a unified diff. A terminal gets it as text. Anything else gets the file's own bytes, so that the
 * diff applies in any encoding. Inside, each byte travels as one Latin-1 character.
 */
export class DiffWriter {
  private readonly hunks: Hunks;
  private readonly diff: UnifiedDiff;

  constructor(
    private readonly output: Output,
    path: string,
    private readonly encoding: string,
  ) {
    this.hunks = new Hunks(output, path);
    this.diff = new UnifiedDiff(this.hunks);
  }

  write(pieces: readonly Piece[]): Promise<void> {
    for (const { before, after, fixes } of pieces) {
      const old = this.convert(before);
      this.diff.add(old, fixes > 0 ? this.convert(after) : old);
    }
    return this.hunks.flush();
  }

  end(): Promise<void> {
    this.diff.end();
    return this.hunks.flush();
  }

  private convert(text: string): string {
    // Also for a terminal, so that a dry run refuses what a real one would.
    const bytes = asBytes(text, this.encoding);
    return this.output.terminal ? asBytes(escapeForTerminal(text.replace(/\r\n?/g, "\n"))) : bytes;
  }
}

/** Holds each hunk until its header is known. */
class Hunks implements HunkSink {
  private readonly finished: (string | Spool)[] = [];
  private body = "";
  private spilled: Spool | undefined;
  private heading: string;

  constructor(
    private readonly output: Output,
    path: string,
  ) {
    const name = path === "-" ? "stdin" : shortPath(path).replaceAll(sep, "/");
    const [before = "", after = ""] = ["a", "b"].map((side) => quoted(`${side}${isAbsolute(name) ? "" : "/"}${name}`));
    this.heading = `${output.paint("bold", `--- ${before}`)}\n${output.paint("bold", `+++ ${after}`)}\n`;
  }

  line(sign: " " | "-" | "+", text: string): void {
    const isEnded = text.endsWith("\n");
    const line = sign + (isEnded ? text.slice(0, -1) : text);
    this.body += `${sign === " " ? line : this.output.paint(COLOURS[sign], line)}\n`;
    if (!isEnded) this.body += "\\ No newline at end of file\n";
    if (this.body.length < MAX_IN_MEMORY) return;
    (this.spilled ??= new Spool()).append(Buffer.from(this.body, "latin1"));
    this.body = "";
  }

  endHunk(header: string): void {
    this.finished.push(`${this.heading}${this.output.paint("cyan", header)}\n`, this.spilled ?? "", this.body);
    this.heading = this.body = "";
    this.spilled = undefined;
  }

  async flush(): Promise<void> {
    let text = "";
    for (const part of this.finished.splice(0)) {
      if (typeof part === "string") {
        text += part;
        continue;
      }
      await this.output.send(Buffer.from(text, "latin1"));
      text = "";
      for await (const chunk of readBytes(part)) await this.output.send(chunk);
      part.remove();
    }
    await this.output.send(Buffer.from(text, "latin1"));
  }
}

function asBytes(text: string, encoding = "utf-8"): string {
  const { buffer, byteOffset, length } = encodeText(text, encoding);
  return Buffer.from(buffer, byteOffset, length).toString("latin1");
}

/** As Git writes a name that holds anything but plain characters. */
function quoted(name: string): string {
  if (/^[!#-[\]-~]*$/.test(name)) return name;
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${asBytes(name).replace(/[^ !#-[\]-~]/g, octal)}"`;
}
