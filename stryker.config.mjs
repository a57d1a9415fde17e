export default {
  mutate: [
    "src/core/syntax/{scanner,row-block,recovery,quoting,row-cursor,scanned-row}.ts",
    "src/core/rules/{tokens,dictionary}.ts",
    "src/core/edits/*.ts",
  ],
  testRunner: "vitest",
  vitest: { configFile: "test/vitest.mutation.config.mjs", related: false },
  ignorePatterns: [".cache", "dist", "reports", "coverage"],
  reporters: ["clear-text", "progress-append-only", "html", "json"],
  clearTextReporter: { reportTests: false, logTests: false },
  thresholds: { high: 95, low: 90, break: 90 },
};
