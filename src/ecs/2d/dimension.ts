import type { Isometry2 } from '../../math/index.js';
import type { World2 } from '../../world/2d/dimension.js';
import { space } from '../../world/2d/space.js';
import { World } from '../../world/2d/world.js';
import type { PhysicsDimension } from '../physics/types.js';

function takePose(poses: Float64Array, offset: number, transform: Isometry2): boolean {
  const { position, rotation } = transform;
  if (position.x === poses[offset] && position.y === poses[offset + 1] && rotation === poses[offset + 2]) return false;
  position.set(poses[offset], poses[offset + 1]);
  transform.rotation = poses[offset + 2];
  return true;
}

export const dimension: PhysicsDimension<World2> = { space, createWorld: (options) => new World(options), takePose };
