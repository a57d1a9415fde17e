/** `merge-conflict`: a line is one of the markers that Git leaves around two versions of some rows. No fix is safe. */
import { keepOnly } from "../edits/structure-edits";
import type { RowCursor, TextSource } from "../syntax/row-cursor";
import type { ScannedRow } from "../syntax/scanned-row";
import type { Span } from "../text/span";
import { formatCount, quoteValue } from "../text/wording";
import type { Finding, RowCheck, RowGroup } from "./finding";
import { editFix, type Fix } from "./fix";
import { firstLineOf } from "./places";

/** A spreadsheet that has saved the file pads each marker with delimiters. */
const MARKER = /^(?:(?:<{7}|>{7})(?: [^\r\n]*)?|\|{7} [^\r\n]*|={7})[,;\t|]*(?:\r\n?|\n|$)/;
const MARKER_LINES = new RegExp(MARKER, "gm");
const WHOLE_CONFLICT = /^<\|?=>$/;
/** How far from a marker the others are looked for. Most conflicts are short, so the long search seldom runs. */
const SEARCH_LENGTHS = [2 ** 14, 2 ** 19, 2 ** 24];

/** `=` lies between these two. */
const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const PIPE = 0x7c;

const ROLES: Readonly<Record<string, string>> = {
  "<": "starts a merge conflict",
  "|": "starts the original rows of a merge conflict",
  "=": "parts the two sides of a merge conflict",
  ">": "ends a merge conflict",
};

/** A marker's line, with its line end. */
interface Marker extends Span {
  readonly sign: string;
  readonly label: string;
}

export const mergeConflict: RowCheck = {
  rows: "irregular",
  find(cursor, { layout, group }) {
    const source = mayBeMarker(cursor) ? cursor.rowSource() : "";
    if (!MARKER.test(source)) return [];
    // Away from the other markers, a full row is data, and a line of `=` above the header underlines a title.
    const isPadded = layout.width > 1 && cursor.cellTexts().slice(1).join("") === "";
    const isLikely = cursor.kind === "data" ? cursor.scanner.count !== layout.width || isPadded : /^[<>]/.test(source);
    return isLikely || group?.kind === "merge-conflict" ? [MARKER_FINDING] : [];
  },
};

const MARKER_FINDING: Finding = {
  code: "merge-conflict",
  severity: "error",
  index: -1,
  standsAlone: true,
  describe: ({ row }) => ({
    message: `Row ${formatCount(row.number)} is a Git marker that ${ROLES[row.source.charAt(0)] ?? ""}.`,
    span: firstLineOf(row, row),
    fixes: ({ text }) => (text ? fixes(conflictAround(row, text)) : []),
  }),
};

/** False for nearly every row, by its first character alone. */
export function mayBeMarker({ scanner, start }: RowCursor): boolean {
  return mayStartMarker(scanner.text.charCodeAt(start));
}

export function mayStartMarker(code: number): boolean {
  return (code >= LESS_THAN && code <= GREATER_THAN) || code === PIPE;
}

/** The conflict that the cursor's row opens, if all of it is in the cursor's sight. */
export function findConflict(cursor: RowCursor): RowGroup | undefined {
  if (!cursor.scanner.text.startsWith("<<<<<<<", cursor.start)) return undefined;
  const start = cursor.base + cursor.start;
  const markers = conflictAt(markersIn(cursor.rowSource() + cursor.textAhead(), start), start);
  const [second, last] = [markers[1], markers.at(-1)];
  return second && last && { kind: "merge-conflict", start, end: last.end, firstSideEnd: second.start };
}

function conflictAround(row: ScannedRow, text: TextSource): Marker[] {
  for (const length of SEARCH_LENGTHS) {
    const start = Math.max(0, row.start - length);
    const end = row.next + length;
    // A marker that touches the edge of what was read may be only a part of its line.
    const whole = markersIn(text.read(start, end), start).filter(
      (at) => (start === 0 || at.start > start) && at.end < end,
    );
    const markers = conflictAt(whole, row.start);
    if (markers.length > 0) return markers;
  }
  return [];
}

function markersIn(text: string, offset: number): Marker[] {
  // A byte order mark hides no marker on the first line.
  return [...text.replace(/^\uFEFF/, "\n").matchAll(MARKER_LINES)].map(({ 0: line, index }) => ({
    start: offset + index,
    end: offset + index + line.length,
    sign: line.charAt(0),
    label: line
      .slice(7)
      .replace(/[,;|\s]+$/, "")
      .trim(),
  }));
}

/** The markers of the conflict that has one at `offset`; none if it lacks any, or holds another conflict. */
function conflictAt(markers: readonly Marker[], offset: number): Marker[] {
  const first = markers.findLastIndex(({ sign, start }) => sign === "<" && start <= offset);
  const last = markers.findIndex(({ sign, start }) => sign === ">" && start >= offset);
  const own = first < 0 ? [] : markers.slice(first, last + 1);
  return WHOLE_CONFLICT.test(own.map(({ sign }) => sign).join("")) ? own : [];
}

function fixes(markers: readonly Marker[]): Fix[] {
  const [opening, afterCurrent, beforeIncoming, closing] = [markers[0], markers[1], markers.at(-2), markers.at(-1)];
  if (!opening || !afterCurrent || !beforeIncoming || !closing) return [];
  const current = { start: opening.end, end: afterCurrent.start };
  const incoming = { start: beforeIncoming.end, end: closing.start };
  const take = (title: string, kept: Span[]): Fix =>
    editFix(title, "possible", keepOnly({ start: opening.start, end: closing.end }, kept));
  const named = ({ label }: Marker): string => (label ? `, ${quoteValue(label)}` : "");
  return [
    take(`Take the current side${named(opening)}`, [current]),
    take(`Take the incoming side${named(closing)}`, [incoming]),
    take("Take both sides", [current, incoming]),
  ];
}
