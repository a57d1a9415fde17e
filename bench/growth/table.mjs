// node table.mjs FILE: does each action of the table on the file, and prints the CPU seconds of each as JSON.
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
  copy: (page) => page.edit("copy", { block: all(page) }),
  export: (page) => page.ask("export", { columns: allColumns(page) }),
  filter: (page) => page.setView({ show: "invalid", filters: [{ column: 4, test: { kind: "contains", text: "o" } }] }),
  sort: (page) => page.setView({ show: "all", filters: [], sort: { column: 2, descending: true } }),
};

const EDITS = {
  "apply the sort": (page) => page.edit("applySort"),
  "set a cell": (page) =>
    page.setView({ sort: null }).then(() => page.edit("setCell", { row: rowOf(page), column: 1, value: "Y" })),
  "move a column": (page) => page.edit("moveColumns", { first: 1, last: 1, after: 2 }),
  "move rows": (page) => page.edit("moveRows", { top: 2, bottom: page.state.positions, after: 1 }),
  replace: (page) => page.edit("replace", { query: { ...query, text: "x" }, replacement: "z", at: null }),
  "fix all": (page) => page.edit("fixAll"),
  "remove missing values": async (page) => page.edit("replaceMissing", { choices: await missingChoices(page) }),
  paste: (page) => page.edit("paste", { block: { top: 1, bottom: 1, columns: [1] }, hiddenColumns: [], text: null }),
  "fill down": (page) => page.edit("fillDown", { block: { ...all(page), columns: [3] } }),
  "delete columns": (page) => page.edit("deleteColumns", { columns: allColumns(page).filter((one) => one % 2 === 0) }),
  "delete rows": (page) => page.edit("deleteRows", { top: 2, bottom: page.state.positions }),
};

let page;
async function open() {
  page = await new Page(new MemoryFile(text, rules)).open();
}

async function measure() {
  const seconds = {};
  for (const [name, action] of Object.entries({ open, ...QUERIES, ...EDITS })) {
    const before = process.cpuUsage();
    try {
      await action(page);
      // An action is done when the file is checked again.
      while (!page.file.document.isDone) page.file.document.step();
      page.state = await page.ask("open", { view: page.state.view });
      const { user, system } = process.cpuUsage(before);
      seconds[name] = (user + system) / 1e6;
    } catch (error) {
      // The table may refuse an action, as it does a sort among broken rows. That is not measured.
      if (page.calls.some(([call]) => call === "logError")) throw error;
      if (process.env.TRACE) console.error(name, error.message);
    }
    if (process.env.TRACE) console.error(name, seconds[name]);
    page.messages = [];
    page.exported = [];
  }
  return seconds;
}

void measure().then((seconds) => console.log(JSON.stringify(seconds)));
