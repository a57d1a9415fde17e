import { join } from "node:path";
import { expect, test } from "vitest";
import { runSuite } from "../../scripts/vscode/run-suite.mjs";

// The tests in api/ run inside the extension host, where vitest cannot. This file reports their outcomes.
const outcomes = await runSuite(join(import.meta.dirname, "api/suite.ts"));

for (const { name, failure } of outcomes)
  test(name, () => {
    if (failure !== undefined) expect.fail(failure);
  });
