import Rapier from '@dimforge/rapier2d-simd-compat';
import type { SceneData } from '../scenes/scene.js';
import type { Simulation } from './index.js';
import { type Build, createOn } from './rapier-flat.js';

await Rapier.init();

export const create = (scene: SceneData): Simulation => createOn(Rapier as unknown as Build, scene);
