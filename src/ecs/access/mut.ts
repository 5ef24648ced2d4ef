import { DunlinError } from '../../errors/index.js';
import { checkFunction, checkInteger } from '../../input/checks.js';
import { PackedStore } from '../storage/packed-store.js';
import { place, type Store } from '../storage/store.js';
import { copyData, isSameData } from './data.js';
import { assignAt, trace } from './path.js';
import { Ref } from './ref.js';

type Equals<T> = (current: T, next: T) => boolean;
type Assign<Whole, Part> = (whole: Whole, part: Part) => void;

/** A `Ref` that can also write. A write marks the value as changed, whether or not it differs. */
export class Mut<T> extends Ref<T> {
  /** Marks the value, and gives it to be edited in place. */
  getMut(): T {
    const value = this.read();
    this.setChanged();
    return value;
  }

  set(value: T): void {
    this.write(value);
    this.setChanged();
  }

  /**
   * Sets the value unless it is equal already, and returns whether it did. By default plain data is compared by content,
   * and an instance of a class by its `equals` method, or else by identity.
   */
  setIfNeq(value: T, equals: Equals<T> = isSameData): boolean {
    if (this.holds(value, equals)) return false;
    this.set(value);
    return true;
  }

  /** The same, but it returns the value that was replaced, or undefined if none was. */
  replaceIfNeq(value: T, equals: Equals<T> = isSameData): T | undefined {
    // A packed value is a view, which would show the new numbers.
    const old = this.store instanceof PackedStore ? copyData(this.read()) : this.read();
    return this.setIfNeq(value, equals) ? old : undefined;
  }

  /** As `setIfNeq`, but it stores a deep copy, so the caller may go on using `value`. */
  cloneFromIfNeq(value: T, equals: Equals<T> = isSameData): boolean {
    if (this.holds(value, equals)) return false;
    this.set(copyData(value));
    return true;
  }

  setChanged(): void {
    this.store.mark(this.locate());
  }

  /** Marks it as added, and so also as changed. */
  setAdded(): void {
    this.setLastAdded(this.store.clock.tick);
  }

  /** Sets the tick of the last change, as a rollback needs to. It may not lie in the future. */
  setLastChanged(tick: number): void {
    this.store.mark(this.locate(), checkInteger(tick, 'tick', 0, this.store.clock.tick));
  }

  /** Sets both ticks. */
  setLastAdded(tick: number): void {
    this.setLastChanged(tick);
    this.store.added.stamp(this.locate(), tick);
  }

  /** Gives the value to be edited in place, and marks nothing. */
  bypassChangeDetection(): T {
    return this.read();
  }

  /**
   * A `Mut` of a part of the value. Making it marks nothing, and a write through it marks the whole. For `set` to
   * work, `project` must only follow properties, as `(value) => value.stats.hp` does, or `assign` must be given.
   */
  mapUnchanged<Part>(project: (value: T) => Part, assign?: Assign<T, Part>): Mut<Part> {
    return new MappedMut(this, checkFunction(project, 'project'), assign && checkFunction(assign, 'assign'));
  }

  /** The same, or null if `project` gives null or undefined. */
  filterMapUnchanged<Part>(project: (value: T) => Part | null | undefined, assign?: Assign<T, Part>): Mut<Part> | null {
    const part = this.mapUnchanged(project as (value: T) => Part, assign);
    return (part.read() ?? null) === null ? null : part;
  }

  asRef(): Ref<T> {
    return this.map((value: T): T => value);
  }

  /** @internal It marks nothing. */
  write(value: T): void {
    this.store.write(this.locate(), value);
  }

  /** @internal */
  private holds(value: T, equals: Equals<T>): boolean {
    return checkFunction(equals, 'equals')(this.read(), value);
  }
}

class MappedMut<Whole, T> extends Mut<T> {
  private readonly parent: Mut<Whole>;
  private readonly project: (value: Whole) => T;
  private readonly assign: Assign<Whole, T> | undefined;

  constructor(parent: Mut<Whole>, project: (value: Whole) => T, assign: Assign<Whole, T> | undefined) {
    super(parent.store, parent.locate());
    this.parent = parent;
    this.project = project;
    this.assign = assign;
  }

  override read(): T {
    return this.project(this.parent.read());
  }

  override write(value: T): void {
    const whole = this.parent.read();
    const path = this.assign ? undefined : trace(this.project);
    if (this.assign) this.assign(whole, value);
    else if (path?.length === 0 && Object.is(this.read(), whole)) this.parent.write(value as unknown as Whole);
    else if (!path?.length || !assignAt(whole, path, this.read(), value)) {
      throw new DunlinError(
        'INVALID_STATE',
        `cannot tell where this part of ${this.store.name} is kept; give mapUnchanged a second function that assigns it`,
      );
    }
  }

  override locate(): number {
    return this.parent.locate();
  }
}

/** @internal */
export function mutAt<T>(store: Store, slot: number): Mut<T> {
  return (store.muts[slot] ?? place(store.muts, slot, new Mut(store, slot))) as Mut<T>;
}
