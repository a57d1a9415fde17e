/** A new value for a cell. */
export interface Replacement {
  readonly value: string;
  /** Whether it surely keeps the meaning. */
  readonly safe: boolean;
}
