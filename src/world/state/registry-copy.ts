import type { Registered, Registry } from '../registry.js';

export function copyList<T>(from: readonly T[], to: T[]): void {
  for (let index = 0; index < from.length; index++) to[index] = from[index];
  if (to.length > from.length) to.length = from.length;
}

/** Who was in a registry, and the settings that each had. */
export class RegistryCopy<T extends Registered & { settings: unknown }> {
  readonly slots: (T | undefined)[] = [];
  private readonly freeHandles: number[] = [];
  private readonly settings: unknown[] = [];

  take({ slots, freeHandles }: Registry<T>): void {
    copyList(slots, this.slots);
    copyList(freeHandles, this.freeHandles);
    for (let handle = 0; handle < slots.length; handle++) this.settings[handle] = slots[handle]?.settings;
  }

  putBack({ slots, freeHandles }: Registry<T>): void {
    copyList(this.slots, slots);
    copyList(this.freeHandles, freeHandles);
    for (let handle = 0; handle < slots.length; handle++) {
      const item = slots[handle];
      if (item) item.settings = this.settings[handle];
    }
  }
}
