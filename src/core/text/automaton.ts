/** A slot is two numbers: a character with the mask of the row that it leads to, then that row's offset and flags. */
const SLOT = 2;
const MASK_SHIFT = 16;
const CHARACTER = 0xffff;
/** Offsets are even, which leaves their lowest bit for this. */
const ACCEPTS = 1;

/** A state is named by a slot that leads to it. An empty slot leads to the first, which leads nowhere else. */
const DEAD = 0;
export const START = SLOT;
const FIRST_LENGTH = 64;

/**
 * A set of texts that grows, and is tested with one slot a character and no string. Each state is a row of slots,
 * indexed by a character's low bits, and doubled when two collide. Most rows thus have one slot, so that a column's
 * values stay in the processor's cache, which makes this twice as quick as a table of states by characters.
 */
export class Automaton {
  private table = new Int32Array(FIRST_LENGTH);
  private length = START;
  /** The states that several slots may lead to. */
  private readonly shared = new Set<number>();
  isFull = false;

  constructor(private readonly mostBytes: number) {
    this.newState();
  }

  accepts(text: string, start: number, end: number): boolean {
    const { table } = this;
    let label = table[START] ?? 0;
    let target = table[START + 1] ?? 0;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      const slot = slotFor(code, label, target);
      label = table[slot] ?? 0;
      if ((label & CHARACTER) !== code) return false;
      target = table[slot + 1] ?? 0;
    }
    return (target & ACCEPTS) !== 0;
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
    if (state !== DEAD) this.redirect(state, this.labelAt(state), this.targetAt(state) | ACCEPTS);
  }

  private follow(state: number, code: number, to: number | undefined): number {
    const slot = slotFor(code, this.labelAt(state), this.targetAt(state));
    if (this.targetAt(slot) === DEAD) {
      const target = to === undefined ? this.allocate(1) : this.targetAt(to);
      if (target === DEAD) return DEAD;
      this.table[slot] = (this.labelAt(to ?? DEAD) & ~CHARACTER) | code;
      this.table[slot + 1] = target;
    } else if ((this.labelAt(slot) & CHARACTER) !== code) {
      return this.widen(state) ? this.follow(state, code, to) : DEAD;
    }
    return to !== undefined && this.targetAt(slot) === this.targetAt(to) ? to : slot;
  }

  /** Moves the state to a row of twice the slots. */
  private widen(state: number): boolean {
    const slots = (this.labelAt(state) >>> MASK_SHIFT) + 1;
    const row = this.allocate(2 * slots);
    if (row === DEAD) return false;
    const label = (2 * slots - 1) << MASK_SHIFT;
    const oldRow = this.targetAt(state) & ~ACCEPTS;
    for (let old = oldRow; old < oldRow + slots * SLOT; old += SLOT) {
      if (this.targetAt(old) === DEAD) continue;
      this.table.copyWithin(slotFor(this.labelAt(old) & CHARACTER, label, row), old, old + SLOT);
    }
    this.redirect(state, label, row | (this.targetAt(state) & ACCEPTS));
    return true;
  }

  /** Changes every slot that leads to the state. */
  private redirect(state: number, label: number, target: number): void {
    const old = this.targetAt(state);
    if (old === target) return;
    const [first, end] = this.shared.has(state) ? [START, this.length] : [state, state + SLOT];
    for (let slot = first; slot < end; slot += SLOT) {
      if (this.targetAt(slot) !== old) continue;
      this.table[slot] = (label & ~CHARACTER) | (this.labelAt(slot) & CHARACTER);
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
  return (target & ~ACCEPTS) + (code & (label >>> MASK_SHIFT)) * SLOT;
}
