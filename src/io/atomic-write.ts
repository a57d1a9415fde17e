/** Replaces a file in one step, keeping its permissions. The command line, the library and big files save with it. */
import * as fs from "node:fs";
import { basename, dirname, resolve, sep } from "node:path";
import { promisify } from "node:util";
import { CsvError } from "../core/errors";
import { copyAccessList } from "./access-list";
import { errorCode, fileError } from "./file-errors";
import { stampOf } from "./file-stamp";
import { claimTemporary, releaseTemporary } from "./temporary-files";

interface AtomicWriteOptions {
  readonly signal?: AbortSignal | undefined;
  /** Runs when the new content is safe on disk, just before it takes the file's place. Throw to keep the old file. */
  readonly beforeReplace?: (() => void | Promise<void>) | undefined;
}

/** Paths that name an open descriptor. They are written to directly, since the shell owns what they lead to. */
const OWN_DESCRIPTOR = /^\/(?:dev\/(stdout|stderr)|(?:dev|proc\/self)\/fd\/(\d+))$/;
const WRITE_BITS = 0o222;
/** A usual pipe takes this many bytes without blocking. */
const PIPE_CAPACITY = 16 * 1024;
/** The disk is given work after each this many bytes, so that little is left to wait for at the end. */
const SYNC_STEP = 16 * 1024 * 1024;
/** Windows replaces no file that is open. A virus scanner or an indexer lets go within these pauses, in milliseconds. */
const RETRY_PAUSES = [10, 30, 100, 200, 400, 750, 1500];
const IN_USE_CODES = ["EPERM", "EACCES", "EBUSY"];
const IN_USE = "another program, such as Excel, has it open, or permission is denied";

/**
 * A file's new content, written beside it and renamed over it: whatever happens, the path holds the old file or the
 * whole new one. A device or a pipe cannot be replaced, and is written to directly.
 */
export class AtomicFile {
  private open = true;
  private isDiscarded = false;
  private bytesWritten = 0;
  private nextSync = SYNC_STEP;
  private syncing: Promise<void> | undefined;

  private constructor(
    private readonly name: string,
    private readonly descriptor: number,
    private readonly move?: { readonly from: string; readonly to: string },
  ) {}

  /** Follows links, and refuses a read-only file. End with `commit` or `discard`. */
  static async create(path: string): Promise<AtomicFile> {
    try {
      const [, stream, number] = OWN_DESCRIPTOR.exec(path) ?? [];
      if (stream ?? number) return new AtomicFile(path, stream ? (stream === "stdout" ? 1 : 2) : Number(number));
      const old = fs.statSync(path, { throwIfNoEntry: false });
      if (old && !old.isFile()) return new AtomicFile(path, await promisify(fs.open)(path, "w"));
      if (path.endsWith("/") || path.endsWith(sep)) throw new Error("it is a folder");
      // A rename ignores the old file's permissions, and root passes `access`, so check both the mode and `access`.
      if (old && !(old.mode & WRITE_BITS)) throw new Error("it is read-only");
      if (old) fs.accessSync(path, fs.constants.W_OK);
      const to = followLinks(path);
      const from = claimTemporary(to);
      const file = new AtomicFile(path, createTemporary(from, old !== undefined), { from, to });
      if (old) await copyPermissions(old, to, from, file.descriptor).catch((error: unknown) => file.fail(error));
      return file;
    } catch (error) {
      throw fileError("write", path, error);
    }
  }

  /** Await each write before the next. A failure discards the new content. */
  async write(bytes: Uint8Array): Promise<void> {
    // Starting the thread pool would cost a short report more than writing it.
    const atOnce = (this.bytesWritten += bytes.length) <= PIPE_CAPACITY;
    await this.attempt(async () => {
      for (let at = 0; at < bytes.length;) at += await writeSome(this.descriptor, bytes.subarray(at), atOnce);
    });
    if (this.move && this.bytesWritten >= this.nextSync) this.startSync();
  }

  async commit(beforeReplace?: AtomicWriteOptions["beforeReplace"]): Promise<void> {
    const { move } = this;
    try {
      await this.attempt(async () => {
        await this.syncing;
        if (move) await promisify(fs.fsync)(this.descriptor);
      });
      for (const pause of [...RETRY_PAUSES, undefined]) {
        // Each time, since whoever held the file may have written to it.
        await beforeReplace?.();
        if (await this.attempt(() => this.tryToReplace(pause === undefined))) break;
        await sleep(pause);
      }
    } finally {
      this.discard();
    }
  }

  /** Keeps the old file. Does nothing after `commit`. */
  discard(): void {
    this.isDiscarded = true;
    try {
      this.close();
    } finally {
      if (this.move) releaseTemporary(this.move.from);
    }
  }

  /** The system reports a failure only once, so it is kept for `commit`, and no later sync takes its place. */
  private startSync(): void {
    this.nextSync = Infinity;
    this.syncing = promisify(fs.fdatasync)(this.descriptor);
    this.syncing.then(
      () => (this.nextSync = this.bytesWritten + SYNC_STEP),
      () => undefined,
    );
  }

  /** False if the old file is in use, and another try may work. */
  private tryToReplace(isLastTry: boolean): boolean {
    this.close();
    try {
      if (this.move) fs.renameSync(this.move.from, this.move.to);
      return true;
    } catch (error) {
      if (process.platform !== "win32" || !IN_USE_CODES.includes(errorCode(error) ?? "")) throw error;
      if (isLastTry) throw new Error(IN_USE, { cause: error });
      return false;
    }
  }

  private close(): void {
    if (!this.open) return;
    this.open = false;
    if (!OWN_DESCRIPTOR.test(this.name)) fs.closeSync(this.descriptor);
  }

  private async attempt<Result>(step: () => Result | Promise<Result>): Promise<Result> {
    try {
      if (this.isDiscarded) throw new Error("it is already closed");
      return await step();
    } catch (error) {
      this.fail(fileError("write", this.name, error));
    }
  }

  private fail(error: unknown): never {
    this.discard();
    throw error;
  }
}

/** If `chunks` throws, the old file stays and the error passes through. */
export async function writeAtomically(
  path: string,
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  { signal, beforeReplace }: AtomicWriteOptions = {},
): Promise<void> {
  const file = await AtomicFile.create(path);
  try {
    for await (const chunk of chunks) {
      signal?.throwIfAborted();
      await file.write(chunk);
    }
    await file.commit(async () => {
      await beforeReplace?.();
      signal?.throwIfAborted();
    });
  } finally {
    file.discard();
  }
}

/** Gives a function for `beforeReplace`, which throws if another program has since written to the file. */
export function watchForChange(path: string): () => void {
  const first = stampOf(path);
  return () => {
    if (stampOf(path) !== first)
      throw new CsvError("Another program changed the file meanwhile, so it is left as it is.");
  };
}

/** Also follows a link to a file that does not exist yet. A file keeps the letter case of its name. */
function followLinks(path: string): string {
  if (fs.existsSync(path)) return realPath(path);
  const folder = realPath(dirname(path));
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(folder, fs.readlinkSync(path))) : resolve(folder, basename(path));
}

function realPath(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch (error) {
    // Some virtual drives cannot answer Windows' own call.
    if (process.platform !== "win32") throw error;
    return fs.realpathSync(path);
  }
}

/** A file that will replace another starts private, until it has that one's permissions. */
function createTemporary(path: string, replaces: boolean): number {
  try {
    return fs.openSync(path, "wx", replaces ? 0o600 : 0o666);
  } catch (error) {
    releaseTemporary(path);
    throw replaces && errorCode(error) === "EACCES" ? new Error("its folder is read-only", { cause: error }) : error;
  }
}

/** The old file's access control list and mode and, as far as this process may, its owner and group. */
async function copyPermissions(old: fs.Stats, oldPath: string, newPath: string, descriptor: number): Promise<void> {
  ifAllowed(() => fs.fchownSync(descriptor, -1, old.gid));
  ifAllowed(() => fs.fchownSync(descriptor, old.uid, -1));
  await copyAccessList({ from: oldPath, to: newPath, descriptor });
  ifAllowed(() => fs.fchmodSync(descriptor, old.mode & 0o7777));
}

function ifAllowed(change: () => void): void {
  try {
    change();
  } catch {
    // Only root gives files away, and some file systems have neither owners nor modes.
  }
}

async function writeSome(descriptor: number, bytes: Uint8Array, atOnce: boolean): Promise<number> {
  try {
    return atOnce ? fs.writeSync(descriptor, bytes) : (await promisify(fs.write)(descriptor, bytes)).bytesWritten;
  } catch (error) {
    if (errorCode(error) !== "EAGAIN") throw error;
    // A pipe that does not block is full.
    await sleep(2);
    return 0;
  }
}

function sleep(milliseconds?: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}
