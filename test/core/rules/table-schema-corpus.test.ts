import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { RulesLoader } from "../../../src/core/rules/load/rules-loader";
import { nodeRulesHost } from "../../../src/io/rules-host";
import { problemsOf } from "../../support/documents";
import { hasShared, readJson, sharedPath } from "../../support/shared";

const corpus = (...parts) => sharedPath("corpus/tableschema", ...parts);

/** Frictionless has one name for all types, and one for most constraints. */
const KINDS = { integer: "type-error", required: "constraint-error", unique: "unique-error" };

describe.skipIf(!hasShared)("agrees with Frictionless", () => {
  test.each(hasShared ? readJson(corpus("expected.json")) : [{ case: "corpus" }])("$case", async (expected) => {
    const found = [];
    for (const file of expected.data) {
      const path = corpus(expected.case, file);
      const { rules, faults } = await new RulesLoader(nodeRulesHost).load(
        corpus(expected.case, expected.descriptor),
        path,
      );
      expect(faults).toEqual([]);
      const errors = problemsOf(readFileSync(path, "utf8"), undefined, { rules }).filter(
        ({ severity }) => severity === "error",
      );
      for (const { row, column, code } of errors) {
        const isOfRow = code === "primary-key" || code === "blank-row";
        found.push(`${file} ${row}:${isOfRow ? null : column} ${KINDS[code] ?? code}`);
      }
    }
    const wanted = expected.faults.map(({ file, row, field, kind }) => `${file} ${row}:${field} ${kind}`);
    expect(found.length === 0).toBe(expected.valid);
    expect(expected.complete ? found.sort() : wanted.filter((fault) => found.includes(fault)).sort()).toEqual(
      wanted.sort(),
    );
  });
});
