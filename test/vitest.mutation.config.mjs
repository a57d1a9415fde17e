import { defineConfig } from "vitest/config";

/** Only the tests of the mutated code itself, so that a mutant is not killed by chance from far away. */
export default defineConfig({
  test: { include: ["test/core/{syntax,edits}/*.test.ts", "test/core/rules/tokens.test.ts"], testTimeout: 60_000 },
});
