import type { Isometry3 } from '../../math/index.js';
import type { World3 } from '../../world/3d/dimension.js';
import { space } from '../../world/3d/space.js';
import { World } from '../../world/3d/world.js';
import type { PhysicsDimension } from '../physics/types.js';

function takePose(poses: Float64Array, offset: number, { position, rotation }: Isometry3): boolean {
  const isSame =
    position.x === poses[offset] &&
    position.y === poses[offset + 1] &&
    position.z === poses[offset + 2] &&
    rotation.x === poses[offset + 3] &&
    rotation.y === poses[offset + 4] &&
    rotation.z === poses[offset + 5] &&
    rotation.w === poses[offset + 6];
  if (isSame) return false;
  position.set(poses[offset], poses[offset + 1], poses[offset + 2]);
  rotation.set(poses[offset + 3], poses[offset + 4], poses[offset + 5], poses[offset + 6]);
  return true;
}

export const dimension: PhysicsDimension<World3> = { space, createWorld: (options) => new World(options), takePose };
