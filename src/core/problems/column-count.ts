import { appendCells, joinCells } from "../edits/cell-edits";
import { deletion, insertion } from "../edits/edit";
import type { Layout } from "../layout/layout";
import type { ScannedRow } from "../syntax/scanned-row";
import { counted, formatCount, makeVisible, show } from "../text/wording";
import type { Finding, Scene, Severity } from "./finding";
import { editFix, type Fix, offerEdit } from "./fix";
import { firstLineOf } from "./places";

const CODE = "column-count";
const JOINS_OFFERED = 3;

/** A column whose cell may have been split by a bare delimiter. The lower the cost, the likelier. */
export interface Split {
  readonly index: number;
  readonly cost: number;
}

/** `seemsShifted`: cells fail their rules, so the missing one may belong in the middle, and padding would hide that. */
export function shortRow(layout: Layout, seemsShifted: boolean): Finding {
  return {
    code: CODE,
    severity: severityUnder(layout),
    index: -1,
    describe: (scene) => ({
      message: `${comparison(scene)}.`,
      span: firstLineOf(scene.row, scene.row),
      fixes() {
        const { row } = scene;
        const title = `Pad the row with ${counted(layout.width - row.cells.length, "empty cell")}`;
        return offerEdit(title, seemsShifted ? "likely" : "safe", () => appendCells(row, layout.width));
      },
    }),
  };
}

export const EMPTY_EXTRA_CELLS: Finding = {
  code: CODE,
  severity: "warning",
  index: -1,
  describe(scene) {
    const { row, layout } = scene;
    const extra = row.cells.length - layout.width;
    const span = { start: row.cellAt(layout.width - 1).end, end: row.cellAt(row.cells.length - 1).end };
    return {
      message: `${comparison(scene)}. The extra ${extra === 1 ? "one is" : "ones are"} empty.`,
      span,
      fixes: () => [editFix(`Drop ${counted(extra, "empty extra cell")}`, "safe", [deletion(span)])],
    };
  },
};

export function longRow(layout: Layout, findSplits: (scene: Scene) => readonly Split[]): Finding {
  return {
    code: CODE,
    severity: severityUnder(layout),
    index: -1,
    describe(scene) {
      const { row } = scene;
      const splits = findSplits(scene).slice(0, JOINS_OFFERED);
      const [best, second] = splits;
      const likely = best && best.cost !== second?.cost ? best : undefined;
      const extra = row.cells.length - layout.width;
      const joined = (index: number): string => joinedText(row, index, extra);
      const hint = likely ? ` ${show(joined(likely.index))} may need quotes.` : "";
      const span = { start: row.cellAt(layout.width - 1).end + 1, end: row.end };
      return {
        message: `${comparison(scene)}.${hint}`,
        span: firstLineOf(row, span),
        fixes: () =>
          splits.flatMap((split): Fix[] => {
            const title = `Quote ${show(joined(split.index))} as one cell of ${makeVisible(layout.labelOf(split.index))}`;
            return offerEdit(title, split === likely ? "likely" : "possible", () =>
              joinCells(row, split.index, split.index + extra),
            );
          }),
      };
    },
  };
}

/** The cells from `first` to `last` were one, whose opening quote is missing. */
export function unopenedQuote(layout: Layout, first: number, last: number): Finding {
  return {
    code: CODE,
    severity: severityUnder(layout),
    index: -1,
    describe(scene) {
      const { row } = scene;
      const span = { start: row.cellAt(first).contentStart, end: row.cellAt(last).contentEnd };
      return {
        message: `${comparison(scene)}. ${show(row.slice(span).slice(0, -1))} seems to lack its opening quote.`,
        span,
        fixes: () => [editFix("Add the opening quote", "likely", [insertion(span.start, row.flavor.quote)])],
      };
    },
  };
}

function joinedText(row: ScannedRow, first: number, extra: number): string {
  return row.slice({ start: row.cellAt(first).contentStart, end: row.cellAt(first + extra).contentEnd });
}

/** Without a header, the right width is only a guess. */
function severityUnder({ flavor }: Layout): Severity {
  return flavor.header === false ? "warning" : "error";
}

function comparison({ row, layout }: Scene): string {
  const standard = layout.flavor.header === false ? "other rows have" : "the header has";
  return `Row ${formatCount(row.number)} has ${counted(row.cells.length, "cell")}, but ${standard} ${formatCount(layout.width)}`;
}
