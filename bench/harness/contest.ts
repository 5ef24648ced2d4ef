// Runs a scene on several engines, each in a fresh process.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Engine, isPeer } from '../engines/index.js';
import { isSound, type Scene } from '../scenes/index.js';
import { call, type Failure, failed } from './process.js';
import type { SceneRequest, SceneRun } from './scene-process.js';
import type { Context } from './table.js';
import { interleave, lead, median } from './timing.js';

const LONGEST_RUN_MILLISECONDS: number = 300_000;

export interface Measurement extends Omit<SceneRun, 'outcome'> {
  /** The scene's measures of quality, in order. */
  quality: number[];
  sound: boolean;
}

export interface Entry {
  engine: Engine;
  result: Measurement | Failure;
}

/** The figure that a contest is about; less is better. */
export type Score = (measurement: Measurement) => number;

export const meanStep: Score = ({ stepTimes }) => stepTimes.reduce((sum, time) => sum + time) / stepTimes.length;

export function runScene(engine: Engine, scene: Scene, { folder, profiles }: Context): Measurement | Failure {
  const { quality: measures, ...data } = scene;
  const adapterUrl = pathToFileURL(join(folder, 'engines', `${engine.adapters[scene.dimension]}.js`)).href;
  const request: SceneRequest = { adapterUrl, scene: data, settings: engine.settings ?? {} };
  const flags = profiles && !isPeer(engine) ? ['--cpu-prof', `--cpu-prof-dir=${profiles}`] : [];
  const run = call<SceneRun>([...flags, join(folder, 'harness/scene-process.js')], request, LONGEST_RUN_MILLISECONDS);
  if (failed(run)) return run;
  const { outcome, ...figures } = run;
  const quality = measures.map(({ measure }) => measure(outcome));
  return { ...figures, quality, sound: measures.every((measure, index) => isSound(measure, quality[index])) };
}

/** Each engine's median round by `score`, or its failure if any round failed. */
export function contest(scene: Scene, context: Context, score: Score): Entry[] {
  const engines = context.engines.filter((engine) => scene.dimension in engine.adapters);
  return interleave(engines, context.rounds, (engine) => runScene(engine, scene, context)).map((rounds, index) => ({
    engine: engines[index],
    result: rounds.find(failed) ?? median(rounds as Measurement[], score),
  }));
}

/** For one of our entries, the best score of the peers, sound or not, over its own. */
export function leadOf({ engine, result }: Entry, entries: Entry[], score: Score): number | undefined {
  if (isPeer(engine) || failed(result)) return undefined;
  const peers = entries.flatMap((peer) => (isPeer(peer.engine) && !failed(peer.result) ? [score(peer.result)] : []));
  return lead(peers, score(result));
}
