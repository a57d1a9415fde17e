/**
 * Copies a file's access control list, which Node has no call for, with the system's own programs.
 * Where the system has none of them, the new file keeps only the old one's mode, owner and group.
 */
import { once } from "node:events";
import { ftruncateSync, mkdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { onNextTurn } from "./next-turn";
import { claimTemporary, releaseTemporary } from "./temporary-files";

/** In what `icacls` prints, an entry whose flags do not start with "(I)" is not inherited from the folder. */
const OWN_ENTRY = /:\((?!I\))/;
/** The paths come in the environment, so that none is read as code. */
const COPY_WINDOWS_LIST = [
  "$ErrorActionPreference = 'Stop'",
  "$list = New-Object Security.AccessControl.FileSecurity",
  "$list.SetSecurityDescriptorSddlForm([IO.File]::GetAccessControl($env:FROM).GetSecurityDescriptorSddlForm('Access'), 'Access')",
  "[IO.File]::SetAccessControl($env:TO, $list)",
].join("; ");
/** GNU `cp` counts the list as part of the mode, and also drops one that the copy has inherited from its folder. */
const COPY_ATTRIBUTES = ["--attributes-only", "--preserve=mode,xattr"];

/** `to` is a new, empty file that is open as `descriptor`. Both paths are absolute, so neither reads as an option. */
interface Copy {
  readonly from: string;
  readonly to: string;
  readonly descriptor: number;
}

let batch: { readonly copies: Copy[]; readonly isCopied: Promise<boolean> } | undefined;
/** Single copies wait for each other, so that many files never start many programs at once. */
let lastSingleCopy: Promise<unknown> = Promise.resolve();

/** Starting a program takes longer than fixing a small file, so calls in one turn of the event loop share one. */
export async function copyAccessList(copy: Copy): Promise<void> {
  if (!batch) {
    const copies: Copy[] = [];
    const isCopied = new Promise<void>(onNextTurn).then(() => {
      batch = undefined;
      return process.platform === "linux" && copies.length > 1 && copyTogether(copies);
    });
    batch = { copies, isCopied };
  }
  batch.copies.push(copy);
  if (await batch.isCopied) return;
  const single = lastSingleCopy.then(() => copyAlone(copy));
  lastSingleCopy = single.catch(() => undefined);
  await single;
}

/**
 * One `cp` copies many files only into one folder, under their own names. So it is given links: `from/1` to the first
 * old file, and `to/1` to its new one. False if any copy failed.
 */
async function copyTogether(copies: readonly Copy[]): Promise<boolean> {
  const { tmpdir } = await import("node:os");
  const folder = claimTemporary(resolve(tmpdir(), "links"));
  try {
    for (const name of ["", "from", "to"]) mkdirSync(join(folder, name), 0o700);
    const sources = copies.map(({ from, to }, nth) => {
      symlinkSync(from, join(folder, "from", String(nth)));
      symlinkSync(to, join(folder, "to", String(nth)));
      return join(folder, "from", String(nth));
    });
    return (await run("/bin/cp", [...COPY_ATTRIBUTES, ...sources, join(folder, "to")])) !== undefined;
  } catch {
    return false;
  } finally {
    releaseTemporary(folder);
  }
}

async function copyAlone({ from, to, descriptor }: Copy): Promise<void> {
  if (process.platform === "darwin") {
    // This `cp` cannot copy the attributes alone.
    await run("/bin/cp", ["-p", from, to]);
    ftruncateSync(descriptor);
  } else if (process.platform === "linux") {
    if ((await run("/bin/cp", [...COPY_ATTRIBUTES, from, to])) !== undefined) return;
    const list = await run("getfacl", ["--omit-header", "--numeric", "--absolute-names", from]);
    if (list) await run("setfacl", ["--set-file=-", to], { input: list });
  } else if (process.platform === "win32") {
    await copyWindowsList(from, to);
  }
}

/** Most files only inherit their list, as the new one does. Only the others wait for PowerShell, which starts slowly. */
async function copyWindowsList(from: string, to: string): Promise<void> {
  // By their full paths, since Windows would look in the working folder first.
  const system = join(process.env.SystemRoot ?? "C:\\Windows", "System32");
  if (!OWN_ENTRY.test((await run(join(system, "icacls.exe"), [from])) ?? "")) return;
  const powerShell = join(system, "WindowsPowerShell", "v1.0", "powershell.exe");
  const env = { ...process.env, FROM: from, TO: to };
  await run(powerShell, ["-NoProfile", "-NonInteractive", "-Command", COPY_WINDOWS_LIST], { env });
}

/** What the program printed. Undefined if it failed or is not installed. */
async function run(
  program: string,
  args: readonly string[],
  { input = "", env = process.env } = {},
): Promise<string | undefined> {
  try {
    // Loaded on need, since most runs replace no file.
    const { spawn } = await import("node:child_process");
    const child = spawn(program, args, { stdio: ["pipe", "pipe", "ignore"], env, windowsHide: true });
    const ending = once(child, "close");
    let output = "";
    child.stdout.on("data", (chunk) => (output += String(chunk)));
    // A program that ends without reading its input shows that in its status.
    child.stdin.on("error", () => undefined).end(input);
    return (await ending)[0] === 0 ? output : undefined;
  } catch {
    return undefined;
  }
}
