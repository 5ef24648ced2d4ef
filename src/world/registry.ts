import { DunlinError } from '../errors/index.js';

/** What the host keeps for one of the kernel's records. */
export interface Registered {
  /** Its place in the registry, by which the kernel names it. Places are used again. */
  readonly handle: number;
  /** Its number in order of creation. */
  readonly serial: number;
}

export class Registry<T extends Registered> {
  slots: (T | undefined)[] = [];
  freeHandles: number[] = [];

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
  }

  remove(item: T): void {
    this.slots[item.handle] = undefined;
    this.freeHandles.push(item.handle);
  }

  has(item: T): boolean {
    return this.slots[item.handle] === item;
  }

  get(handle: number): T {
    return this.slots[handle] as T;
  }

  /** In order of creation. */
  list(): T[] {
    return this.slots.filter((item): item is T => item !== undefined).sort((a: T, b: T): number => a.serial - b.serial);
  }
}

export function removedError(what: string): DunlinError {
  return new DunlinError('REMOVED', `the ${what} has been removed from its world`);
}
