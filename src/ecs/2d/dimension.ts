import type { Isometry2, Quat, Vec3 } from '../../math/index.js';
import type { World2 } from '../../world/2d/dimension.js';
import { space } from '../../world/2d/space.js';
import { World } from '../../world/2d/world.js';
import type { PhysicsDimension } from '../physics/types.js';

function takePose(position: Vec3, rotation: Quat, transform: Isometry2): boolean {
  const angle = space.rotation(rotation);
  const { x, y } = transform.position;
  if (x === position.x && y === position.y && transform.rotation === angle) return false;
  space.vector(position, transform.position);
  transform.rotation = angle;
  return true;
}

export const dimension: PhysicsDimension<World2> = { space, createWorld: (options) => new World(options), takePose };
