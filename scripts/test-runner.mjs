// Makes Vitest run on every Node that the project supports.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { installDependencies, projectRoot } from "./project.mjs";
import { cached, installPackages } from "./vscode/cache.mjs";

/** Below Node 20.19 and 22.12, npm leaves out the native part of Vitest's bundler without a word, though it works. */
export function installTestRunner() {
  installDependencies();
  const modules = join(projectRoot, "node_modules");
  const { version, optionalDependencies } = JSON.parse(readFileSync(join(modules, "rolldown/package.json"), "utf8"));
  const prefix = `@rolldown/binding-${process.platform}-${process.arch}`;
  const builds = Object.keys(optionalDependencies).filter((name) => name.startsWith(prefix));
  if (builds.length === 0 || builds.some((name) => existsSync(join(modules, name)))) return;

  const isMusl = process.platform === "linux" && !process.report.getReport().header.glibcVersionRuntime;
  const name = builds.find((build) => build.includes("musl") === isMusl);
  const folder = cached(`rolldown-${version}`, (draft) => installPackages(draft, [`${name}@${version}`]));
  cpSync(join(folder, "node_modules", name), join(modules, name), { recursive: true });
}
