import type { StatedFlavor } from "../../syntax/flavor";
import type { Spot } from "../source/spot";
import type { Choices } from "./choices";

/** A rule's need for the keys in some columns of a table. Rules are built at once; the loader fills these in after. */
export interface TableLink {
  /** Relative to the rules. None means the file under check. */
  readonly paths: readonly string[];
  readonly flavor: StatedFlavor;
  readonly columns: readonly string[];
  /** Stand in for the headers of a table that has none. */
  readonly fieldNames: readonly string[];
  readonly location: Spot;
  readonly keyOf: (cells: readonly string[]) => string;
  /** Stays undefined if the table cannot be read, and the rule then tests nothing. */
  keys?: Choices;
}
