/** `encoding`: bytes that could not be decoded, or a file whose encoding is guessed or was misread. */
import type { Layout } from "../layout/layout";
import type { RowCursor } from "../syntax/row-cursor";
import type { Span } from "../text/span";
import { Diagnosis } from "./diagnosis";
import type { Finding } from "./finding";
import { type Fix, replacementFixes } from "./fix";
import { firstLineOf, locate } from "./places";

const CODE = "encoding";
const FIRST_BAD_BYTE = 0xdc00;

/** The bytes of a run are named up to this many. */
const NAMED_BYTES = 4;

const KEPT_BYTES = /[\uDC80-\uDCFF]+/gu;
const LOST_BYTES = /\uFFFD+/gu;

/** Finds the bytes that could not be decoded. With `areLost`, the text holds U+FFFD in their place. */
export class BadByteFinder {
  private readonly pattern: RegExp;
  private window = -1;
  private windowHasAny = false;

  /** While `mayBeKept` says no, the text is not searched for kept bytes. */
  constructor(
    private readonly areLost: boolean,
    private readonly mayBeKept = (): boolean => true,
  ) {
    this.pattern = areLost ? LOST_BYTES : KEPT_BYTES;
  }

  /** One native search of the cursor's whole window spares one of each row. */
  mayFind({ scanner }: RowCursor): boolean {
    if (this.window !== scanner.textId) {
      this.window = scanner.textId;
      this.windowHasAny = this.areLost
        ? scanner.text.includes("\uFFFD")
        : this.mayBeKept() && !scanner.text.isWellFormed();
    }
    return this.windowHasAny;
  }

  find(cursor: RowCursor): Finding[] {
    if (!this.mayFind(cursor) || cursor.rowSource().search(this.pattern) < 0) return [];
    return cursor.cellTexts().flatMap((text, index) => {
      const runs = [...text.matchAll(this.pattern)];
      return runs.map((run) => badBytes(index, { start: run.index, end: run.index + run[0].length }));
    });
  }
}

/** `part` is a run of bytes in the cell that the encoding could not read: as lone surrogates, or lost as U+FFFD. */
function badBytes(index: number, part: Span): Finding {
  return {
    code: CODE,
    severity: "error",
    index,
    describe({ row }) {
      const { span, text } = locate(row, index, part);
      const encoding = row.flavor.encoding.toUpperCase();
      if (text.includes("\uFFFD")) {
        return { message: `The file has bytes here that are not ${encoding}. Saving would destroy them.`, span, text };
      }
      const bytes = Array.from(text.slice(0, NAMED_BYTES), (character) => character.charCodeAt(0) - FIRST_BAD_BYTE);
      const named = bytes.map((byte) => `0x${byte.toString(16).toUpperCase()}`).join(" ");
      const subject =
        text.length === 1 ? `The byte ${named} is` : `The bytes ${named}${text.length > NAMED_BYTES ? " …" : ""} are`;
      // A lone byte from 0xA0 up is most often a Latin-1 letter that was pasted in.
      const suggestions =
        text.length === 1 ? bytes.filter((byte) => byte >= 0xa0).map((byte) => String.fromCharCode(byte)) : [];
      const replacements = suggestions.map((value) => ({ value, safe: false }));
      return {
        message: `${subject} not valid ${encoding}.`,
        span,
        text: "\uFFFD".repeat(text.length),
        suggestions,
        fixes: () => replacementFixes(row, index, part, replacements),
      };
    },
  };
}

/** Nothing names the file's encoding, and it is not UTF-8. */
export function guessedEncoding(layout: Layout, encoding: string): Diagnosis {
  const message = `The file is not UTF-8. It was read as ${encoding}, which is a guess; state the encoding to be sure.`;
  const change = { kind: "set-flavor", flavor: { encoding } } as const;
  const fixes: Fix[] = layout.rules.isTableSchema
    ? []
    : [{ kind: "rules", title: `State ${encoding} in the rules`, change }];
  return onFile(layout, "info", message, fixes);
}

/** An editor has read the file as `readAs`. `likely` holds the encodings that it may be in, best first. */
export function misreadEncoding(layout: Layout, readAs: string, likely: readonly string[]): Diagnosis {
  const seems = likely[0] === undefined ? "is not" : `seems to be ${likely[0]}`;
  const message = `The file was opened as ${readAs}, but ${seems}. Saving it now would destroy characters.`;
  const fixes = likely.map((encoding): Fix => ({ kind: "reopen", title: `Reopen as ${encoding}`, encoding }));
  return onFile(layout, "error", message, fixes);
}

function onFile({ head }: Layout, severity: "error" | "info", message: string, fixes: Fix[]): Diagnosis {
  const top = head.header ?? head.sample[0];
  const span = top ? firstLineOf(top, top) : { start: 0, end: 0 };
  const subject = { code: CODE, severity, index: -1 };
  return new Diagnosis(subject, top, () => ({ message, span, fixes: () => fixes }));
}
