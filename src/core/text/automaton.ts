/**
 * A growing set of texts that is tested against a span without making a string. The checker keeps the cells that
 * passed in one. Its memory is bounded: once full, it learns nothing more.
 */

/**
 * A slot is two numbers. The label holds a character in its high half, and in its low half the mask of the row that
 * the character leads to. The target is that row's offset. Each step of a test thus waits for one `&` and one `+`.
 */
const SLOT = 2;
const CHARACTER_SHIFT = 16;
/** Masks are even, which leaves their lowest bit for this. */
const ACCEPTS = 1;
const MASK = 0xfffe;
const STATE_BITS = MASK | ACCEPTS;

/** A state is named by a slot that leads to it. An empty slot leads to the first, which leads nowhere else. */
const DEAD = 0;
export const START_STATE = SLOT;
const FIRST_LENGTH = 64;

/**
 * A set of texts that grows, and is tested with one slot a character and no string. Each state is a row of slots,
 * indexed by a character's low bits, and doubled when two collide. Most rows thus have one slot, so that a column's
 * values stay in the processor's cache, which makes this twice as quick as a table of states by characters.
 */
export class Automaton {
  private table = new Int32Array(FIRST_LENGTH);
  private length = START_STATE;
  /** The states that several slots may lead to. */
  private readonly shared = new Set<number>();
  isFull = false;

  constructor(private readonly mostBytes: number) {
    this.newState();
  }

  accepts(text: string, start: number, end: number): boolean {
    const { table } = this;
    let label = table[START_STATE] ?? 0;
    let target = table[START_STATE + 1] ?? 0;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      const slot = slotFor(code, label, target);
      label = table[slot] ?? 0;
      if (label >>> CHARACTER_SHIFT !== code) return false;
      target = table[slot + 1] ?? 0;
    }
    return (label & ACCEPTS) !== 0;
  }

  /** A state that nothing leads to yet. Once the automaton is full, these methods give a state that does nothing. */
  newState(): number {
    const state = this.allocate(2);
    if (state === DEAD) return DEAD;
    this.table[state + 1] = state + SLOT;
    this.shared.add(state);
    return state;
  }

  /** The state that the text leads to. With `last`, one that `newState` gave, its last character leads there. */
  extend(from: number, text: string, last?: number): number {
    let state = last === DEAD ? DEAD : from;
    for (let at = 0; at < text.length && state !== DEAD; at++) {
      state = this.follow(state, text.charCodeAt(at), at === text.length - 1 ? last : undefined);
    }
    return state;
  }

  accept(state: number): void {
    if (state !== DEAD) this.redirect(state, this.labelAt(state) | ACCEPTS, this.targetAt(state));
  }

  private follow(state: number, code: number, to: number | undefined): number {
    const slot = slotFor(code, this.labelAt(state), this.targetAt(state));
    if (this.targetAt(slot) === DEAD) {
      const target = to === undefined ? this.allocate(1) : this.targetAt(to);
      if (target === DEAD) return DEAD;
      this.table[slot] = (code << CHARACTER_SHIFT) | (this.labelAt(to ?? DEAD) & STATE_BITS);
      this.table[slot + 1] = target;
    } else if (this.labelAt(slot) >>> CHARACTER_SHIFT !== code) {
      return this.widen(state) ? this.follow(state, code, to) : DEAD;
    }
    return to !== undefined && this.targetAt(slot) === this.targetAt(to) ? to : slot;
  }

  /** Moves the state to a row of twice the slots. */
  private widen(state: number): boolean {
    const [oldLabel, oldRow] = [this.labelAt(state), this.targetAt(state)];
    const slots = (oldLabel & MASK) / SLOT + 1;
    const row = (oldLabel & MASK) === MASK ? DEAD : this.allocate(2 * slots);
    if (row === DEAD) return false;
    const label = oldLabel | (slots * SLOT);
    for (let old = oldRow; old < oldRow + slots * SLOT; old += SLOT) {
      if (this.targetAt(old) === DEAD) continue;
      this.table.copyWithin(slotFor(this.labelAt(old) >>> CHARACTER_SHIFT, label, row), old, old + SLOT);
    }
    this.redirect(state, label, row);
    return true;
  }

  /** Changes every slot that leads to the state. */
  private redirect(state: number, label: number, target: number): void {
    const old = this.targetAt(state);
    if (old === target && label === this.labelAt(state)) return;
    const [first, end] = this.shared.has(state) ? [START_STATE, this.length] : [state, state + SLOT];
    for (let slot = first; slot < end; slot += SLOT) {
      if (this.targetAt(slot) !== old) continue;
      this.table[slot] = (this.labelAt(slot) & ~STATE_BITS) | (label & STATE_BITS);
      this.table[slot + 1] = target;
    }
  }

  private allocate(slots: number): number {
    const start = this.length;
    const end = start + slots * SLOT;
    this.isFull ||= end * Int32Array.BYTES_PER_ELEMENT > this.mostBytes;
    if (this.isFull) return DEAD;
    if (end > this.table.length) {
      const table = new Int32Array(Math.max(end, 2 * this.table.length));
      table.set(this.table);
      this.table = table;
    }
    this.length = end;
    return start;
  }

  private labelAt(slot: number): number {
    return this.table[slot] ?? 0;
  }

  private targetAt(slot: number): number {
    return this.table[slot + 1] ?? DEAD;
  }
}

/** Where a character belongs in the row that a slot leads to. */
function slotFor(code: number, label: number, target: number): number {
  return (target + ((code << 1) & MASK & label)) | 0;
}
