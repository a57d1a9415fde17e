// A file of a gigabyte in a real VS Code: time to the first rows against a file of a megabyte, and the extension
// host's peak memory while it is checked, searched, fixed and saved. Reads /proc, so it runs on Linux only.
import { copyFileSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchVsCode } from "../scripts/vscode/launch.mjs";
import { writeVsix } from "../scripts/vsix.mjs";
import { catalogue } from "./catalogue.mjs";
import { median, printTable } from "./measure.mjs";

const ROWS = { small: 7_300, big: 7_200_000 };
const ROUNDS = 5;

const folder = mkdtempSync(join(tmpdir(), "csv-drawer-bench-"));
const vsix = join(folder, "csv-drawer.vsix");
writeVsix(vsix);
const vscode = await launchVsCode({ packages: [vsix], files: { "small.csv": "", "big.csv": "" } });
try {
  vscode.page.setDefaultTimeout(90_000);
  for (const [name, rows] of Object.entries(ROWS)) {
    const { path } = catalogue(rows);
    copyFileSync(path, vscode.path(`${name}.csv`));
    copyFileSync(path.replace(/csv$/, "csvrules.json"), vscode.path(`${name}.csvrules.json`));
  }
  await measureWork();
  await measureOpening();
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
  const steps = {
    "Open a small file, for comparison": () => openTable("small"),
    "Open the big one": () => openTable("big"),
    "Check every row": () => button(`All ${count(ROWS.big)}`).waitFor(),
    async "Go to the last row"() {
      await vscode.press("ControlOrMeta+End");
      await table.getByRole("rowheader", { name: String(ROWS.big + 1) }).waitFor();
    },
    async "Find a row near the end"() {
      await vscode.press("ControlOrMeta+Home");
      await table.getByRole("textbox", { name: "Find" }).fill(`SKU-${ROWS.big - 1}`);
      await table.getByText("1 of 1").first().waitFor();
      await table.getByRole("textbox", { name: "Find" }).fill("");
    },
    async "Show the invalid rows"() {
      await button(`Invalid ${count(catalogue(ROWS.big).faults)}`).click();
      await table
        .getByText(/rows hidden/)
        .first()
        .waitFor();
    },
    async "Replace every missing value"() {
      await button("Unknown Values").click();
      await button(/^What to do with/)
        .first()
        .waitFor();
      await button(/^Replace in File/i).click();
      await vscode.activeGroup.locator(".tab.active.dirty").waitFor();
    },
    Save: () => vscode.save(),
  };
  const rows = [];
  for (const [name, step] of Object.entries(steps)) {
    rows.push([name, `${(await secondsFor(step)).toFixed(1)} s`, `${peakMegabytes()} MB`]);
  }
  printTable("Work in the big file", [["Step", "Time", "Peak memory of the extension host"], ...rows]);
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
  const read = (pid, name) => readFileSync(`/proc/${pid}/${name}`, "utf8");
  const children = read(vscode.serverPid, `task/${vscode.serverPid}/children`).trim().split(" ");
  const host = children.find((pid) => read(pid, "cmdline").includes("extensionHost"));
  return Math.round(Number(/VmHWM:\s*(\d+)/.exec(read(host, "status"))[1]) / 1024);
}
