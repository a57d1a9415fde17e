// A file of a gigabyte in a real VS Code: time to the first rows against a file of a megabyte, each job against the
// check, Save against a plain copy, and the extension host's peak memory, with each limit as held or missed.
// Reads /proc, so it runs on Linux only. ROWS sets another size, which must be above 50 MB.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import {
  closeSync,
  copyFileSync,
  createReadStream,
  fsyncSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
} from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launchVsCode } from "../scripts/vscode/launch.mjs";
import { writeVsix } from "../scripts/vsix.mjs";
import { catalogue } from "./catalogue.mjs";
import { median, printTable } from "./measure.mjs";

const ROWS = { small: 7_300, big: Number(process.env.ROWS ?? 7_200_000) };
const ROUNDS = Number(process.env.ROUNDS ?? 5);
const OPEN = "Open the big one";
const CHECK = "Check the rest of its rows";
const LIMITS = { findToCheck: 1, saveToCopy: 3, megabytes: 400 };

const folder = mkdtempSync(join(tmpdir(), "csv-drawer-bench-"));
const vsix = join(folder, "csv-drawer.vsix");
writeVsix(vsix);
const vscode = await launchVsCode({ packages: [vsix], files: { "small.csv": "", "big.csv": "" } });
try {
  vscode.page.setDefaultTimeout(Math.max(60_000, ROWS.big / 20));
  for (const [name, rows] of Object.entries(ROWS)) {
    const { path } = catalogue(rows);
    copyFileSync(path, vscode.path(`${name}.csv`));
    flush(vscode.path(`${name}.csv`));
    copyFileSync(path.replace(/csv$/, "csvrules.json"), vscode.path(`${name}.csvrules.json`));
  }
  await measureWork();
  if (ROUNDS > 0) await measureOpening();
} finally {
  await vscode.close();
  rmSync(folder, { recursive: true });
}

async function measureOpening() {
  const times = { small: [], big: [] };
  // The first round loads the extension and fills the browser's cache.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const name of Object.keys(times)) times[name].push(await openTable(name));
  }
  const [small, big] = Object.values(times).map((all) => median(all.slice(1)));
  const row = (name, time) => [`${megabytesOf(name)} MB`, `${time.toFixed(2)} s`, (time / small).toFixed(2)];
  printTable(`From a click on Open Table to the first rows, median of ${ROUNDS}`, [
    ["File", "Time", "Ratio"],
    row("small", small),
    row("big", big),
  ]);
}

async function measureWork() {
  const table = vscode.table();
  const button = (name) => table.getByRole("button", { name, exact: true });
  const count = (number) => number.toLocaleString("en");
  const head = (name) => table.getByRole("columnheader").filter({ has: table.getByText(name, { exact: true }) });
  const choose = async (column, name) => {
    await head(column).click({ button: "right" });
    await table.getByRole("menu").getByText(name, { exact: true }).click();
  };
  const find = async (text, result) => {
    await table.getByRole("textbox", { name: "Find" }).fill(text);
    await table.getByText(result).first().waitFor();
  };
  const sort = async (column, direction, firstValue) => {
    await choose(column, `Sort ${direction}`);
    await head(column)
      .and(table.locator(`[aria-sort=${direction.toLowerCase()}]`))
      .waitFor();
    await table.getByRole("gridcell", { name: firstValue, exact: true }).first().waitFor();
  };
  const save = async () => {
    await vscode.press("ControlOrMeta+s");
    // A locator would look only twice a second, which is much beside a copy.
    await vscode.page.waitForFunction("!document.querySelector('.tab.active.dirty')", undefined, { polling: 20 });
  };
  const inColumn = (name, column) =>
    head(name)
      .and(table.locator(`[data-column="${column}"]`))
      .waitFor();
  const steps = {
    "Open a small file, for comparison": () => openTable("small"),
    [OPEN]: () => openTable("big"),
    [CHECK]: () => button(`All ${count(ROWS.big)}`).waitFor(),
    async "Go to the last row"() {
      await vscode.press("ControlOrMeta+End");
      await table.getByRole("rowheader", { name: String(ROWS.big + 1) }).waitFor();
      await vscode.press("ControlOrMeta+Home");
    },
    "Find a row near the end": () => find(`SKU-${ROWS.big - 1}`, "1 of 1"),
    "Find and count a word that every row has": () => find("shop", `of ${count(ROWS.big)}`),
    "Find and count a letter that most cells have": () => find("e", new RegExp(` of (?!${count(ROWS.big)})\\d`)),
    async "Show the invalid rows"() {
      await table.getByRole("textbox", { name: "Find" }).fill("");
      await button(`Invalid ${count(catalogue(ROWS.big).faults)}`).click();
      await table
        .getByText(/rows hidden/)
        .first()
        .waitFor();
    },
    async "Replace every missing value"() {
      await button(`All ${count(ROWS.big)}`).click();
      await button("Unknown Values").click();
      await button(/^What to do with/)
        .first()
        .waitFor();
      await button(/^Replace in File/i).click();
      await vscode.activeGroup.locator(".tab.active.dirty").waitFor();
    },
    "Save, with edits all through the file": save,
    async "Insert a column"() {
      // Find has scrolled the first columns out of view.
      await table.getByRole("rowheader", { name: "3", exact: true }).click();
      await vscode.press("ControlOrMeta+Home");
      await choose("sku", "Insert Column Right");
      await inColumn("name", 3);
    },
    async "Move a column"() {
      await head("sku").click();
      await vscode.press("Alt+ArrowRight");
      await inColumn("sku", 2);
    },
    async "Delete a column"() {
      await choose("Column 2", "Delete Column");
      await inColumn("sku", 1);
    },
    "Save, after those": save,
    "Sort by a number": () => sort("price", "Ascending", "0.00"),
    "Sort by a text that differs in every row": () => sort("sku", "Descending", `SKU-${ROWS.big}`),
    "Sort by a list of words": () => sort("color", "Ascending", /^Beige/),
  };
  const results = new Map();
  const saved = new Set();
  for (const [name, step] of Object.entries(steps)) {
    // The check is the work that follows the opening. Every other step starts when the one before has died down.
    if (results.has(CHECK)) await hostIsIdle();
    const copy = step === save ? await plainCopy() : undefined;
    const cpuBefore = results.size > 0 ? hostSeconds() : undefined;
    const seconds = await secondsFor(step);
    results.set(name, { seconds, cpu: hostSeconds() - (cpuBefore ?? 0), peak: peakMegabytes(), copy });
    console.error(`${name}: ${seconds.toFixed(1)} s, ${peakMegabytes()} MB`);
    if (step === save) saved.add(await digestOf(vscode.path("big.csv")));
  }
  assert.equal(saved.size, 1, "The three changes of columns cancel out, so both saves must give the same bytes.");
  // The check starts when the file is opened, and the host works on it while the window is still being drawn.
  const [{ cpu: early }, rest] = [results.get(OPEN), results.get(CHECK)];
  const check = { seconds: early + rest.seconds, cpu: early + rest.cpu };
  console.log(
    `\nThe whole check took ${check.seconds.toFixed(1)} s, of which ${early.toFixed(1)} s during the opening.`,
  );
  printResults([...results], check);
  printLimits([...results], check);
}

function printResults(results, check) {
  const inSeconds = (seconds) => `${seconds.toFixed(1)} s`;
  const ratio = (a, b) => (a / b).toFixed(2);
  printTable(`Work in the big file. CPU time and memory are the extension host's. Load: ${loadavg()[1].toFixed(1)}`, [
    ["Step", "Time", "To the check", "CPU time", "To the check's", "Peak memory"],
    ...results.map(([name, { seconds, cpu, peak }]) => [
      name,
      inSeconds(seconds),
      ratio(seconds, check.seconds),
      inSeconds(cpu),
      ratio(cpu, check.cpu),
      `${peak} MB`,
    ]),
  ]);
  printTable("Saving, against a plain copy just before", [
    ["Step", "Copy", "Save to that", "Copy and flush to disk", "Save to that"],
    ...results
      .filter(([, { copy }]) => copy)
      .map(([name, { seconds, copy }]) => [name, ...copy.flatMap((time) => [inSeconds(time), ratio(seconds, time)])]),
  ]);
}

function printLimits(results, check) {
  const slowest = (prefix, measure) =>
    Math.max(...results.filter(([name]) => name.startsWith(prefix)).map(([, result]) => measure(result)));
  const rows = [
    ["The slowest Find, to the check", slowest("Find", ({ seconds }) => seconds / check.seconds), LIMITS.findToCheck],
    ["The slower Save, to a copy", slowest("Save", ({ seconds, copy }) => seconds / copy[0]), LIMITS.saveToCopy],
    ["Peak memory, in MB", peakMegabytes(), LIMITS.megabytes],
  ];
  printTable("The limits", [
    ["What", "Measured", "Must", ""],
    ...rows.map(([name, value, most]) => [
      name,
      String(+value.toFixed(2)),
      String(most),
      value <= most ? "held" : "missed",
    ]),
  ]);
}

async function digestOf(path) {
  const hash = createHash("sha1");
  for await (const piece of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(piece);
  return hash.digest("hex");
}

/** The seconds until the copy returns, and until it is on the disk, as a saved file must be. */
async function plainCopy() {
  const path = join(folder, "copy.csv");
  const copied = await secondsFor(() => copyFileSync(vscode.path("big.csv"), path));
  const flushed = await secondsFor(() => flush(path));
  rmSync(path);
  return [copied, copied + flushed];
}

function flush(path) {
  const descriptor = openSync(path, "r+");
  fsyncSync(descriptor);
  closeSync(descriptor);
}

async function hostIsIdle() {
  for (let before = -1; hostSeconds() - before > 0.02; await sleep(1500)) before = hostSeconds();
}

async function openTable(name) {
  await vscode.closeAll();
  await vscode.page.getByRole("treeitem", { name: `${name}.csv`, exact: true }).click({ button: "right" });
  const item = vscode.page.getByRole("menuitem", { name: "Open Table", exact: true });
  await item.hover();
  return secondsFor(async () => {
    await vscode.press("Enter");
    await vscode.table().getByRole("gridcell", { name: "SKU-1", exact: true }).waitFor();
  });
}

async function secondsFor(step) {
  const start = performance.now();
  await step();
  return (performance.now() - start) / 1000;
}

function megabytesOf(name) {
  return Math.round(statSync(vscode.path(`${name}.csv`)).size / 1e6);
}

function peakMegabytes() {
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(aboutHost("status"))[1]) / 1024);
}

function hostSeconds() {
  const [user, system] = aboutHost("stat").split(") ")[1].split(" ").slice(11, 13);
  return (Number(user) + Number(system)) / 100;
}

function aboutHost(name) {
  const read = (pid, file) => readFileSync(`/proc/${pid}/${file}`, "utf8");
  const children = read(vscode.serverPid, `task/${vscode.serverPid}/children`).trim().split(" ");
  return read(
    children.find((pid) => read(pid, "cmdline").includes("extensionHost")),
    name,
  );
}
