import { balloons } from './balloons.js';
import { BENCHMARK_SCENES } from './benchmark.js';
import { course } from './course.js';
import { joints } from './joints.js';
import { planet } from './planet.js';
import { platformer } from './platformer.js';
import { queries } from './queries.js';
import type { SceneEntry } from './scene.js';

/** The menu. A scene's key is its address, after the `#`. */
export const GROUPS: Record<string, Record<string, SceneEntry>> = {
  Characters: { course, platformer, planet },
  Parts: { joints, constraint: balloons, queries },
  Benchmark: BENCHMARK_SCENES,
};
