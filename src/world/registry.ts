import { DunlinError } from '../errors/index.js';

/** What the host keeps for one of the kernel's records. */
export interface Registered {
  /** Its place in the registry, by which the kernel names it. Places are used again. */
  readonly handle: number;
  /** Its number in order of creation. */
  readonly serial: number;
}

export class Registry<T extends Registered> {
  readonly slots: (T | undefined)[] = [];
  readonly freeHandles: number[] = [];
  /** What `inOrder` last gave. Whoever changes `slots` must drop it. */
  ordered: readonly T[] | null = null;

  get size(): number {
    return this.slots.length - this.freeHandles.length;
  }

  /** The handle that the next item must have. */
  nextHandle(): number {
    return this.freeHandles.at(-1) ?? this.slots.length;
  }

  add(item: T): void {
    this.freeHandles.pop();
    this.slots[item.handle] = item;
    this.ordered = null;
  }

  remove(item: T): void {
    this.slots[item.handle] = undefined;
    this.freeHandles.push(item.handle);
    this.ordered = null;
  }

  clear(): void {
    this.slots.length = this.freeHandles.length = 0;
    this.ordered = null;
  }

  has(item: T): boolean {
    return this.slots[item.handle] === item;
  }

  get(handle: number): T {
    return this.slots[handle] as T;
  }

  /** In order of creation. It is the same array until something comes or goes. */
  inOrder(): readonly T[] {
    this.ordered ??= this.slots.filter(isPresent).sort(byAge);
    return this.ordered;
  }

  list(): T[] {
    return this.inOrder().slice();
  }
}

function isPresent<T>(item: T | undefined): item is T {
  return item !== undefined;
}

/** Sorts in order of creation. */
export function byAge(a: Registered, b: Registered): number {
  return a.serial - b.serial;
}

/** Every empty list of a body. */
export const NONE: readonly never[] = [];

/** Puts an item in a list that is in order of creation. The list is changed in place, as one body may have thousands. */
export function enlist<T extends Registered>(list: readonly T[], item: T): readonly T[] {
  if (list === NONE) return [item];
  let place = list.length;
  while (place > 0 && list[place - 1].serial > item.serial) place--;
  (list as T[]).splice(place, 0, item);
  return list;
}

export function delist<T extends Registered>(list: readonly T[], item: T): void {
  (list as T[]).splice(list.lastIndexOf(item), 1);
}

export function removedError(what: string): DunlinError {
  return new DunlinError('REMOVED', `the ${what} has been removed from its world`);
}
