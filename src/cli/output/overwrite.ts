import { CsvError } from "../../core/errors";
import { statOf } from "../input/find-files";
import { isFile } from "./output";

/** Whether writing to `output` would replace `input`, under whatever name. */
export function isSameFile(output: string, input: string): boolean {
  const [target, source] = [statOf(output), statOf(input === "-" ? "/dev/stdin" : input)];
  return target?.isFile() === true && target.ino === source?.ino && target.dev === source.dev;
}

/**
 * A report or a diff must never take the place of the data that it is about. Without `output`, this is about standard
 * output: with `>` the data is gone already, and with `>>` it would be read again without end.
 */
export function assertNotInput(output: string | undefined, inputs: readonly string[]): void {
  if (!inputs.some((input) => isSameFile(isFile(output) ? output : "/dev/stdout", input))) return;
  throw new CsvError(`${isFile(output) ? `The output ${output}` : "Standard output"} is the input. Name another file.`);
}
