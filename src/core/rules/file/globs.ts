/** Matches the globs in a rules file's `files`. Their size is limited, so that none can make a match hang. */
import picomatch from "picomatch/posix.js";

/** Each one multiplies the ways in which a long name can fail to match. */
export const MAX_WILDCARDS = 6;
const MAX_GLOB_LENGTH = 1000;

export function isUsableGlob(glob: string): boolean {
  return glob.length <= MAX_GLOB_LENGTH && glob.split(/\*+|\{/).length <= MAX_WILDCARDS + 1;
}

/** Whether a path with forward slashes is among a rules file's `files`. A glob after `!` takes files out again. */
export function globsMatch(globs: readonly string[], path: string): boolean {
  // macOS may store an accented letter as two characters, where an editor writes one.
  const composed = path.normalize();
  const matches = (glob: string): boolean => {
    const pattern = forPicomatch(glob.normalize());
    return pattern !== "" && isUsableGlob(glob) && picomatch(pattern, { dot: true, nocase: true })(composed);
  };
  const isExcluded = globs.some((glob) => glob.startsWith("!") && matches(glob.slice(1)));
  return !isExcluded && globs.some((glob) => !glob.startsWith("!") && matches(glob));
}

function forPicomatch(glob: string): string {
  return (
    glob
      // A backslash is Windows' slash, unless it makes a bracket or brace plain text.
      .replace(/\\(?![[\]}])(?!\{[^,}]*\\\})/g, "/")
      // As in a .gitignore, a leading slash stands for the file's own folder.
      .replace(/^\//, "")
      // To picomatch these are parts of a regular expression, but users mean "Feed (2).csv".
      .replace(/[()|+]/g, "\\$&")
  );
}
