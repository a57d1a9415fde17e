import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { afterAll, describe, expect, test } from "vitest";
import { applyEdits, sortEdits } from "../../src/core/edits/edit";
import { writeAtomically } from "../../src/io/atomic-write";
import { DiskText } from "../../src/io/disk-text/disk-text";
import { PendingEdits, undoStepFor } from "../../src/io/disk-text/pending-edits";
import { StoredFile } from "../../src/io/disk-text/stored-file";
import { fuzzAsync } from "../support/fuzz";
import { finish } from "../support/table";

const folder = fs.mkdtempSync(join(tmpdir(), "csv-drawer-disk-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));

let files = 0;
function stored(content: string | Uint8Array, encoding?: string) {
  const path = join(folder, `${++files}.csv`);
  fs.writeFileSync(path, content);
  return { path, disk: new DiskText(new StoredFile(path), encoding) };
}

const whole = (disk: DiskText) => disk.text.read(0, Infinity);
const replace = (disk: DiskText, old: string, text: string) => {
  const start = whole(disk).lastIndexOf(old);
  disk.text.apply([{ start, end: start + old.length, text }]);
};

describe("reading", () => {
  test("takes only the top of the file until more is asked for", () => {
    const { disk } = stored("a,b\n".repeat(1_000_000));
    expect(disk.text.knownLength).toBeLessThan(100_000);
    expect(disk.text.read(3_999_996, 5_000_000)).toBe("a,b\n");
    expect(disk.text.read(0, 4)).toBe("a,b\n");
  });

  test("finds an encoding that shows only far down", () => {
    const text = `${"a,b\n".repeat(100_000)}${"Привет,большой мир\n".repeat(5)}`;
    const { disk } = stored(iconv.encode(text, "windows-1251"));
    expect([disk.encoding.name, disk.isEncodingKnown]).toEqual(["utf-8", false]);
    expect(whole(disk)).toBe(text);
    expect([disk.encoding.name, disk.isEncodingKnown]).toEqual(["windows-1251", true]);
  });

  test("names a file that is no text, a folder, and one that is absent", () => {
    expect(() => stored(Buffer.from("%PDF-1.7\n\0\0\0"))).toThrow(/\.csv is .*PDF/);
    expect(() => new StoredFile(folder)).toThrow("it is not a regular file");
    expect(() => new StoredFile(join(folder, "absent.csv"))).toThrow("Cannot read absent.csv: there is no such file");
  });

  test("fails, every time, rather than mix two versions of the file", () => {
    const { path, disk } = stored("a,b\n".repeat(100_000));
    fs.appendFileSync(path, "c,d\n");
    expect(() => whole(disk)).toThrow("has changed on disk");
    expect(() => whole(disk)).toThrow("has changed on disk");
  });
});

describe("saving", () => {
  test.each(["utf-8", "utf-16le", "utf-16be", "shift_jis", "gb18030"])("keeps every other byte of %s", async (name) => {
    const mark = name.startsWith("utf") ? "\uFEFF" : "";
    const text = `${mark}${'名前,"一\n二"\r\n'.repeat(30_000)}末,old`;
    const { path, disk } = stored(iconv.encode(text, name), name);
    replace(disk, "old", "新しい");
    await disk.save();
    expect(fs.readFileSync(path).equals(iconv.encode(text.replace("old", "新しい"), name))).toBe(true);
  });

  test("keeps a bad byte beside the edit", async () => {
    const bytes = (value) => Buffer.concat([Buffer.from("é,ü,"), Buffer.of(0xff), Buffer.from(`,${value}\n`)]);
    const { path, disk } = stored(bytes("old"), "utf-8");
    replace(disk, "old", "new");
    await disk.save();
    expect(fs.readFileSync(path)).toEqual(bytes("new"));
  });

  test("takes no edit beside a character that has two codes, and keeps it elsewhere", async () => {
    const bytes = (value) =>
      Buffer.concat([Buffer.of(0x87, 0x90), Buffer.from(`top\n${"a\n".repeat(50_000)}${value}`)]);
    const { path, disk } = stored(bytes("old"), "shift_jis");
    expect(() => replace(disk, "top", "x")).toThrow("would be saved as other bytes");
    replace(disk, "old", "new");
    await disk.save();
    expect(fs.readFileSync(path).equals(bytes("new"))).toBe(true);
  });

  test("writes text into an empty file", async () => {
    const { path, disk } = stored("");
    disk.text.apply([{ start: 0, end: 0, text: "é\n" }]);
    await disk.save();
    expect(fs.readFileSync(path, "utf8")).toBe("é\n");
  });

  test("refuses if the file was replaced, and can still write a copy", async () => {
    const text = `${"a,b\n".repeat(1_000_000)}old`;
    const { path, disk } = stored(text);
    replace(disk, "old", "new");
    fs.writeFileSync(`${path}.next`, "theirs");
    const saving = disk.save();
    fs.renameSync(`${path}.next`, path);
    await expect(saving).rejects.toThrow("has changed on disk since it was opened");
    await expect(disk.save()).rejects.toThrow("has changed on disk since it was opened");
    await writeAtomically(`${path}.copy`, disk.copy());
    expect(fs.readFileSync(path, "utf8")).toBe("theirs");
    expect(fs.readFileSync(`${path}.copy`, "utf8") === text.replace("old", "new")).toBe(true);
  });

  test("leaves the old file, and the edits, when it is read-only or the save is cancelled", async () => {
    const { path, disk } = stored("old\n");
    replace(disk, "old", "new");
    await expect(disk.save(AbortSignal.abort())).rejects.toThrow();
    fs.chmodSync(path, 0o444);
    await expect(disk.save()).rejects.toThrow("it is read-only");
    expect([fs.readFileSync(path, "utf8"), whole(disk)]).toEqual(["old\n", "new\n"]);
  });

  test("keeps the mode, and follows a link", async () => {
    const { path } = stored("old\n");
    fs.chmodSync(path, 0o640);
    fs.symlinkSync(path, `${path}.link`);
    const disk = new DiskText(new StoredFile(`${path}.link`));
    replace(disk, "old", "new");
    await disk.save();
    expect([fs.readFileSync(path, "utf8"), fs.statSync(path).mode & 0o777]).toEqual(["new\n", 0o640]);
  });
});

test("any edits, saves and undos give the text that they would in memory", async () => {
  const START = "naïve,名前\r\n".repeat(12_000);
  const edit = fc.record({ at: fc.nat(1000), length: fc.constantFrom(0, 3, 70_000), text: fc.constantFrom("", "é\n") });
  const step = fc.record({ edit, saves: fc.nat(9) });
  const check = async (steps) => {
    const { path, disk } = stored(START);
    const made = [];
    let text = START;
    for (const { edit, saves } of steps) {
      const start = Math.floor((edit.at / 1000) * text.length);
      const spans = [
        { start: 0, end: 0, text: "x" },
        { start, end: Math.min(text.length, start + edit.length), text: edit.text },
      ];
      const { forward, backward } = finish(undoStepFor(disk.text, sortEdits(spans)));
      disk.text.apply(forward.unpack());
      made.push(backward);
      text = applyEdits(text, spans);
      if (saves === 0) await disk.save();
    }
    await disk.save();
    expect(whole(disk) === text && fs.readFileSync(path, "utf8") === text).toBe(true);
    for (const backward of made.reverse()) disk.text.apply(backward.unpack());
    await disk.save();
    expect(fs.readFileSync(path, "utf8") === START).toBe(true);
    disk.file.close();
  };
  await fuzzAsync(fc.array(step, { maxLength: 24, size: "max" }), check, 20);
});

test("an undo cancels its edit among the pending ones, unless that was saved", () => {
  const { forward, backward } = finish(undoStepFor({ read: () => "old" }, [{ start: 1, end: 4, text: "n" }]));
  const pending = new PendingEdits();
  pending.add(forward);
  pending.add(backward, forward);
  expect(pending.isEmpty).toBe(true);
  pending.add(forward, backward);
  pending.clear();
  pending.add(backward, forward);
  expect(pending.list()).toEqual([[{ start: 1, end: 2, text: "old" }]]);
});
