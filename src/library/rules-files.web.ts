/** A browser has no rules files. Rules are passed inline there, and a built-in set as `{ extends: NAME }`. */
import { noFileSystem } from "../io/no-file-system";

const refuse = (): Promise<never> => Promise.resolve().then(noFileSystem);

export { refuse as findRules, refuse as loadRules };
