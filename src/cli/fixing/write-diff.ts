import { isAbsolute, sep } from "node:path";
import { encodeText } from "../../core/encoding/encoder";
import { readBytes } from "../../io/read-bytes";
import { shortPath } from "../input/find-rules";
import type { Output } from "../output/output";
import { Spool } from "../output/spool";
import { harmless } from "../output/terminal";
import { countFixes, type Piece } from "./pieces";
import { type HunkSink, UnifiedDiff } from "./unified-diff";

/** Of one hunk. With a fix on every row, a hunk is as long as the file, and `git apply` takes it in no other way. */
const MOST_IN_MEMORY = 48 * 1024;
const COLOURS = { "-": "red", "+": "green" } as const;

/**
 * Writes the fixes as a unified diff, and counts them. A terminal gets it as text. Anything else gets the file's own
 * bytes, so that the diff applies in any encoding. Inside, each byte travels as one Latin-1 character.
 */
export async function writeDiff(
  batches: AsyncIterable<Piece[]>,
  file: { readonly path: string; readonly encoding: string },
  output: Output,
): Promise<number> {
  const hunks = new Hunks(output, file.path);
  const diff = new UnifiedDiff(hunks);
  let count = 0;
  try {
    for await (const pieces of batches) {
      for (const { before, after, fixes } of pieces) {
        const convert = (text: string): string => {
          // Also for a terminal, so that a dry run refuses what a real one would.
          const bytes = asBytes(text, file.encoding);
          return output.terminal ? asBytes(harmless(text.replace(/\r\n?/g, "\n"))) : bytes;
        };
        const old = convert(before);
        diff.add(old, fixes > 0 ? convert(after) : old);
      }
      count += countFixes(pieces);
      await hunks.flush();
    }
    diff.end();
    await hunks.flush();
    return count;
  } finally {
    hunks.discard();
  }
}

/** Holds each hunk until its header is known. */
class Hunks implements HunkSink {
  private finished: (string | Spool)[] = [];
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
    if (this.body.length < MOST_IN_MEMORY) return;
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
    for (const part of this.finished) {
      if (typeof part === "string") {
        text += part;
        continue;
      }
      await this.output.send(Buffer.from(text, "latin1"));
      text = "";
      for await (const chunk of readBytes(part)) await this.output.send(chunk);
    }
    await this.output.send(Buffer.from(text, "latin1"));
    this.dropFinished();
  }

  discard(): void {
    this.dropFinished();
    this.spilled?.remove();
  }

  private dropFinished(): void {
    for (const part of this.finished.splice(0)) if (typeof part !== "string") part.remove();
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
