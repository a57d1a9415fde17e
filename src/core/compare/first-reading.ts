/** The first reading of a whole file: it takes the fingerprint of every data row, and notes what else the file holds. */
import { Totals } from "../checking/check-result";
import { NO_KEYS } from "../checking/keys";
import { ReadingNotes } from "../checking/reading-notes";
import type { RowStream } from "../checking/row-stream";
import type { Diagnosis } from "../problems/diagnosis";
import { hashSpan } from "../text/span-map";
import { allowsCellChecks, CellChecks, RowContexts } from "./cell-checks";
import { type OpenedFile, type OpenedPair, readRows } from "./compared-file";
import { FAULTLESS, MALFORMED, NO_NEW_FAULTS, ORDINARY } from "./fingerprint-parts";
import { Fingerprints } from "./fingerprints";
import { FileProblems, hasFaults, mayFailEqualRows, OldFileProblems, readsOtherKeys } from "./new-problems";
import { RowHasher } from "./row-hasher";

/** What reading a whole file showed besides its data rows. */
export interface Reading {
  /** Counts the rows that are not compared. */
  readonly totals: Totals;
  /** Say which rows a guess passed over, and which are broken. */
  readonly notes: readonly string[];
  /** Whether a guess passed over rows that look like data. */
  readonly mayHaveLostData: boolean;
  /** Differs if the passed-over rows do. */
  readonly passedOverHash: number;
}

export interface OldReading extends Reading {
  readonly rows: Fingerprints;
  readonly problems: OldFileProblems;
}

export interface NewReading extends Reading {
  readonly rows: Fingerprints;
  readonly problems: FileProblems;
}

const NO_CHANGES: readonly never[] = [];

/** Empty, for the rows of one of the two files. */
export function fingerprintsFor({ oldFile, columns, key }: OpenedPair, file: OpenedFile): Fingerprints {
  const side = file === oldFile ? "oldIndex" : "index";
  const [shared, keyColumns] = [
    columns.shared.map((column) => column[side]),
    key.columns.map((column) => column[side]),
  ];
  return new Fingerprints(new RowHasher(shared, keyColumns, file.layout.width), file.allocate);
}

export async function readOldFile(files: OpenedPair): Promise<OldReading> {
  const problems = new OldFileProblems();
  const reader = new FirstReader(files, files.oldFile, (found) => problems.add(found));
  return { ...(await reader.read()), rows: reader.rows, problems };
}

/** The old file may still be being read. */
export async function readNewFile(files: OpenedPair, old: Promise<OldReading>): Promise<NewReading> {
  const { file, columns, key } = files;
  const problems = new FileProblems(async () => (await old).problems);
  // A row that proves sound now need not be read again just because its rules are other ones.
  const checksRows = mayFailEqualRows(columns) && !readsOtherKeys(file.layout, key);
  const reader = new FirstReader(files, file, (found) => problems.add(found), checksRows);
  const reading = await reader.read(() => (problems.isFull ? problems.sift() : undefined));
  return { ...reading, rows: reader.rows, problems };
}

class FirstReader {
  readonly rows: Fingerprints;
  private readonly totals = new Totals();
  private readonly notes = new ReadingNotes();
  private passedOverHash = 0;
  private readonly contexts: RowContexts;
  private readonly cellChecks: CellChecks | undefined;

  /** `onProblems` gets the problems of the whole file, and of the rows that hold no data. */
  constructor(
    files: OpenedPair,
    private readonly file: OpenedFile,
    private readonly onProblems: (diagnoses: readonly Diagnosis[]) => void,
    private readonly checksRows = false,
  ) {
    const hasCellChecks = allowsCellChecks(files);
    this.rows = fingerprintsFor(files, file);
    this.contexts = new RowContexts(file.layout, hasCellChecks);
    this.cellChecks = checksRows && hasCellChecks ? new CellChecks(files.columns) : undefined;
  }

  read(pause?: () => Promise<void> | undefined): Promise<Reading> {
    return readRows(this.file, async (stream) => {
      this.onProblems(stream.fileDiagnoses);
      do {
        this.addRows(stream);
        this.rows.expect(this.file.byteLength);
        await pause?.();
      } while (await stream.fill());
      const { totals, notes, passedOverHash } = this;
      return { totals, notes: notes.messages, mayHaveLostData: notes.mayHaveLostData, passedOverHash };
    });
  }

  /** The hot loop. V8 optimises it sooner and better outside an async function. */
  private addRows(stream: RowStream): void {
    const { rows, contexts } = this;
    const { cursor, checker } = stream;
    while (cursor.next()) {
      const isData = cursor.kind === "data";
      if (isData && checker.isWellFormed(cursor)) {
        const flags = contexts.flagsOf(cursor);
        const first = rows.count;
        const alike = contexts.countAlike(cursor, flags);
        rows.add(cursor, 1 + alike, flags);
        if (this.checksRows) this.markVerdicts(stream, first, flags);
        else if (alike > 0) cursor.moveBy(alike);
      } else {
        if (isData) rows.add(cursor, 1, MALFORMED);
        this.noteIrregular(stream);
      }
    }
  }

  /** For the rows from the cursor's, which is the `first`, to the last that was added. Moves to that one. */
  private markVerdicts(stream: RowStream, first: number, flags: number): void {
    for (let nth = first; nth < this.rows.count; nth++) {
      if (nth > first) stream.cursor.moveBy(1);
      this.rows.mark(nth, this.verdictOn(stream, flags));
    }
  }

  private verdictOn({ cursor, checker }: RowStream, flags: number): number {
    if (flags & ORDINARY && this.cellChecks?.pass(cursor, NO_CHANGES)) return NO_NEW_FAULTS;
    return hasFaults(checker.check(cursor, NO_KEYS)) ? 0 : FAULTLESS;
  }

  private noteIrregular({ cursor, checker }: RowStream): void {
    const result = checker.check(cursor, NO_KEYS);
    const source = { keep: () => checker.keep(cursor, result, NO_KEYS) };
    this.notes.addRow(cursor.row, result, source);
    if (cursor.kind === "data") return;
    this.totals.countRow(cursor.kind, result);
    if (result.findings.length > 0) this.onProblems(source.keep().diagnoses);
    if (cursor.kind === "header" || cursor.kind === "blank") return;
    const text = cursor.cellTexts().filter(Boolean).join("\0");
    this.passedOverHash += hashSpan(text, 0, text.length);
  }
}
