// What rollback and saving cost in a pile of 1,000 bodies, beside a step of it and Rapier's snapshots.
import { buildScene as build2 } from '../dunlin/2d.js';
import { buildScene as build3 } from '../dunlin/3d.js';
import { create as rapier2 } from '../engines/rapier-2d.js';
import { create as rapier3 } from '../engines/rapier-3d.js';
import { create as rapierSimd2 } from '../engines/rapier-simd-2d.js';
import type { Cell, Context, Table } from '../harness/table.js';
import { LEAD, lead, time, type Work } from '../harness/timing.js';
import { pile } from '../scenes/heaps.js';
import type { Dimension } from '../scenes/index.js';

/** By then the pile has landed, and every body is in contact. */
const SETTLING_STEPS: number = 300;

function rollback(dimension: Dimension, side: number, context: Context): Table {
  const scene = pile(dimension, 1000, side);
  const { world } = dimension === 3 ? build3(scene) : build2(scene);
  const peers = Object.entries(dimension === 3 ? { Rapier: rapier3 } : { Rapier: rapier2, 'Rapier SIMD': rapierSimd2 });
  const theirs: Record<string, Work> = {};
  for (let step = 0; step < SETTLING_STEPS; step++) world.step();
  for (const [name, create] of peers) {
    const simulation = create(scene);
    for (let step = 0; step < SETTLING_STEPS; step++) simulation.step();
    theirs[`${name}: snapshot and restore`] = () => simulation.rewind?.();
  }

  const snapshot = world.snapshot();
  const bytes = world.save();
  const type = world.constructor as unknown as { load(bytes: Uint8Array): typeof world };
  const rewinds: Record<string, Work> = {
    'snapshot and restore, reused': () => world.restore(world.snapshot(snapshot)),
    'snapshot and restore, new': () => world.restore(world.snapshot()),
  };
  const others: Record<string, Work> = {
    step: () => world.step(),
    hash: () => world.hash(),
    save: () => world.save(),
    load: () => type.load(bytes).dispose(),
  };
  const times = time({ ...rewinds, ...theirs, ...others }, context);
  const peerTimes = Object.keys(theirs).map((name) => times[name]);
  const rows = Object.entries(times).map(([name, milliseconds]): Cell[] => [
    name,
    milliseconds,
    milliseconds / times.step,
    name in rewinds ? lead(peerTimes, milliseconds) : undefined,
  ]);
  const megabytes = ({ byteLength }: { byteLength: number }): string => (byteLength / 1e6).toFixed(1);
  return {
    title: `Rollback in ${dimension}D: a pile of 1,000 bodies`,
    columns: ['', 'ms', 'steps of ours', LEAD],
    rows,
    note: `A snapshot takes ${megabytes(snapshot)} MB and a saved world ${megabytes(bytes)} MB. Rapier restores into a new world, which is then freed; its snapshot can also be written to a file.`,
  };
}

export function measure(context: Context): Table[] {
  return [rollback(3, 10, context), rollback(2, 50, context)];
}
