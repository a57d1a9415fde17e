import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { projectRoot } from "../scripts/project.mjs";

export const inProject = (path) => join(projectRoot, path);
export const cli = (...args) => [inProject("dist/cli.js"), ...args];
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function milliseconds(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Runs Node as a whole process. Status 1 only says that the data has errors. */
export function runNode(args) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, args, {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    // Loading extra certificates would add the same time to every program, and flatter the ratios.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const [, stdout, stderr, report] = output;
  if (status !== 0 && (status !== 1 || stderr)) throw new Error(`node ${args.join(" ")} failed:\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, report };
}

export function peakMegabytes(args) {
  return Number(runNode(["--require", inProject("bench/report-memory.cjs"), ...args]).report) / 1024;
}

/** The processor time of all its threads. On a busy machine this varies less than the time on the clock. */
export function cpuSeconds(args) {
  return JSON.parse(runNode(["--require", inProject("bench/report-usage.cjs"), ...args]).report).seconds;
}

/** Each program's median time. They take turns, so that a busy moment falls on all of them alike. */
export function race(programs, rounds) {
  const runs = Array.from({ length: rounds }, () => programs.map(runNode));
  return programs.map((_, nth) => ({
    seconds: median(runs.map((run) => run[nth].seconds)),
    stdout: runs[0][nth].stdout,
  }));
}

export function printTable(title, [head, ...rows]) {
  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  console.log(
    [`\n${title}\n`, line(head), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n"),
  );
}
