/** Prints changed rows and new problems as items of the JSON's lists. */
import { changedRow } from "../../core/compare/diff";
import type { RowChange } from "../../core/compare/read-changes";
import { Encoder } from "../../core/encoding/encoder";
import type { Diagnosis } from "../../core/problems/diagnosis";
import { toJson } from "../output/json";
import type { Batch, Printer } from "./batch";

export const INDENT = "  ";
/** As a `JsonList` parts its items. The first of a batch has none before it. */
const SEPARATOR = `,\n${INDENT}  `;

export class JsonRows implements Printer {
  private readonly encoder = new Encoder("utf-8");
  private rows = "";
  private problems = "";

  add(change: RowChange): void {
    if (change.kind === "changed") this.rows += (this.rows && SEPARATOR) + toJson(changedRow(change));
    if (change.newProblems.length > 0) this.problems += (this.problems && SEPARATOR) + listProblems(change.newProblems);
  }

  take(): Batch {
    const { rows, problems } = this;
    this.rows = this.problems = "";
    return { rows: this.encoder.write(rows), problems };
  }
}

export function listProblems(diagnoses: readonly Diagnosis[]): string {
  return diagnoses.map((diagnosis) => toJson(diagnosis.toProblem())).join(SEPARATOR);
}
