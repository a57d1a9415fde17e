/** `parseSections`: a state machine over the rows of a file that holds several tables. */
import { CsvError } from "../core/errors";
import { didYouMean } from "../core/rules/json/fault";
import type { StatedFlavor } from "../core/syntax/flavor";
import { quoteValue } from "../core/text/wording";
import { checkCount, checkOptions, checkValue } from "./arguments";
import { type FlavorInput, statedFlavor } from "./flavor";
import { readCsv } from "./reader";
import type { Source } from "./source";

/** What a handler can tell the parser. */
export interface SectionParser<State extends string> {
  /** The current row's number. */
  readonly row: number;
  /** Hands the rows after this one to that state's handler. */
  state(name: State): void;
  /** Discards the next rows. A second call replaces the count. */
  skip(count?: number): void;
  /** Stops reading. */
  done(): void;
}

/** An empty line has no cells. A promise that it returns is awaited. */
export type SectionHandler<State extends string> = (cells: string[], parser: SectionParser<State>) => unknown;

export interface SectionOptions<State extends string, Result = void> {
  /** Applied to every cell before a handler sees it. */
  readonly mapValue?: ((text: string) => string) | undefined;
  /** A handler for each state. Parsing begins in `start`. */
  readonly states: Readonly<Record<State | "start", SectionHandler<NoInfer<State> | "start">>>;
  readonly result?: (() => Result | Promise<Result>) | undefined;
  /** The delimiter is `;` unless this says otherwise. */
  readonly flavor?: FlavorInput | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Sections differ in width and have no one header, so nothing about rows can be sniffed from them. */
const SECTIONS: StatedFlavor = {
  delimiter: ";",
  quote: '"',
  comment: null,
  spaceAfterDelimiter: false,
  trailingDelimiter: false,
  fenced: false,
  footer: false,
};

/** Reads a file with sections, handing each row to the handler of the current state. */
export async function parseSections<State extends string, Result = void>(
  source: Source,
  options: SectionOptions<State, Result>,
): Promise<Result> {
  checkOptions("option", options, {
    mapValue: ["a function"],
    states: ["an object"],
    result: ["a function"],
    flavor: ["a string", "an object"],
    signal: ["a signal"],
  });
  const { states, mapValue = (text: string) => text, result, signal } = options;
  checkValue('The option "states"', states, ["an object"]);
  const now = { row: 0, handler: handlerOf(states, "start"), toSkip: 0, isDone: false };
  const parser: SectionParser<State | "start"> = {
    get row() {
      return now.row;
    },
    state: (name) => void (now.handler = handlerOf(states, name)),
    skip(count = 1) {
      checkCount("The number of rows to skip", count, 0);
      now.toSkip = count;
    },
    done: () => void (now.isDone = true),
  };
  const flavor = { ...SECTIONS, ...statedFlavor(options.flavor), header: false };
  for await (const { row, cells } of readCsv(source, { flavor, signal })) {
    now.row = row;
    if (now.toSkip > 0) now.toSkip--;
    else
      await now.handler.call(
        states,
        cells.map((text) => mapValue(text)),
        parser,
      );
    if (now.isDone) break;
  }
  return (await result?.()) as Result;
}

function handlerOf<State extends string, Handler>(states: Readonly<Record<State, Handler>>, name: State): Handler {
  checkValue("A state's name", name, ["a string"]);
  const handler = states[name];
  if (typeof handler === "function" && !(name in Object.prototype)) return handler;
  throw new CsvError(`There is no handler for the state ${quoteValue(name)}.${didYouMean(name, Object.keys(states))}`);
}
