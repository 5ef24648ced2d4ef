/** Whoever looks at changes: a system, or the code outside all systems. */
export interface Observer {
  readonly name: string | null;
  /** Later ticks are news to it. It never goes back, and 0 is before everything. */
  lastRun: number;
  /** It will not run again, so nothing need be kept for it. */
  isRetired: boolean;
}

/** Ticks are whole numbers in f64, so they never wrap: a million a second last for 285 years. */
export class Clock {
  /** What a write is stamped with. Each run of a system has a tick of its own. */
  tick = 1;
  readonly outside: Observer = { name: null, lastRun: 0, isRetired: false };
  observer: Observer = this.outside;

  enter(system: Observer): void {
    this.observer = system;
    this.tick++;
  }

  leave(hasRun: boolean): void {
    if (hasRun) this.observer.lastRun = this.tick;
    this.tick++;
    this.observer = this.outside;
  }

  /** From here on, the code outside sees what is new since this moment. */
  beginUpdate(): void {
    this.enter(this.outside);
    this.leave(true);
  }
}
