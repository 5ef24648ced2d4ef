// Times small pieces of work against one another, within one process.
import type { Cell, Context, Table } from './table.js';

/** Does the work once and returns something that depends on all of it, so that none is optimised away. */
export type Work = () => unknown;

export interface Race {
  name: string;
  /** The work, by who does it. Ours is named `dunlin`. */
  entrants: Record<string, Work>;
  /** How many operations one call stands for; times are for one operation. */
  operations?: number;
}

const PER_MILLISECOND = { ms: 1, µs: 1e3, ns: 1e6 };
const WARM_UP_MILLISECONDS: number = 50;
const TURN_MILLISECONDS: number = 20;
const TURNS_A_ROUND: number = 5;

/** Results go where the optimiser must assume that someone reads them. */
const sink = globalThis as { benchmarkResult?: unknown };

export function median<T>(values: T[], key: (value: T) => number = Number): T {
  return values.toSorted((a, b) => key(a) - key(b))[values.length >> 1];
}

/** Each entrant's results. They take turns, so that a slow spell of the machine falls on them all. */
export function interleave<Entrant, Result>(
  entrants: Entrant[],
  rounds: number,
  run: (entrant: Entrant, index: number) => Result,
): Result[][] {
  const results = Array.from({ length: rounds }, () => entrants.map(run));
  return entrants.map((_, index) => results.map((round) => round[index]));
}

function millisecondsACall(work: Work, calls: number): number {
  const start = performance.now();
  for (let call = 0; call < calls; call++) sink.benchmarkResult = work();
  return (performance.now() - start) / calls;
}

/** Warms the work up, and finds how many calls fill a turn. */
function calibrate(work: Work): number {
  for (let calls = 1; ; calls *= 2) {
    const time = millisecondsACall(work, calls);
    if (time * calls >= WARM_UP_MILLISECONDS) return Math.ceil(TURN_MILLISECONDS / time);
  }
}

/** The median milliseconds of one call, for each entrant. */
export function time(entrants: Record<string, Work>, { rounds }: Context): Record<string, number> {
  const works = Object.values(entrants);
  const calls = works.map(calibrate);
  const times = interleave(works, rounds * TURNS_A_ROUND, (work, index) => millisecondsACall(work, calls[index]));
  return Object.fromEntries(Object.keys(entrants).map((name, index) => [name, median(times[index])]));
}

/** A row for each race and a column for each entrant, then the fastest other entrant's time over Dunlin's. */
export function compare(title: string, unit: keyof typeof PER_MILLISECOND, races: Race[], context: Context): Table {
  const names = [...new Set(races.flatMap((race) => Object.keys(race.entrants)))];
  const rows = races.map(({ name, entrants, operations = 1 }): Cell[] => {
    const times = time(entrants, context);
    const { dunlin, ...others } = times;
    const cells = names.map((who) => (who in times ? (times[who] * PER_MILLISECOND[unit]) / operations : undefined));
    return [name, ...cells, lead(Object.values(others), dunlin)];
  });
  return { title, columns: ['', ...names.map((name) => `${name}, ${unit}`), LEAD], rows };
}

export const LEAD: string = 'fastest peer / ours';

/** Above 1, we are ahead. Nothing, unless both sides ran. */
export function lead(peerTimes: number[], ourTime: number | undefined): number | undefined {
  return ourTime === undefined || peerTimes.length === 0 ? undefined : Math.min(...peerTimes) / ourTime;
}
