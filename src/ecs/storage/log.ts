import type { Clock, Observer } from './clock.js';

/** Events of one type, or the removals of one component, in the order in which they came. */
export class Log<T> {
  private readonly clock: Clock;
  private readonly items: T[] = [];
  private readonly ticks: number[] = [];
  /** What is read when there is nothing. It is not frozen, since a loop over a frozen array allocates. */
  private readonly none: T[] = [];
  private readonly readers = new Set<Observer>();

  constructor(clock: Clock) {
    this.clock = clock;
  }

  add(item: T): void {
    this.items.push(item);
    this.ticks.push(this.clock.tick);
  }

  /** For a system, what came from the start of its last run to the start of this one. */
  read(): readonly T[] {
    const { observer, outside, tick } = this.clock;
    this.readers.add(observer);
    const start = this.countBefore(observer.lastRun);
    const end = observer === outside ? this.items.length : this.countBefore(tick);
    if (start < end) return this.items.slice(start, end);
    if (this.none.length > 0) this.none.length = 0;
    return this.none;
  }

  /** Drops what came before `horizon`, unless a system that reads this log has not run since. */
  prune(horizon: number): void {
    if (this.items.length === 0) return;
    let oldest = horizon;
    for (const reader of this.readers) {
      if (reader.isRetired) this.readers.delete(reader);
      else oldest = Math.min(oldest, reader.lastRun);
    }
    const count = this.countBefore(oldest);
    if (count === 0) return;
    this.items.splice(0, count);
    this.ticks.splice(0, count);
  }

  private countBefore(tick: number): number {
    let low = 0;
    for (let high = this.ticks.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.ticks[middle] < tick) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
