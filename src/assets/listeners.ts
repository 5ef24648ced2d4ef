import { checkFunction } from '../input/checks.js';

export class Listeners<Event> {
  private readonly entries: Set<{ listener: (event: Event) => void }> = new Set();

  add(listener: (event: Event) => void): () => void {
    const entry = { listener: checkFunction(listener, 'listener') };
    this.entries.add(entry);
    return (): void => void this.entries.delete(entry);
  }

  /** Calls each listener, even if an earlier one throws. Tells whether there were any. */
  emit(event: Event, onThrow: (error: unknown) => void): boolean {
    const entries = [...this.entries];
    for (const entry of entries) {
      try {
        if (this.entries.has(entry)) entry.listener(event);
      } catch (error) {
        onThrow(error);
      }
    }
    return entries.length > 0;
  }
}
