// A simple model of a sheet, and random runs of input for it. The table must save what the model holds after them.
import fc from "fast-check";
import Papa from "papaparse";

const ODD_ENDINGS = ["", "", " x", ",y", '"', "é"];

export const cellsOf = (text: string) => Papa.parse(text.replace(/\n$/, ""), { delimiter: "," }).data;

class Sheet {
  /** Data rows and columns count from 0. The row after the last is the new one. */
  at = { row: 0, column: 0 };
  /** More than one cell may be selected. */
  hasRange = false;
  tabRun = null;
  done = [];
  undone = [];

  constructor(text: string) {
    [this.header, ...this.rows] = cellsOf(text);
    this.last = this.header.length - 1;
  }

  get cell() {
    return this.rows[this.at.row]?.[this.at.column] ?? "";
  }

  goTo(row: number, column: number) {
    const next = { row: Math.min(row, this.rows.length), column: Math.max(0, Math.min(column, this.last)) };
    if (next.row !== this.at.row || next.column !== this.at.column) this.tabRun = null;
    this.at = next;
    this.hasRange = false;
  }

  write(block: string[][]) {
    const rows = structuredClone(this.rows);
    block.forEach((cells, down) => {
      (rows[this.at.row + down] ??= this.header.map(() => "")).splice(this.at.column, cells.length, ...cells);
    });
    this.done.push(this.rows);
    this.undone = [];
    this.rows = rows;
  }

  tab() {
    const { row, column } = this.at;
    const run = { column: this.tabRun?.wrapped === false ? this.tabRun.column : column, wrapped: column === this.last };
    this.goTo(row + Number(run.wrapped), run.wrapped ? 0 : column + 1);
    this.tabRun = run;
  }

  enter() {
    this.goTo(this.at.row + 1, this.tabRun?.wrapped === false ? this.tabRun.column : this.at.column);
    this.tabRun = null;
  }

  /** The first changed cell becomes the current one. Where rows only came or went, that is the first of those. */
  step(from, to) {
    const [before, after] = [this.rows, from.pop()];
    to.push(before);
    this.rows = after;
    const row = before.findIndex((cells, nth) => after[nth] && cells.join("\0") !== after[nth].join("\0"));
    if (row >= 0)
      this.goTo(
        row,
        before[row].findIndex((cell, nth) => cell !== after[row][nth]),
      );
    else this.goTo(Math.min(before.length, after.length), after.length < before.length ? this.at.column : 0);
    this.hasRange = true;
  }
}

/** The inputs of a run, each a `key`, `typed` text or a new `clipboard`, and the cells that the file must then have. */
export function randomRun(text: string, seed: number, length: number) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 10 * length });
  const random = (below: number) => numbers.pop() % below;
  const pick = (items) => items[random(items.length)];
  const sheet = new Sheet(text);
  const inputs = [{ key: "ControlOrMeta+Home" }];
  const press = (key: string) => inputs.push({ key });
  let count = 0;
  const newValue = () => `${"klmn"[count % 4]}${seed % 100}.${count++}${pick(ODD_ENDINGS)}`;
  const moves = {
    ArrowDown: () => sheet.goTo(sheet.at.row + 1, sheet.at.column),
    ArrowLeft: () => sheet.goTo(sheet.at.row, sheet.at.column - 1),
    "ControlOrMeta+Home": () => sheet.goTo(0, 0),
    "ControlOrMeta+End": () => sheet.goTo(sheet.rows.length - 1, sheet.last),
  };
  const move = (key: string) => {
    press(key);
    moves[key]();
  };
  const typeAnd = (value: string, kept = "") => {
    inputs.push({ typed: `${value}!` }, { key: "Backspace" });
    sheet.write([[kept + value]]);
    const key = pick(kept ? ["Enter", "Tab"] : ["Enter", "Enter", "Tab", "Tab", "ArrowDown"]);
    if (key === "ArrowDown") return move(key);
    press(key);
    return key === "Tab" ? sheet.tab() : sheet.enter();
  };
  const type = () => typeAnd(newValue());
  const undo = () => {
    if (sheet.done.length === 0) return;
    press("ControlOrMeta+z");
    sheet.step(sheet.done, sheet.undone);
  };
  const actions = [
    ...[type, type, type, undo, undo],
    () => move(pick(Object.keys(moves))),
    () => move(pick(Object.keys(moves))),
    function append() {
      if (sheet.cell === "") return;
      press("F2");
      typeAnd(newValue(), sheet.cell);
    },
    function cancel() {
      inputs.push({ typed: newValue() }, { key: "Escape" });
      sheet.undone = [];
    },
    function redo() {
      if (sheet.undone.length === 0) return;
      press("ControlOrMeta+y");
      sheet.step(sheet.undone, sheet.done);
    },
    function clear() {
      if (sheet.hasRange || sheet.cell === "") return;
      press("Delete");
      sheet.write([[""]]);
    },
    function paste() {
      if (sheet.hasRange) move("ArrowLeft");
      if (sheet.at.column === sheet.last) move("ArrowLeft");
      const block = Array.from({ length: 1 + random(3) }, () => [newValue(), newValue()]);
      inputs.push({ clipboard: block.map((cells) => `${cells.join("\t")}\r\n`).join("") });
      press("ControlOrMeta+v");
      sheet.write(block);
      sheet.hasRange = true;
    },
  ];
  for (let step = 0; step < length; step++) pick(actions)();
  return { inputs, cells: [sheet.header, ...sheet.rows] };
}
