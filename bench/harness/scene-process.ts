// The process that runs one scene on one engine. It holds nothing else, so its memory is the engine's.
import type { WorldSettings } from '../dunlin/options.js';
import type { Adapter, Simulation } from '../engines/index.js';
import type { Outcome, SceneData } from '../scenes/scene.js';
import { serve } from './process.js';

export interface SceneRequest {
  adapterUrl: string;
  scene: SceneData;
  settings: WorldSettings;
}

/** Times are in milliseconds, and memory is resident megabytes. */
export interface SceneRun {
  importTime: number;
  createTime: number;
  stepTimes: Float64Array;
  /** The processor time of all threads, for a mean step. */
  processorTime: number;
  /** The mean time of each stage, if the settings asked for a profile. */
  stages: Record<string, number>;
  memoryBefore: number;
  memory: number;
  outcome: Outcome;
}

const megabytes = (): number => process.memoryUsage.rss() / (1024 * 1024);

/** A timed step: of the world, or through all the rays, with NaN in `hits` for a miss. */
function stepOf(simulation: Simulation, { rays }: SceneData, hits: Float64Array): () => void {
  const { step, cast } = simulation;
  if (!rays) return step;
  if (!cast) throw new Error('This adapter casts no rays');
  return (): void => {
    for (let index = 0; index < rays.length; index++) hits[index] = cast(rays[index]) ?? Number.NaN;
  };
}

await serve(async ({ adapterUrl, scene, settings }: SceneRequest): Promise<SceneRun> => {
  const start = performance.now();
  const adapter: Adapter = await import(adapterUrl);
  const importTime = performance.now() - start;
  const memoryBefore = megabytes();
  const loaded = performance.now();
  const simulation = adapter.create(scene, settings);
  const createTime = performance.now() - loaded;

  for (let index = 0; index < (scene.settle ?? 0); index++) simulation.step();
  const hits = new Float64Array(scene.rays?.length ?? 0);
  const step = stepOf(simulation, scene, hits);
  const stepTimes = new Float64Array(scene.steps);
  const stages: Record<string, number> = {};
  const processorStart = process.cpuUsage();
  for (let index = 0; index < scene.steps; index++) {
    const before = performance.now();
    step();
    stepTimes[index] = performance.now() - before;
    if (!settings.profile) continue;
    for (const [stage, time] of Object.entries(simulation.stages?.() ?? {})) {
      stages[stage] = (stages[stage] ?? 0) + time / scene.steps;
    }
  }
  const { user, system } = process.cpuUsage(processorStart);
  const processorTime = (user + system) / 1000 / scene.steps;
  const memory = megabytes();

  const poses = scene.bodies.map((_, index) => simulation.pose(index));
  const outcome = { poses, hits: Array.from(hits).filter((hit) => !Number.isNaN(hit)) };
  return { importTime, createTime, stepTimes, processorTime, stages, memoryBefore, memory, outcome };
});
