// Just enough of a test runner for the extension host, where vitest cannot run.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { closeAll, workspaceFolder } from "./editor";

const TIME_LIMIT_MS = 60_000;
const tests = [];

export function test(name, body) {
  tests.push({ name, body });
}

/** With API_FILTER set, only the tests whose names match it run. */
export async function runTests() {
  const outcomes = [];
  for (const { name, body } of tests.filter(({ name }) => new RegExp(process.env.API_FILTER ?? "").test(name))) {
    const { promise: tooLong, timer } = timeLimit();
    try {
      await Promise.race([body(), tooLong]);
      outcomes.push({ name });
    } catch (error) {
      outcomes.push({ name, failure: error.stack ?? String(error) });
    }
    clearTimeout(timer);
    await closeAll();
  }
  writeFileSync(join(workspaceFolder, "../result.json"), JSON.stringify(outcomes));
}

function timeLimit() {
  let timer;
  const promise = new Promise((_, reject) => (timer = setTimeout(reject, TIME_LIMIT_MS, new Error("Timed out."))));
  return { promise, timer };
}
