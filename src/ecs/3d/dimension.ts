import type { Isometry3, Quat, Vec3 } from '../../math/index.js';
import type { World3 } from '../../world/3d/dimension.js';
import { space } from '../../world/3d/space.js';
import { World } from '../../world/3d/world.js';
import type { PhysicsDimension } from '../physics/types.js';

function takePose(position: Vec3, rotation: Quat, transform: Isometry3): boolean {
  if (transform.position.equals(position) && transform.rotation.equals(rotation)) return false;
  space.isometry(position, rotation, transform);
  return true;
}

export const dimension: PhysicsDimension<World3> = { space, createWorld: (options) => new World(options), takePose };
