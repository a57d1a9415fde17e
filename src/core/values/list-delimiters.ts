/**
 * What may separate the items of a list whose delimiter no rule states. Everything that guesses shares this set.
 * The defaults of a rules file and of a Table Schema are public, and so are not taken from here.
 */
export const LIST_DELIMITERS: readonly string[] = [",", ";", "|", "/"];

/** It also joins the parts of one value, as in `Men/Tops` and `km/h`, so it takes a whole column to show a list. */
export const PATH_DELIMITER = "/";

/** Those that suggest a list in any one cell. */
export const PLAIN_LIST_DELIMITERS = LIST_DELIMITERS.filter((delimiter) => delimiter !== PATH_DELIMITER);
