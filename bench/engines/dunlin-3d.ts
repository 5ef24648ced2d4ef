import { buildScene } from '../dunlin/3d.js';
import type { WorldSettings } from '../dunlin/options.js';
import type { SceneData } from '../scenes/scene.js';
import type { Simulation } from './index.js';

export function create(scene: SceneData, settings: WorldSettings): Simulation {
  const { world, bodies } = buildScene(scene, settings);
  const hit = {};
  const rayOptions = { maxDistance: 0 };
  return {
    step: () => world.step(),
    pose(index) {
      const [position, { x, y, z, w }] = [bodies[index].position(), bodies[index].rotation()];
      return { position: [position.x, position.y, position.z], rotation: [x, y, z, w] };
    },
    cast({ origin, direction, length }) {
      rayOptions.maxDistance = length;
      return world.castRay(origin, direction, rayOptions, hit)?.distance;
    },
    stages: () => world.stats().milliseconds,
  };
}
