import { remembered } from "../host/remembered";

export type PanelName = "missing" | "columns" | "profile";

/** The side panel's tab; null while the panel is closed. */
export const panel = remembered<PanelName | null>("panel", null);
export const panelWidth = remembered("panelWidth", 340);
