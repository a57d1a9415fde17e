// Runs the small files in fixtures/cases through the command line. Each case says what it is about, and what must
// come of it. A new case is one more entry there.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fixturePath, readFixture } from "../support/shared";
import { sandbox } from "./sandbox";

/** A case writes a problem as [code, row, column], with null for a part that may be anything. */
const asPattern = ([code, row, column]) =>
  Object.fromEntries(Object.entries({ code, row, column }).filter(([, part]) => part !== null));

const problemsIn = ({ stdout }) => JSON.parse(stdout).files[0].problems;
const faultsIn = (result) => problemsIn(result).filter(({ severity }) => severity !== "info");
const infosIn = (result) => problemsIn(result).filter(({ severity }) => severity === "info");

/** What each key of a case's `expect` asks of the result. */
const EXPECTATIONS = {
  status: (result, status) => expect(result.status, result.stderr).toBe(status),
  mentions: ({ stdout, stderr }, pattern) => expect(stdout + stderr).toMatch(new RegExp(pattern, "i")),
  json: ({ stdout }, json) => expect(JSON.parse(stdout)).toMatchObject(json),
  faults: (result, faults) => expect(faultsIn(result)).toMatchObject(faults.map(asPattern)),
  infos: (result, infos) => expect(infosIn(result)).toMatchObject(infos.map(asPattern)),
  faultRows: (result, rows) => expect([...new Set(faultsIn(result).map(({ row }) => row))]).toEqual(rows),
  codes: (result, codes) => expect(problemsIn(result).map(({ code }) => code)).toEqual(expect.arrayContaining(codes)),
  after(_, files, folder) {
    for (const [name, text] of Object.entries(files)) expect(folder.read(name)).toBe(text);
  },
};

describe.each(readdirSync(fixturePath("cases")))("%s", (file) => {
  for (const { id, about, files, before = [], args, expect: expected } of readFixture(`cases/${file}`)) {
    test(`${id}: ${about}`, () => {
      const contents = Object.entries(files).map(([name, content]) => [
        name,
        content.base64 ? Buffer.from(content.base64, "base64") : content,
      ]);
      const folder = sandbox(Object.fromEntries(contents));
      for (const line of before) expect(folder.run(line).status).toBeLessThan(2);

      const result = folder.run(args);
      expect(result.stderr).not.toContain("Unexpected failure");
      for (const [key, value] of Object.entries(expected)) EXPECTATIONS[key](result, value, folder);
    });
  }
});
