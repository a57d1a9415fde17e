// Some tools do not run on every Node that the project supports. They get one that suits them, from npm.
import { spawnSync } from "node:child_process";
import { delimiter, dirname, join } from "node:path";
import { cached, installPackages } from "./vscode/cache.mjs";

const [major, minor] = process.versions.node.split(".").map(Number);

/** The program file of a release of this major version: the running Node if it is one. */
export function nodeOfVersion(wanted, ...alsoFine) {
  return [wanted, ...alsoFine].includes(major) ? process.execPath : installNode(wanted);
}

function installNode(version) {
  const { platform, arch } = process;
  const system = platform === "win32" ? "win" : platform === "darwin" && arch === "arm64" ? "bin-darwin" : platform;
  const name = `node-${system}-${arch}`;
  const folder = cached(`node-${version}`, (draft) => installPackages(draft, [`${name}@${version}`]));
  return join(folder, "node_modules", name, "bin", platform === "win32" ? "node.exe" : "node");
}

/** Vitest's bundler needs Node 20.19, 22.12 or later. On any other, this runs the script again on Node 22, and exits. */
export function ensureNodeForVitest() {
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  console.log(`Vitest does not run on Node ${process.versions.node}, so it gets Node 22.`);
  const node = installNode(22);
  process.env.PATH = `${dirname(node)}${delimiter}${process.env.PATH}`;
  // The packed command line is still tried on the user's own.
  process.env.TEST_NODES = [process.execPath, process.env.TEST_NODES].filter(Boolean).join(delimiter);
  process.exit(spawnSync(node, process.argv.slice(1), { stdio: "inherit" }).status ?? 1);
}

/** On a Node that Vitest's bundler does not support, npm leaves out its native part without a word. */
export function hasVitestBundler() {
  return spawnSync(process.execPath, ["--eval", 'import("rolldown")'], { cwd: import.meta.dirname }).status === 0;
}
