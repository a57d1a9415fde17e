/** A browser has no file to fix in place. A document's `fixes` gives the same edits. */
import { noFileSystem } from "../io/no-file-system";

export const fixFile = (): Promise<never> => Promise.resolve().then(noFileSystem);
