// Ten times the bodies, in a pile of the same depth, so that each body has as many neighbours.
import { contest, type Entry, meanStep, type Score } from '../harness/contest.js';
import { failed } from '../harness/process.js';
import type { Cell, Context, Table } from '../harness/table.js';
import { pile } from '../scenes/heaps.js';
import type { Dimension } from '../scenes/index.js';

const STEPS: number = 200;

const worldMemory: Score = ({ memory, memoryBefore }) => memory - memoryBefore;

function growth(dimension: Dimension, smallSide: number, largeSide: number, context: Context): Table {
  const run = (count: number, side: number): Entry[] =>
    contest({ ...pile(dimension, count, side), steps: STEPS }, context, meanStep);
  const [smalls, larges] = [run(1000, smallSide), run(10_000, largeSide)];
  const rows = smalls.map(({ engine, result: small }, index): Cell[] => {
    const large = larges[index].result;
    if (failed(small)) return [engine.name, small.error];
    if (failed(large)) return [engine.name, large.error];
    const both = (score: Score): number[] => [score(small), score(large), score(large) / score(small)];
    return [engine.name, ...both(meanStep), ...both(worldMemory), small.sound && large.sound ? 'yes' : 'NO'];
  });
  return {
    title: `Growth in ${dimension}D: a pile of 1,000 bodies and one of 10,000`,
    columns: ['engine', 'small, ms', 'large, ms', 'time factor', 'small, MB', 'large, MB', 'memory factor', 'sound'],
    rows,
    note: 'Memory is what the process gained after the engine was imported.',
  };
}

export function measure(context: Context): Table[] {
  return [growth(3, 10, 32, context), growth(2, 50, 500, context)];
}
