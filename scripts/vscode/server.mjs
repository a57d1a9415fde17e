// The embedded VS Code: the npm package code-server holds a whole one, which runs in a browser.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { run } from "../project.mjs";
import { cached, installPackages } from "./cache.mjs";

const EDITIONS = {
  oldest: { version: "4.100.3", lowestNode: 20 },
  newest: { version: "4.139.1", lowestNode: 24 },
};
const nodeMajor = parseInt(process.versions.node);
const VSCODE_FOLDER = "node_modules/code-server/lib/vscode";
/** Without this, the server would ask an extension gallery on the internet. */
const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };

/** Installs the oldest supported VS Code, or with VSCODE_EDITION=newest the newest tried. Gives its script. */
export function installServer() {
  const { version, lowestNode } = EDITIONS[process.env.VSCODE_EDITION ?? "oldest"];
  if (nodeMajor < lowestNode) throw new Error(`This VS Code needs Node ${lowestNode} or later.`);
  const folder = cached(`code-server-${version}`, (draft) => {
    installPackages(draft, [`code-server@${version}`, "@vscode/ripgrep@1.18.0"]);
    installPackages(join(draft, VSCODE_FOLDER), ["--omit=dev"]);
    // VS Code's own copy of ripgrep is a download; workspace.findFiles fails without one.
    const { rgPath } = createRequire(join(draft, "package.json"))("@vscode/ripgrep");
    cpSync(rgPath, join(draft, VSCODE_FOLDER, "node_modules/@vscode/ripgrep/bin/rg"));
  });
  if (nodeMajor >= 24) updateZipReader(join(folder, VSCODE_FOLDER));
  return join(folder, VSCODE_FOLDER, "out/server-main.js");
}

/** From Node 24.16, yauzl before 3.3.1 stalls on a large entry, so installing an extension would never end. */
function updateZipReader(vscodeFolder) {
  const { version } = JSON.parse(readFileSync(join(vscodeFolder, "node_modules/yauzl/package.json"), "utf8"));
  if (version.localeCompare("3.3.1", "en", { numeric: true }) >= 0) return;
  installPackages(vscodeFolder, ["--omit=dev", "yauzl@3.4.0"]);
}

function listeningPort(server) {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      output += chunk;
      const port = /listening on (\d+)/.exec(output)?.[1];
      if (port) resolve(port);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.once("exit", () => reject(new Error(`VS Code did not start:\n${output}`)));
  });
}

/**
 * Starts VS Code on loopback, behind a token, with all of its state in `dataFolder`.
 * With `restricted`, workspace trust is on, so that a new folder opens untrusted.
 */
export async function startServer({ dataFolder, packages = [], settings = {}, restricted = false }) {
  const [program, script] = [process.execPath, installServer()];
  const common = [script, "--server-data-dir", dataFolder, "--extensions-dir", join(dataFolder, "extensions")];
  mkdirSync(join(dataFolder, "data/User"), { recursive: true });
  writeFileSync(join(dataFolder, "data/User/settings.json"), JSON.stringify(settings, null, 2));
  for (const vsix of packages) run(program, [...common, "--install-extension", vsix], { env, stdio: "pipe" });

  const token = randomUUID();
  const options = ["--host", "127.0.0.1", "--port", "0", "--connection-token", token, "--telemetry-level", "off"];
  if (!restricted) options.push("--disable-workspace-trust");
  // Its own process group, so that its extension hosts end with it.
  const server = spawn(program, [...common, ...options, "--accept-server-license-terms"], { env, detached: true });
  const isRunning = () => server.exitCode === null && server.signalCode === null;
  const kill = () => isRunning() && process.kill(-server.pid, "SIGKILL");
  process.once("exit", kill);
  const host = `127.0.0.1:${await listeningPort(server)}`;

  return {
    pid: server.pid,
    /** The address that opens a folder. `paths` are start options such as `openFile`. */
    address(folder, paths = {}) {
      const payload = Object.entries(paths).map(([key, path]) => [key, `vscode-remote://${host}${encodeURI(path)}`]);
      const query = { tkn: token, folder, payload: JSON.stringify(payload) };
      const pairs = Object.entries(query).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
      return `http://${host}/?${pairs.join("&")}`;
    },
    async stop() {
      process.off("exit", kill);
      if (kill()) await once(server, "exit");
    },
  };
}
