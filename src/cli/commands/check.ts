/** The command `check`: reports every problem of each file, and changes none of them. */
import type { Command } from "commander";
import { findFiles } from "../input/find-files";
import { addCommonOptions, examples, MANY_FILES } from "../options";
import { assertNotInput } from "../output/output";
import { addReportOptions, reportOn, type ReportOptions } from "../report/report";
import { CheckingThread } from "../threads/checking-thread";

export function addCheck(program: Command): void {
  const command = program.command("check").description("report the problems in CSV files");
  addCommonOptions(addReportOptions(command))
    .argument("<files...>", MANY_FILES)
    .addHelpText(
      "after",
      examples({
        "check feed.csv": "with the rules in feed.csvrules.json, if there is one",
        'check "feeds/**/*.csv" --rules shop.csvrules.json': "many files against one set of rules",
        "check . --format github --max-warnings 0": "in GitHub Actions",
      }),
    )
    .action(check);
}

async function check(args: readonly string[], options: ReportOptions): Promise<void> {
  const paths = await findFiles(args);
  assertNotInput(options.output, paths);
  await reportOn(paths, options, { path: options.output }, async (input, report) => {
    const thread = input.isWorkbook ? undefined : await CheckingThread.start(input.path, options);
    try {
      const { reread, hasBadBytes } = input;
      await report.check(input, input.text("Checking"), { reread, hasBadBytes, cleanRuns: thread });
    } finally {
      thread?.stop();
    }
  });
}
