import picomatch from "picomatch/posix.js";

/** Each one multiplies the ways in which a long name can fail to match. */
export const MOST_WILDCARDS = 6;
const LONGEST_GLOB = 1000;

export function isUsableGlob(glob: string): boolean {
  return glob.length <= LONGEST_GLOB && glob.split(/\*+|\{/).length <= MOST_WILDCARDS + 1;
}

/** Whether a path with forward slashes is among a rules file's `files`. A glob after `!` takes files out again. */
export function globsMatch(globs: readonly string[], path: string): boolean {
  const matches = (glob: string): boolean => {
    // To picomatch these are parts of a regular expression, but users mean "Feed (2).csv".
    const escaped = glob.replace(/[()|+]/g, "\\$&");
    return glob !== "" && isUsableGlob(glob) && picomatch(escaped, { dot: true, nocase: true })(path);
  };
  const isExcluded = globs.some((glob) => glob.startsWith("!") && matches(glob.slice(1)));
  return !isExcluded && globs.some((glob) => !glob.startsWith("!") && matches(glob));
}
