/** Room on disk for what a big file's table cannot keep in memory. It has no name, so not even a crash leaves it behind. */
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { fileError } from "../file-errors";
import type { WorkFile } from "./file-version";
import { readExactly } from "./stored-file";

export class TemporaryFile implements WorkFile {
  size = 0;
  private descriptor: number | undefined;

  constructor(private readonly folder: string) {
    this.attempt("write", () => {
      fs.mkdirSync(folder, { recursive: true });
      const path = join(folder, `${randomUUID()}.tmp`);
      this.descriptor = fs.openSync(path, "wx+", 0o600);
      fs.unlinkSync(path);
    });
  }

  append(bytes: Uint8Array): void {
    this.attempt("write", () => {
      for (let at = 0; at < bytes.length;) at += fs.writeSync(this.open, bytes, at, bytes.length - at, this.size + at);
    });
    this.size += bytes.length;
  }

  read(start: number, length: number, buffer?: Uint8Array): Uint8Array {
    return this.attempt(
      "read",
      () => readExactly(this.open, start, Math.min(length, this.size - start), buffer) ?? cutShort(),
    );
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private get open(): number {
    if (this.descriptor === undefined) throw new Error("it is already closed");
    return this.descriptor;
  }

  private attempt<Result>(action: "read" | "write", step: () => Result): Result {
    try {
      return step();
    } catch (error) {
      throw fileError(action, `a temporary file in ${this.folder}`, error);
    }
  }
}

function cutShort(): never {
  throw new Error("it is shorter than it was written");
}
