// node --expose-gc table.mjs FILE: does each action of the table on the file, and prints its CPU seconds as JSON.
// It drives the table's model as the tests do, without an editor, and is bundled before it runs.
import { existsSync, readFileSync } from "node:fs";
import { MemoryFile, Page } from "../../test/support/table";

const path = process.argv[2];
const rulesPath = path.replace(/csv$/, "csvrules.json");
const text = readFileSync(path, "utf8");
const rules = existsSync(rulesPath) ? JSON.parse(readFileSync(rulesPath, "utf8")) : undefined;

/** The first row after the sound ones, where an input has its long cell. */
const ROW = 22;
const query = { text: "o", matchCase: false, wholeCell: false, regex: false, columns: null };
const at = { position: 1, column: 1 };
const allColumns = ({ state }) => state.columns.map(({ column }) => column);
const all = (page) => ({ top: 1, bottom: page.state.positions, columns: allColumns(page) });
const rowOf = ({ state }) => Math.min(ROW, state.positions - 1);
const missingChoices = async (page) =>
  (await page.ask("readMissing")).flatMap(({ field, values }) =>
    values.map(({ text }) => ({ field: field.name, text, decision: { kind: "remove" } })),
  );
const cleanUp = (action) => (page) => page.edit("cleanUp", { action, shownOnly: false });
const JOINED = { separator: " ", header: "joined", keepsOriginal: true };
const UNCHANGED = { form: {}, dictionary: [] };

const QUERIES = {
  "read rows": (page) => page.ask("readRows", { first: 1, count: 60, columns: [1, 2, 3, 4, 5], find: query }),
  "list fixes": (page) => page.edit("listFixes", { row: rowOf(page), column: 4, tag: null }),
  find: (page) => page.ask("find", { query: { ...query, text: "~" }, from: at, backward: true, inclusive: false }),
  "count matches": (page) => page.ask("countMatches", { query, at }),
  "next problem": (page) => page.ask("findProblem", { from: at, backward: true }),
  figures: (page) => page.ask("readFigures", { block: all(page) }),
  values: (page) => page.ask("readValues", { column: 4, search: "" }),
  profile: (page) => page.ask("readProfile", { column: 4 }),
  "missing values": (page) => page.ask("readMissing"),
  "search the dictionary": (page) => page.ask("searchDictionary", { field: "color", text: "bako" }),
  "list the dictionary": (page) => page.ask("readDictionary", { column: 4, draft: UNCHANGED, text: "ko", limit: 100 }),
  "try rules": (page) => page.ask("tryField", { column: 4, draft: UNCHANGED, wholeFile: true }),
  "allowable values": (page) => page.ask("readAllowable", { column: 4, delimiters: ";" }),
  ...Object.fromEntries(
    ["fingerprint", "near2"].map((method) => [
      `clusters by ${method}`,
      (page) => page.ask("findClusters", { column: 4, byItem: true, method, shownOnly: false }),
    ]),
  ),
  copy: (page) => page.edit("copy", { block: all(page) }),
  export: (page) => page.ask("export", { columns: allColumns(page) }),
  filter: (page) => page.setView({ show: "invalid", filters: [{ column: 4, test: { kind: "contains", text: "o" } }] }),
  sort: (page) => page.setView({ show: "all", filters: [], sort: { column: 2, descending: true } }),
};

const onAll = (method, params) => (page) => page.edit(method, { ...params, block: all(page) });
const onDataRows = (method, params) => (page) => page.edit(method, { ...params, top: 2, bottom: page.state.positions });

/** Each group starts from the file as it was, since its actions take away what a later one would work on. */
const GROUPS = [
  {
    ...QUERIES,
    "apply the sort": (page) => page.edit("applySort"),
    "set a cell": (page) =>
      page.setView({ sort: null }).then(() => page.edit("setCell", { row: rowOf(page), column: 1, value: "Y" })),
    "move a column": (page) => page.edit("moveColumns", { first: 1, last: 1, after: 2 }),
    "move rows": onDataRows("moveRows", { after: 0 }),
    "fix all": (page) => page.edit("fixAll"),
    replace: (page) => page.edit("replace", { query: { ...query, text: "x" }, replacement: "z", at: null }),
    paste: (page) => page.edit("paste", { block: { top: 1, bottom: 1, columns: [1] }, hiddenColumns: [], text: null }),
    "fill right": onAll("fillRight"),
    "fill down": onAll("fillDown"),
    clear: onAll("clear"),
    "fill empty cells": (page) => cleanUp({ kind: "fill", columns: allColumns(page), value: "x" })(page),
    "remove duplicates": cleanUp({ kind: "duplicates", columns: null, keep: "first", isLoose: true }),
  },
  {
    "remove missing values": async (page) => page.edit("replaceMissing", { choices: await missingChoices(page) }),
    "merge values": cleanUp({ kind: "merge", column: 4, byItem: true, merges: [{ from: ["Red"], to: "Blue" }] }),
    "convert numbers": cleanUp({ kind: "numbers", column: 3, from: ".", decimal: ".", group: "", places: 2 }),
    "convert dates": cleanUp({ kind: "dates", column: 3, format: "Y-m-d", order: null }),
    "join columns": (page) => cleanUp({ kind: "join", columns: allColumns(page), ...JOINED })(page),
    "split a column": cleanUp({ kind: "split", column: 4, separator: ";", maxParts: 3, keepsOriginal: true }),
    tidy: (page) => cleanUp({ kind: "tidy", columns: allColumns(page), steps: ["collapse", "upper"] })(page),
    "delete columns": (page) =>
      page.edit("deleteColumns", { columns: allColumns(page).filter((one) => one % 2 === 0) }),
    "insert a column": (page) => page.edit("insertColumns", { after: 1, count: 1 }),
    "duplicate columns": (page) => page.edit("duplicateColumns", { columns: allColumns(page) }),
    "duplicate rows": onDataRows("duplicateRows"),
    "insert rows": (page) => page.edit("insertRows", { after: 1, count: page.state.positions }),
    "remove blank rows": cleanUp({ kind: "blank-rows" }),
    "delete rows": onDataRows("deleteRows"),
  },
];

let page;
async function open() {
  page = await new Page(new MemoryFile(text, rules)).open();
}

/** Undefined if the table refuses the action, as it does a sort among broken rows. */
async function secondsOf(action) {
  // An action must not pay for the garbage of the one before.
  globalThis.gc();
  const before = process.cpuUsage();
  try {
    await action(page);
    // An action is done when the file is checked again.
    while (!page.file.document.isDone) page.file.document.step();
    const { user, system } = process.cpuUsage(before);
    if (!page.state.complete) page.state = await page.ask("open", { view: page.state.view });
    return (user + system) / 1e6;
  } catch (error) {
    if (!/^(unavailable|failed):/.test(error.message) || page.calls.some(([call]) => call === "logError")) throw error;
    if (process.env.TRACE) console.error(error.message);
    return undefined;
  } finally {
    page.messages = [];
    page.exported = [];
  }
}

async function measure() {
  const seconds = {};
  for (const [name, action] of GROUPS.flatMap((group) => Object.entries({ open, ...group }))) {
    const time = await secondsOf(action);
    if (process.env.TRACE) console.error(name, time);
    seconds[name] ??= time;
  }
  return seconds;
}

void measure().then((seconds) => console.log(JSON.stringify(seconds)));
