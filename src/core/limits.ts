const MEGA = 1024 * 1024;

/** In UTF-16 units. Well above what users bring, and small enough for a 512 MB heap. */
export const MAX_CELL_LENGTH = 32 * MEGA;
export const MAX_ROW_LENGTH = 64 * MEGA;
export const MAX_COLUMNS = 250_000;

export const MAX_RULES_LENGTH = 32 * MEGA;
export const MAX_RULES_DEPTH = 64;
/** A table that `exists` or a foreign key refers to is read whole. */
export const MAX_LINKED_TABLE_LENGTH = 256 * MEGA;
