/** Prints a comparison as one `Diff`, row by row, so that memory does not grow with the number of changes. */
import type { Comparison } from "../../core/compare/comparison";
import { addedRows, diffHead, removedRows } from "../../core/compare/diff";
import { readBytes } from "../../io/read-bytes";
import { JsonList, toJson } from "../output/json";
import type { Output } from "../output/output";
import { Spool } from "../output/spool";
import type { Changes } from "./changes";
import { INDENT, listProblems } from "./json-rows";

/** More text than this waits on disk. */
const MAX_HELD_LENGTH = 1 << 20;

export async function writeJson(comparison: Comparison, changes: Changes, output: Output): Promise<void> {
  const beginMember = (name: string): void => output.write(`${INDENT}"${name}": `);
  const writeList = async (name: string, items: Iterable<unknown>): Promise<void> => {
    const list = new JsonList(INDENT);
    beginMember(name);
    for (const item of items) {
      output.write(list.next() + toJson(item));
      if (output.isFull) await output.flush();
    }
    output.write(`${list.end()},\n`);
  };
  output.write("{\n");
  for (const [name, value] of Object.entries(diffHead(comparison))) {
    beginMember(name);
    output.write(`${toJson(value)},\n`);
  }
  await writeList("added", addedRows(comparison));
  await writeList("removed", removedRows(comparison));

  const problems = new HeldProblems();
  try {
    for (const diagnosis of comparison.fileProblems) problems.add(listProblems([diagnosis]));
    const changed = new JsonList(INDENT);
    beginMember("changed");
    await changes.print("json", async (batch) => {
      problems.add(batch.problems);
      if (batch.rows.length === 0) return;
      output.write(changed.next());
      await output.flush();
      await output.send(batch.rows);
    });
    output.write(`${changed.end()},\n`);
    beginMember("newProblems");
    await problems.writeTo(output);
    output.write("\n}\n");
  } finally {
    problems.dispose();
  }
}

/** The list of new problems, which are found along with the changed rows, but printed after them. */
class HeldProblems {
  private readonly list = new JsonList(INDENT);
  private text = "";
  private spool: Spool | undefined;

  /** Takes any number of items. */
  add(items: string): void {
    if (items !== "") this.text += this.list.next() + items;
    if (this.text.length < MAX_HELD_LENGTH) return;
    (this.spool ??= new Spool()).append(this.text);
    this.text = "";
  }

  async writeTo(output: Output): Promise<void> {
    await output.flush();
    if (this.spool) for await (const chunk of readBytes({ path: this.spool.path })) await output.send(chunk);
    output.write(this.text + this.list.end());
  }

  dispose(): void {
    this.spool?.remove();
  }
}
