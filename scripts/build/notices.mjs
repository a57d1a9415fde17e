import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const packageFolder = (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];

function notice(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  const credit = [`${name} ${version}`, license, author?.name ?? author].filter(Boolean).join(", ");
  return [credit, ...texts].join("\n\n");
}

/** The licence of every package that one of these files belongs to. */
export function licenceNotices(files) {
  const folders = [...new Set(files.map(packageFolder).filter(Boolean))].sort();
  return ["CSV Drawer includes the following packages.", ...folders.map(notice)].join(`\n\n${"-".repeat(80)}\n`) + "\n";
}
