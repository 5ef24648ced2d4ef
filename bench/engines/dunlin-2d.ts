import { buildScene } from '../dunlin/2d.js';
import type { WorldSettings } from '../dunlin/options.js';
import type { SceneData } from '../scenes/scene.js';
import type { Simulation } from './index.js';

export function create(scene: SceneData, settings: WorldSettings): Simulation {
  const { world, bodies } = buildScene(scene, settings);
  return {
    step: () => world.step(),
    pose(index) {
      const { x, y } = bodies[index].position();
      return { position: [x, y], rotation: [bodies[index].rotation()] };
    },
    stages: () => world.stats().milliseconds,
  };
}
