import type { Scene } from '../scenes/index.js';
import { contest, leadOf, type Measurement, type Score } from './contest.js';
import { failed } from './process.js';
import type { Cell, Context, Table } from './table.js';
import { LEAD } from './timing.js';

const PARTS: Record<string, Score> = {
  import: ({ importTime }: Measurement) => importTime,
  create: ({ createTime }: Measurement) => createTime,
  'first step': ({ stepTimes }: Measurement) => stepTimes[0],
};

/** The time until a scene has made its first step, in a fresh process. Engines put off different work to that step. */
export function timeToFirstStep(title: string, scene: Scene, from: 'import' | 'create', context: Context): Table {
  const names = Object.keys(PARTS).slice(Object.keys(PARTS).indexOf(from));
  const total: Score = (run) => names.reduce((sum, name) => sum + PARTS[name](run), 0);
  const entries = contest({ ...scene, steps: 1 }, context, total);
  const rows = entries.map((entry): Cell[] => {
    const { engine, result } = entry;
    if (failed(result)) return [engine.name, result.error];
    const parts = names.map((name) => PARTS[name](result));
    return [engine.name, ...parts, total(result), result.memory, leadOf(entry, entries, total)];
  });
  return { title, columns: ['engine', ...names.map((name) => `${name}, ms`), 'in all, ms', 'MB', LEAD], rows };
}
