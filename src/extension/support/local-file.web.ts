/** In a browser every file comes through VS Code, also one with a `file:` address, as in a folder opened on vscode.dev. */
import type * as Node from "./local-file";

export const localFile: typeof Node.localFile = () => undefined;
