// The first of these must find the extension not yet active.
import "./activation";
import "./problems";
import "./many-problems";
import "./fixes";
import "./rules";
import "./finding-rules";
import "./encodings";
import "./text-editor";
import "./workspaces";

export { runTests as run } from "./runner";
