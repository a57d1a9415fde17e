// npm run mutate: installs, and runs the mutation tests. Arguments go to Stryker.
import { run } from "./project.mjs";
import { installTestRunner } from "./test-runner.mjs";

installTestRunner();
run(process.execPath, ["node_modules/@stryker-mutator/core/bin/stryker.js", "run", ...process.argv.slice(2)]);
