/** Turns the system's error codes into messages that name the file and the cause. */
import { CsvError } from "../core/errors";
import { makeVisible } from "../core/text/wording";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of its path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would pass the limit on a file's size",
  ELOOP: "its links lead in a circle",
  ENAMETOOLONG: "its name is too long",
  EBUSY: "another program is using it",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** A failure of the system, in the user's words. The original is its `cause`. */
export function fileError(action: "read" | "write", name: string, cause: unknown): CsvError {
  if (cause instanceof CsvError) return cause;
  const reason = REASONS[errorCode(cause) ?? ""] ?? (cause instanceof Error ? cause.message : String(cause));
  return new CsvError(makeVisible(`Cannot ${action} ${name}: ${reason.replace(/\.$/, "")}.`), { cause });
}
