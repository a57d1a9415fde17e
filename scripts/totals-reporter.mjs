/** Ends a vitest run with one plain line. An error outside any test counts as a failure. */
export default class TotalsReporter {
  onTestRunEnd(modules, unhandledErrors) {
    const states = modules.flatMap((module) => [...module.children.allTests()].map((test) => test.result().state));
    const count = (state) => states.filter((each) => each === state).length;
    const suites = modules.flatMap((module) => [module, ...module.children.allSuites()]);
    const failed =
      count("failed") + suites.filter((suite) => suite.errors().length > 0).length + unhandledErrors.length;
    process.once("exit", () => console.log(`${count("passed")} passed, ${failed} failed, ${count("skipped")} skipped`));
  }
}
