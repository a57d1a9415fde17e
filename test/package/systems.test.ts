// The packed command line on other Nodes (TEST_NODES, a list like the PATH) and on Windows' Node under Wine.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { delimiter, join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { findProgram } from "../../scripts/project.mjs";
import { projectRoot } from "../support/shared";
import { workbookOf } from "../support/workbooks";
import { useInstalledPackage } from "./packed";

const otherNodes = (process.env.TEST_NODES ?? "").split(delimiter).filter(Boolean);
const windowsNode = process.env.WINDOWS_NODE ?? join(projectRoot, ".cache/windows-node/node.exe");
const hasWine = findProgram("wine") !== undefined && fs.existsSync(windowsNode);
const project = useInstalledPackage();
const env = {
  ...process.env,
  WINEPREFIX: process.env.WINEPREFIX ?? join(project, "wine"),
  WINEDEBUG: "-all",
  // Or Wine would offer to download its .NET and its browser.
  WINEDLLOVERRIDES: "mscoree,mshtml=",
  // Wine calls itself Windows 7.
  NODE_SKIP_PLATFORM_CHECK: "1",
};

const FEED = "sku,color\r\nA1,Golden\r\nA2,Gren\r\n";
const FIXED = FEED.replace("Golden", "Gold");
const FILES = {
  "shop (old)/Feed.csv": FEED,
  "shop (old)/lists/colors.json": '["Green", "Gold"]',
  "shop (old)/shop.csvrules.json": JSON.stringify({
    files: [".\\feed*.csv"],
    fields: [
      { name: "sku", rules: "regex:/^A\\d$/" },
      { name: "color", type: "param", params: "lists\\colors.json", missings: { Golden: { replace: "Gold" } } },
    ],
  }),
  "towns.csv": Buffer.from("id;town\n1;München\n2;Köln\n3;Düsseldorf;x\n", "latin1"),
  "stock.xlsx": workbookOf({
    Feed: [
      ["id", "town"],
      [1.5, "Oslo"],
    ],
  }),
};

/** A new folder with the files, in which this Node runs the packed command line. */
function workplace(...node) {
  const cwd = fs.mkdtempSync(join(project, "work-"));
  fs.cpSync(join(projectRoot, "examples/feed"), cwd, { recursive: true });
  fs.mkdirSync(join(cwd, "shop (old)/lists"), { recursive: true });
  for (const [name, content] of Object.entries(FILES)) fs.writeFileSync(join(cwd, name), content);
  const read = (name) => fs.readFileSync(join(cwd, name), "utf8");

  /** Output goes to files, since Node under Wine cannot take a pipe of Linux's. */
  const start = (...args) => {
    const stdio = ["ignore", ...["out", "err"].map((name) => fs.openSync(join(cwd, name), "w"))];
    const child = spawn(node[0], [...node.slice(1), ...args], { cwd, env, stdio });
    stdio.slice(1).forEach((descriptor) => fs.closeSync(descriptor));
    return child;
  };
  const run = async (...args) => {
    const [status] = await once(start("../node_modules/csv-drawer/dist/cli.js", ...args), "exit");
    return { status, stdout: read("out"), stderr: read("err") };
  };
  return { cwd, read, start, run, shop: () => fs.readdirSync(join(cwd, "shop (old)")).sort() };
}

const CHECK = ["check", "products.csv", "towns.csv", "stock.xlsx", "--format", "json"];
const SHOP_FILES = ["Feed.csv", "lists", "shop.csvrules.json"];
let report;
beforeAll(async () => (report = await workplace(process.execPath).run(...CHECK)));

async function expectSameReportAndFix(...node) {
  const { run, read, shop } = workplace(...node);
  expect(await run(...CHECK)).toEqual(report);
  expect(await run("fix", "shop (old)/*.csv")).toMatchObject({ status: 1, stderr: "" });
  expect(read("shop (old)/Feed.csv")).toBe(FIXED);
  expect(shop()).toEqual(SHOP_FILES);
}

test("this Node reports the faults, and fixes a file", async () => {
  expect(report).toMatchObject({ status: 1, stderr: "" });
  expect(JSON.parse(report.stdout).files.map(({ errors }) => errors > 0)).toEqual([true, true, false]);
  await expectSameReportAndFix(process.execPath);
});

if (otherNodes.length === 0) test.skip("other Nodes give the same report: TEST_NODES names none");
test.each(otherNodes)("%s gives the same report, and fixes a file", (node) => expectSameReportAndFix(node));

describe.skipIf(!hasWine && process.platform !== "win32")("on Windows, or under Wine", () => {
  const node = hasWine ? ["wine", windowsNode] : [process.execPath];
  // Wine sets its folder up in the first run, and says so.
  beforeAll(() => once(workplace(...node).start("--version"), "exit"));
  afterAll(() => void (hasWine && spawnSync("wineserver", ["-w"], { env })));

  /** Has another process open the feed, as a virus scanner does. Gives the function that ends it. */
  async function holdFeed(cwd) {
    const holder = workplace(...node);
    const script = `fs.openSync(process.argv[1]); fs.writeFileSync("held", "");
      setInterval(() => fs.existsSync("held") || process.exit(), 20);`;
    const ended = once(
      holder.start("--eval", script, join("..", cwd.slice(project.length), "shop (old)/Feed.csv")),
      "exit",
    );
    const mark = join(holder.cwd, "held");
    await expect.poll(() => fs.existsSync(mark), { timeout: 60_000 }).toBe(true);
    const release = () => (fs.rmSync(mark, { force: true }), ended);
    onTestFinished(release);
    return release;
  }

  test("the report is the same, and fix replaces a file", () => expectSameReportAndFix(...node));

  test("a path is one file in any letter case and with either slash, and keeps its name", async () => {
    const { run, read, shop } = workplace(...node);
    const { stdout } = await run("fix", "SHOP (OLD)\\FEED.CSV", "shop (old)\\f*.CSV", "--format", "json");
    expect(JSON.parse(stdout).files).toHaveLength(1);
    expect([read("shop (old)/Feed.csv"), shop()]).toEqual([FIXED, SHOP_FILES]);
    const { status, stderr } = await run("check", "towns.csv", "--output", "TOWNS.CSV");
    expect([status, stderr]).toEqual([2, expect.stringContaining("is the input")]);
  });

  test("a data package finds its file in another letter case", async () => {
    const { run, cwd } = workplace(...node);
    const resources = [{ name: "towns", path: "Towns.CSV", schema: { fields: [{ name: "id" }, { name: "town" }] } }];
    fs.writeFileSync(join(cwd, "datapackage.json"), JSON.stringify({ resources }));
    const { stdout } = await run("check", "towns.csv", "--format", "json");
    expect(JSON.parse(stdout).files[0].rules).toBe("datapackage.json");
  });

  test("fix leaves a file that stays open as it is, and waits for one that is soon closed", async () => {
    const { run, read, shop, cwd } = workplace(...node);
    const release = await holdFeed(cwd);
    const { status, stderr } = await run("fix", "shop (old)\\Feed.csv");
    expect([status, stderr]).toEqual([2, expect.stringContaining("another program, such as Excel, has it open")]);
    expect([read("shop (old)/Feed.csv"), shop()]).toEqual([FEED, SHOP_FILES]);

    const fixing = run("fix", "shop (old)\\Feed.csv");
    const isWritten = (name) => name.endsWith("-tmp") && read(`shop (old)/${name}`) === FIXED;
    await expect.poll(() => shop().some(isWritten), { timeout: 60_000 }).toBe(true);
    await release();
    expect(await fixing).toMatchObject({ status: 1, stderr: "" });
    expect([read("shop (old)/Feed.csv"), shop()]).toEqual([FIXED, SHOP_FILES]);
  });
});
