/** The state of the controls around the grid: the Find fields, the side panel, and where the focus goes. */
import { computed } from "@preact/signals";
import type { FindQuery } from "../../src/core/drawer/protocol";
import { remembered } from "../host/remembered";

/** What the find field and its switches say. */
export const findInput = remembered<FindQuery>("find", {
  text: "",
  matchCase: false,
  wholeCell: false,
  regex: false,
  columns: null,
});

export const findQuery = computed(() => (findInput.value.text === "" ? null : findInput.value));
export const replacement = remembered("replacement", "");
export const replaceShown = remembered("replaceShown", false);
