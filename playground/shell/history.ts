import type { AnyWorld, Snapshot } from 'dunlin/3d';

/** s. How far back the slider reaches. */
const SPAN = 10;
/** A world that would need more is recorded less often. */
const MOST_BYTES = 192 * 1024 * 1024;

interface Moment {
  readonly time: number;
  readonly snapshot: Snapshot;
}

/** The last seconds of a world, as a ring of snapshots. */
export class History {
  /** The moment that was last recorded or gone to. */
  cursor = -1;
  private readonly moments: Moment[] = [];
  private readonly spare: Snapshot[] = [];
  private readonly world: AnyWorld;
  private readonly clock: () => number;

  constructor(world: AnyWorld, clock: () => number) {
    this.world = world;
    this.clock = clock;
    this.record();
  }

  get length(): number {
    return this.moments.length;
  }

  /** Call it after stepping. What came after the cursor is forgotten. */
  record(): void {
    const { moments, spare } = this;
    const time = this.clock();
    for (const { snapshot } of moments.splice(this.cursor + 1)) spare.push(snapshot);
    const last = moments.at(-1);
    if (last && time - last.time < (SPAN * last.snapshot.byteLength) / MOST_BYTES) return;
    while (moments.length > 1 && moments[0].time < time - SPAN) spare.push((moments.shift() as Moment).snapshot);
    this.cursor = moments.push({ time, snapshot: this.world.snapshot(spare.pop()) }) - 1;
  }

  /** The index of the latest moment before `time`, or of the first. */
  lastBefore(time: number): number {
    return Math.max(
      this.moments.findLastIndex((moment) => moment.time < time),
      0,
    );
  }

  goTo(index: number): void {
    this.cursor = index;
    this.world.restore(this.moments[this.cursor].snapshot);
  }
}
