// npm run mutate: installs, and runs the mutation tests. Arguments go to Stryker.
import { installDependencies, run } from "./project.mjs";
import { ensureNodeForVitest, hasVitestBundler } from "./tool-node.mjs";

ensureNodeForVitest();
installDependencies(hasVitestBundler);
run(process.execPath, ["node_modules/@stryker-mutator/core/bin/stryker.js", "run", ...process.argv.slice(2)]);
