import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const projectRoot = resolve(import.meta.dirname, "../..");

/** Other people's data lies beside the project, never in it. Tests that need it skip where it is absent. */
export const sharedPath = (...parts: string[]) => join(projectRoot, "../shared", ...parts);
export const hasShared = existsSync(sharedPath("corpus"));

export const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));
export const fixturePath = (...parts: string[]) => join(projectRoot, "test/fixtures", ...parts);
export const readFixture = (name: string) => readJson(fixturePath(name));
