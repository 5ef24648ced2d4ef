import { Bits, withRoomFor } from './bits.js';
import type { Clock, Observer } from './clock.js';

/**
 * When each slot of a store was added, or when it was changed.
 *
 * The ticks alone say what is new to a system. So that it need not test them all, a write also sets a bit. Each system
 * that asks has its own copy of those bits, and drops one when it finds that the tick behind it is old.
 */
export class Ticks {
  /** No slot has a later tick. */
  latest = 0;
  private ticks: Float64Array = new Float64Array(0);
  /** Written since the `copies` were last brought up to date. */
  private readonly written = new Bits();
  private readonly copies = new Set<{ readonly observer: Observer; readonly bits: Bits }>();
  private readonly clock: Clock;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  reserve(slot: number): void {
    this.ticks = withRoomFor(slot, this.ticks);
  }

  at(slot: number): number {
    return this.ticks[slot];
  }

  isNew(slot: number): boolean {
    return this.ticks[slot] > this.clock.observer.lastRun;
  }

  stamp(slot: number, tick: number): void {
    this.ticks[slot] = tick;
    this.written.add(slot);
    this.latest = this.clock.tick;
  }

  /** `slots` and `bits` are the same set, with `slots` in rising order. */
  stampAll(slots: Int32Array, bits: Bits): void {
    const { ticks } = this;
    const { tick } = this.clock;
    const last = slots.length - 1;
    if (last < 0) return;
    if (slots[last] - slots[0] === last) ticks.fill(tick, slots[0], slots[last] + 1);
    else for (let index = 0; index <= last; index++) ticks[slots[index]] = tick;
    this.written.unite(bits);
    this.latest = tick;
  }

  /** The slots that are new to the present observer. Some may no longer be among those `present`. */
  news(present: Bits): Bits {
    const { observer } = this.clock;
    let bits: Bits | undefined;
    for (const copy of this.copies) {
      if (copy.observer.isRetired) this.copies.delete(copy);
      else copy.bits.unite(this.written);
      if (copy.observer === observer) bits = copy.bits;
    }
    this.written.clear();
    if (!bits) {
      bits = new Bits();
      bits.copy(present);
      this.copies.add({ observer, bits });
    }
    bits.keepLater(this.ticks, observer.lastRun);
    return bits;
  }
}
