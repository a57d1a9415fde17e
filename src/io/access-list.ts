/**
 * Copies a file's access control list, which Node has no call for, with the system's own programs.
 * Where the system has none of them, the new file keeps only the old one's mode, owner and group.
 */
import { once } from "node:events";
import { ftruncateSync } from "node:fs";
import { join } from "node:path";

/** In what `icacls` prints, an entry whose flags do not start with "(I)" is not inherited from the folder. */
const OWN_ENTRY = /:\((?!I\))/;
/** The paths come in the environment, so that none is read as code. */
const COPY_WINDOWS_LIST = [
  "$ErrorActionPreference = 'Stop'",
  "$list = New-Object Security.AccessControl.FileSecurity",
  "$list.SetSecurityDescriptorSddlForm([IO.File]::GetAccessControl($env:FROM).GetSecurityDescriptorSddlForm('Access'), 'Access')",
  "[IO.File]::SetAccessControl($env:TO, $list)",
].join("; ");

/** `to` is a new, empty file that is open as `descriptor`. Both paths are absolute, so neither reads as an option. */
export async function copyAccessList(from: string, to: string, descriptor: number): Promise<void> {
  if (process.platform === "darwin") {
    // This `cp` cannot copy the attributes alone.
    await run("/bin/cp", ["-p", from, to]);
    ftruncateSync(descriptor);
  } else if (process.platform === "linux") {
    // GNU `cp` counts the list as part of the mode, and also drops one that `to` has inherited from its folder.
    if ((await run("/bin/cp", ["--attributes-only", "--preserve=mode,xattr", from, to])) !== undefined) return;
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
