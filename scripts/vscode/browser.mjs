// The headless browser that shows the embedded VS Code to the tests.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { chromium } from "playwright-core";
import { findProgram, run } from "../project.mjs";
import { cached, installPackages } from "./cache.mjs";

const CHROMIUM_VERSION = "143";
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const LOOPBACK_ONLY = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** This build of Chromium brings its own libraries and a font, so it needs no system package. */
function unpackChromium(folder) {
  installPackages(folder, [`@sparticuz/chromium@${CHROMIUM_VERSION}`]);
  const read = (name) => brotliDecompressSync(readFileSync(join(folder, "node_modules/@sparticuz/chromium/bin", name)));
  const untar = (name, cwd) => run("tar", ["-xf", "-"], { cwd, input: read(name), stdio: "pipe" });
  writeFileSync(join(folder, "chromium"), read("chromium.br"), { mode: 0o755 });
  untar("al2023.tar.br", folder);
  untar("swiftshader.tar.br", folder);
  mkdirSync(join(folder, "fonts"));
  untar("fonts.tar.br", join(folder, "fonts"));
  const fonts =
    '<dir>/usr/share/fonts</dir><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>';
  const settings = '<include ignore_missing="yes">/etc/fonts/conf.d</include>';
  writeFileSync(join(folder, "fonts.conf"), `<fontconfig>${fonts}${settings}</fontconfig>\n`);
}

/** Finds a browser, or installs one. Returns how to start it. */
export function installBrowser() {
  const found =
    process.env.CHROME_PATH ??
    findProgram("google-chrome", "google-chrome-stable", "chromium", "chromium-browser") ??
    (existsSync(MAC_CHROME) ? MAC_CHROME : undefined);
  if (found) return { executablePath: found };
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("The editor tests need Chrome or Chromium. Set CHROME_PATH to its program file.");
  }
  const folder = cached(`chromium-${CHROMIUM_VERSION}`, unpackChromium);
  const env = { ...process.env, LD_LIBRARY_PATH: join(folder, "lib"), FONTCONFIG_FILE: join(folder, "fonts.conf") };
  return { executablePath: join(folder, "chromium"), env };
}

export const launchBrowser = () => chromium.launch({ ...installBrowser(), args: LOOPBACK_ONLY });
