// The tables about scenes: one for each, and a summary.
import { isPeer } from '../engines/index.js';
import type { Scene } from '../scenes/index.js';
import { type Entry, leadOf, meanStep, runScene, type Score } from './contest.js';
import { failed } from './process.js';
import type { Cell, Context, Table } from './table.js';
import { LEAD } from './timing.js';

const slowStep: Score = ({ stepTimes }) => stepTimes.toSorted()[Math.floor(stepTimes.length * 0.99)];

/** Reading the clock takes time, so the stages come from one more run, which counts for nothing else. */
export function describeStages(scene: Scene, entries: Entry[], context: Context): string | undefined {
  if (scene.rays) return undefined;
  const ours = entries.filter(({ engine, result }) => !isPeer(engine) && !failed(result));
  const lines = ours.map(({ engine }) => {
    const run = runScene({ ...engine, settings: { ...engine.settings, profile: true } }, scene, context);
    const stages = failed(run)
      ? [run.error]
      : Object.entries(run.stages).map(([name, ms]) => `${name} ${ms.toFixed(3)}`);
    return `Stages of ${engine.name}, ms: ${stages.join(', ')}`;
  });
  return lines.join('\n');
}

export function sceneTable(name: string, scene: Scene, entries: Entry[]): Table {
  const rows = entries.map((entry): Cell[] => {
    const { engine, result } = entry;
    if (failed(result)) return [engine.name, result.error];
    const costs = [meanStep(result), slowStep(result), result.processorTime, result.memory];
    const quality = result.quality.map((value) => String(Number(value.toPrecision(4))));
    return [engine.name, ...costs, ...quality, result.sound ? 'yes' : 'NO', leadOf(entry, entries, meanStep)];
  });
  const labels = scene.quality.map(({ label }) => label);
  return {
    title: `${name}: ${scene.bodies.length.toLocaleString('en')} bodies`,
    columns: ['engine', 'mean ms', '99th ms', 'CPU ms', 'MB', ...labels, 'sound', LEAD],
    rows,
  };
}

/** Each of our entries beside the fastest peer of its scene. */
export function summaryTable(contests: Map<string, Entry[]>): Table {
  const rows: Cell[][] = [];
  for (const [name, entries] of contests) {
    const finished = entries.flatMap(({ engine, result }) => (failed(result) ? [] : [{ engine, result }]));
    const [peer] = finished
      .filter(({ engine }) => isPeer(engine))
      .sort((a, b) => meanStep(a.result) - meanStep(b.result));
    for (const { engine, result } of entries.filter((entry) => peer && !isPeer(entry.engine))) {
      const label = engine.settings?.threads ? `${name}, ${engine.settings.threads} threads` : name;
      if (failed(result)) {
        rows.push([label, 'failed']);
        continue;
      }
      const ratios = [meanStep(peer.result) / meanStep(result), slowStep(peer.result) / slowStep(result)];
      const peerCells = [peer.engine.name, meanStep(peer.result), ...ratios, peer.result.memory / result.memory];
      rows.push([label, meanStep(result), result.sound ? 'yes' : 'NO', ...peerCells]);
    }
  }
  return {
    title: 'Dunlin against the fastest peer',
    columns: ['scene', 'ours, ms', 'sound', 'fastest peer', 'peer, ms', 'time ratio', '99th ratio', 'memory ratio'],
    rows,
    note: "A ratio is the peer's figure over ours: above 1, Dunlin is ahead.",
  };
}
