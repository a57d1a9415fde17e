// A table without an editor: the model over a document in memory, and a page that sends it requests.
import { ChunkedText } from "../../src/core/document/chunked-text";
import { CsvDocument } from "../../src/core/document/csv-document";
import { safeFixes, tokenFixes } from "../../src/core/document/document-fixes";
import { applyEdits, sortEdits } from "../../src/core/edits/edit";
import { planChanges } from "../../src/core/rules-edits/plan-changes";
import { TableModel } from "../../src/core/table/table-model";
import { DEFAULT_VIEW } from "../../src/core/table/view/arrange";
import { rulesOf } from "./documents";
import { memoryHost } from "./memory-host";

const RULES_FILE = "/shop/x.csvrules.json";

export class MemoryFile {
  version = 0;
  undoSteps = 0;
  extraStatus = {};
  listeners = [];

  constructor(text: string, rules?: object, flavor?: object) {
    this.rules = rules;
    this.options = { rules: rules && rulesOf(rules), flavor };
    this.document = new CsvDocument(ChunkedText.of(text), this.options);
  }

  get text() {
    return this.document.text.read(0, Infinity);
  }

  status() {
    const { fileDiagnoses: diagnoses } = this.document;
    return {
      rulesFile: null,
      summary: null,
      flavor: "",
      readOnly: null,
      unavailable: {},
      banners: [],
      diagnoses,
      ...this.extraStatus,
    };
  }

  async edit(edits, group = undefined) {
    if (edits.length === 0) return;
    if (!group || group !== this.group) this.undoSteps++;
    this.group = group;
    this.document.update(edits);
    this.version++;
    this.announce(sortEdits(edits));
  }

  /** It keeps no history, like an editor whose undo is out of reach. */
  async revert() {
    return false;
  }

  holdFlavor(flavor) {
    this.configure({ flavor: { ...flavor, ...this.options.flavor } });
  }

  /** As typing in the text would. */
  type(old: string, text: string) {
    const start = this.text.indexOf(old);
    const kept = text.startsWith(old) ? old.length : 0;
    return this.edit([{ start: start + kept, end: start + old.length, text: text.slice(kept) }]);
  }

  reload(text: string) {
    this.document = new CsvDocument(ChunkedText.of(text), this.options);
    this.version++;
    this.announce([]);
  }

  configure(options) {
    this.document.configure((this.options = { ...this.options, ...options }));
    this.announce([]);
  }

  rulesSource() {
    const host = memoryHost({ [RULES_FILE]: this.rules ?? {} });
    return { host, csvFile: "/shop/x.csv", rulesFile: RULES_FILE, faults: [] };
  }

  async changeRules(changes) {
    const text = JSON.stringify(this.rules ?? {});
    const target = { csvFile: "/shop/x.csv", rulesFile: RULES_FILE };
    const [plan] = await planChanges(changes, target, memoryHost({ [RULES_FILE]: text }));
    this.rules = JSON.parse(applyEdits(text, plan?.edits ?? []));
    this.configure({ rules: rulesOf(this.rules) });
  }

  runFix(fix) {
    return fix.kind === "rules" ? this.changeRules([fix.change]) : this.edit(fix.edits);
  }

  fixAll() {
    return this.fixRows([...safeFixes(this.document)]);
  }

  replaceTokens(replacements) {
    return this.fixRows([...tokenFixes(this.document, replacements)]);
  }

  async setHeaderRow(header) {
    this.followHeader(header);
  }

  followHeader(header) {
    this.configure({ flavor: { ...this.options.flavor, header } });
  }

  async fixRows(fixes) {
    await this.edit(fixes.flatMap(({ edits }) => edits));
    return fixes.reduce((sum, { count }) => sum + count, 0);
  }

  announce(edits) {
    for (const listener of this.listeners) listener(edits);
  }
}

export class Page {
  messages = [];
  /** What was asked of the editor, as `[name, argument]`. */
  calls = [];
  clipboard = "";
  exported = [];
  format = "csv";
  /** Called at every pause of some work, as the editor would run other things then. */
  onPause = undefined;
  lastId = 0;

  constructor(file: MemoryFile) {
    this.file = file;
    const note = (name) => async (argument) => void this.calls.push([name, argument]);
    this.model = new TableModel(file, {
      send: (message) => this.receive(structuredClone(message)),
      slice: (work) => this.slice(work),
      readClipboard: async () => this.clipboard,
      writeClipboard: async (text) => void (this.clipboard = text),
      export: async (source) => {
        for await (const piece of source({ format: this.format })) this.exported.push(piece);
      },
      ...Object.fromEntries(["openLink", "select", "run", "flushed"].map((name) => [name, note(name)])),
      logError: (error) => (this.calls.push(["logError", error]), `Failed: ${error.stack}`),
    });
    file.listeners.push((edits) => this.model.changed(edits));
  }

  receive(message) {
    this.messages.push(message);
    if (message.type === "table") this.state = message.state;
  }

  async slice(work) {
    for (;;) {
      const { done, value } = work.next();
      if (done) return value;
      if (this.onPause) await this.onPause();
    }
  }

  /** The result; a refusal is thrown, as `reason: message`. */
  async ask(method: string, params = null) {
    const id = ++this.lastId;
    await this.model.answer({ id, method, params });
    const reply = this.messages.findLast((message) => message.id === id);
    if (!reply.ok) throw new Error(`${reply.reason}: ${reply.message}`);
    return reply.result;
  }

  /** With the version that the page last saw. */
  edit(method: string, params = {}) {
    return this.ask(method, { version: this.state.version, ...params });
  }

  async open(view = null) {
    this.state = await this.ask("open", { view: view && { ...DEFAULT_VIEW, ...view } });
    return this;
  }

  setView(view) {
    return this.ask("setView", { view: { ...this.state.view, ...view } });
  }

  async rows(columns = this.state.columns.map(({ column }) => column)) {
    return (await this.ask("readRows", { first: 1, count: Infinity, columns, find: null })).rows;
  }

  /** One column down the view, with a hidden run as `3..5`. */
  async column(column = 1) {
    return (await this.rows([column])).map((row) => row.cells?.[0].text ?? `${row.first}..${row.last}`);
  }
}

export async function openTable(text: string, rules?: object, flavor?: object) {
  const file = new MemoryFile(text, rules, flavor);
  while (!file.document.isDone) file.document.step();
  return new Page(file).open();
}

/** The text after one edit of its table. */
export async function edited(text: string, method: string, params: object, flavor?: object) {
  const page = await openTable(text, undefined, flavor);
  await page.edit(method, params);
  return page.file.text;
}

export const block = (top: number, bottom: number, ...columns: number[]) => ({ top, bottom, columns });

/** What some pausable work gives in the end. */
export function finish(work) {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}
