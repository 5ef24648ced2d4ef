import { DunlinError } from '../../errors/index.js';
import { checkFinite, checkFunction } from '../../input/checks.js';
import type { ReadonlyValue } from '../definitions.js';
import { GONE, place, type Store } from '../storage/store.js';

/**
 * Reads a component or a resource, and tells when it was added and changed. It can be kept for as long as the value is
 * there, and always answers for the system that is running.
 */
export class Ref<T> {
  /** @internal */
  readonly store: Store;
  /** @internal */
  slot: number;

  /** @internal */
  constructor(store: Store, slot: number) {
    this.store = store;
    this.slot = slot;
  }

  /** It marks nothing. */
  get(): ReadonlyValue<T> {
    return this.read() as ReadonlyValue<T>;
  }

  /** Whether it was inserted since this system last ran. */
  isAdded(): boolean {
    return this.store.added.isNew(this.locate());
  }

  /** Whether it was inserted or marked since this system last ran. */
  isChanged(): boolean {
    return this.store.changed.isNew(this.locate());
  }

  isAddedAfter(tick: number): boolean {
    return this.added() > checkFinite(tick, 'tick');
  }

  isChangedAfter(tick: number): boolean {
    return this.lastChanged() > checkFinite(tick, 'tick');
  }

  /** The tick at which it was inserted. */
  added(): number {
    return this.store.added.at(this.locate());
  }

  /** The tick at which it was last marked. */
  lastChanged(): number {
    return this.store.changed.at(this.locate());
  }

  /** The name of the system that last marked it, or null for code outside systems. It needs `trackWriters`. */
  changedBy(): string | null {
    const { writers } = this.store;
    if (!writers) throw new DunlinError('INVALID_STATE', 'changedBy needs new Ecs({ trackWriters: true })');
    return writers[this.locate()] ?? null;
  }

  /** A `Ref` to a part of the value, with the ticks of the whole. */
  map<Part>(project: (value: T) => Part): Ref<Part> {
    return new MappedRef(this, checkFunction(project, 'project'));
  }

  /** @internal */
  read(): T {
    return this.store.read(this.locate()) as T;
  }

  /** @internal */
  locate(): number {
    if (this.slot === GONE) throw new DunlinError('REMOVED', `this ${this.store.name} has been removed or despawned`);
    return this.slot;
  }
}

class MappedRef<Whole, T> extends Ref<T> {
  private readonly parent: Ref<Whole>;
  private readonly project: (value: Whole) => T;

  constructor(parent: Ref<Whole>, project: (value: Whole) => T) {
    super(parent.store, parent.locate());
    this.parent = parent;
    this.project = project;
  }

  override read(): T {
    return this.project(this.parent.read());
  }

  override locate(): number {
    return this.parent.locate();
  }
}

/** @internal */
export function refAt<T>(store: Store, slot: number): Ref<T> {
  return (store.refs[slot] ?? place(store.refs, slot, new Ref(store, slot))) as Ref<T>;
}
