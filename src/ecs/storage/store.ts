import { Bits } from './bits.js';
import type { Clock } from './clock.js';
import type { Entity } from './entities.js';
import { Log } from './log.js';
import { Ticks } from './ticks.js';

/** Something that points at one slot of a store. The store sets `slot` to `GONE` when the value is removed. */
export interface Pointer {
  slot: number;
}

export const GONE = -1;

/** Sets an element, and leaves no hole below it: engines turn an array with wide holes into a hash table. */
export function place<T>(array: (T | undefined)[], slot: number, value: T): T {
  while (array.length < slot) array.push(undefined);
  array[slot] = value;
  return value;
}

/** The values of one component, by the slots of their entities, so that no value ever moves. A resource has slot 0. */
export class Store<T = unknown> {
  readonly name: string;
  readonly clock: Clock;
  readonly present = new Bits();
  readonly added: Ticks;
  readonly changed: Ticks;
  readonly removals: Log<Entity>;
  /** It rises whenever `present` changes. */
  version = 0;
  /** The `Ref` and the `Mut` of each slot, made when first asked for. */
  readonly refs: (Pointer | undefined)[] = [];
  readonly muts: (Pointer | undefined)[] = [];
  /** By slot: the name of the system that last changed it, if that is tracked. */
  readonly writers: (string | null | undefined)[] | null;
  protected readonly values: (T | undefined)[] = [];

  constructor(name: string, clock: Clock, tracksWriters: boolean) {
    this.name = name;
    this.clock = clock;
    this.added = new Ticks(clock);
    this.changed = new Ticks(clock);
    this.removals = new Log(clock);
    this.writers = tracksWriters ? [] : null;
  }

  read(slot: number): T {
    return this.values[slot] as T;
  }

  /** It marks nothing. */
  write(slot: number, value: T): void {
    place(this.values, slot, value);
  }

  /** What `Query.columns` hands out. */
  column(): unknown {
    return this.values;
  }

  /** Over a value that is there already, it counts as a change only. */
  insert(slot: number, value: T): void {
    this.write(slot, value);
    if (!this.present.has(slot)) {
      this.present.add(slot);
      this.version++;
      this.added.reserve(slot);
      this.changed.reserve(slot);
      this.added.stamp(slot, this.clock.tick);
    }
    this.mark(slot);
  }

  mark(slot: number, tick: number = this.clock.tick): void {
    this.changed.stamp(slot, tick);
    if (this.writers) place(this.writers, slot, this.clock.observer.name);
  }

  markAll(slots: Int32Array, bits: Bits): void {
    if (this.writers) for (const slot of slots) this.mark(slot);
    else this.changed.stampAll(slots, bits);
  }

  delete(slot: number): void {
    this.present.delete(slot);
    this.version++;
    if (slot < this.values.length) this.values[slot] = undefined;
    sever(this.refs, slot);
    sever(this.muts, slot);
  }
}

export function sever(pointers: (Pointer | undefined)[], slot: number): void {
  const pointer = slot < pointers.length ? pointers[slot] : undefined;
  if (!pointer) return;
  pointer.slot = GONE;
  pointers[slot] = undefined;
}
