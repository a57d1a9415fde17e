const DEAD = 0;
export const START = 1;

/** A state's first two slots are no transitions: unknown characters lead to the first, and the second marks an end. */
const UNKNOWN_CLASS = 0;
const ACCEPTS = 1;

const MOST_STATES = 0xffff;
const FIRST_SHIFT = 4;
const FIRST_STATES = 32;

/**
 * A set of texts that grows, and is tested with two array reads a character and no string. That is four times as
 * quick as hashing a span and comparing it, mostly because the loop has no branch that the processor guesses wrong.
 */
export class Automaton {
  /** Characters are numbered as they first occur, so that a state's row is as narrow as the texts allow. */
  private classes = new Uint16Array(0);
  private classCount = ACCEPTS + 1;
  /** A row of `2 ** shift` slots for each state. */
  private table = new Uint16Array(0);
  private shift = FIRST_SHIFT;
  private stateCount = START + 1;
  isFull = false;

  constructor(private readonly mostBytes: number) {}

  accepts(text: string, start: number, end: number): boolean {
    const { classes, table, shift } = this;
    if (table.length === 0) return false;
    let state = START;
    for (let at = start; at < end && state !== DEAD; at++) {
      const code = text.charCodeAt(at);
      state = table[(state << shift) | (code < classes.length ? (classes[code] ?? 0) : UNKNOWN_CLASS)] ?? DEAD;
    }
    return table[(state << shift) | ACCEPTS] === 1;
  }

  /** A state that nothing leads to yet. Once the automaton is full, these methods give a state that does nothing. */
  newState(): number {
    if (this.stateCount === MOST_STATES) this.isFull = true;
    return !this.isFull && this.makeRoom(this.stateCount + 1, this.shift) ? this.stateCount++ : DEAD;
  }

  /** The state that the text leads to. With `last`, its last character leads there. */
  extend(from: number, text: string, last?: number): number {
    let state = from;
    for (let at = 0; at < text.length && state !== DEAD; at++) {
      const column = this.classOf(text.charCodeAt(at));
      if (column === UNKNOWN_CLASS) return DEAD;
      const known = this.table[(state << this.shift) | column] ?? DEAD;
      const next = known || (last !== undefined && at === text.length - 1 ? last : this.newState());
      this.table[(state << this.shift) | column] = next;
      state = next;
    }
    return state;
  }

  accept(state: number): void {
    if (state !== DEAD && this.makeRoom(this.stateCount, this.shift)) this.table[(state << this.shift) | ACCEPTS] = 1;
  }

  private classOf(code: number): number {
    const known = code < this.classes.length ? this.classes[code] : UNKNOWN_CLASS;
    if (known) return known;
    const shift = this.classCount < 2 ** this.shift ? this.shift : this.shift + 1;
    if (this.isFull || !this.makeRoom(this.stateCount, shift)) return UNKNOWN_CLASS;
    if (code >= this.classes.length) {
      const classes = new Uint16Array((code | 0xff) + 1);
      classes.set(this.classes);
      this.classes = classes;
    }
    return (this.classes[code] = this.classCount++);
  }

  private makeRoom(states: number, shift: number): boolean {
    const capacity = this.table.length >> this.shift;
    if (states <= capacity && shift === this.shift) return true;
    const slots = (states <= capacity ? capacity : Math.max(FIRST_STATES, 2 * capacity)) * 2 ** shift;
    this.isFull = slots * Uint16Array.BYTES_PER_ELEMENT > this.mostBytes;
    if (this.isFull) return false;
    const table = new Uint16Array(slots);
    if (shift === this.shift) table.set(this.table);
    for (let state = 0; shift !== this.shift && state < capacity; state++) {
      table.set(this.table.subarray(state << this.shift, (state + 1) << this.shift), state << shift);
    }
    this.table = table;
    this.shift = shift;
    return true;
  }
}
