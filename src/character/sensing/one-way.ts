import { Quat, Vec3 } from '../../math/index.js';
import type { ColliderOf } from '../../world/colliders/collider.js';
import type { WorldDimension } from '../../world/dimension.js';

/** A one-way collider holds what meets it within this cosine (60°) of its direction, as in the simulation. */
const ONE_WAY_COSINE = 0.5;

const direction = new Vec3();
const rotation = new Quat();

/** Whether a collider pushes where its surface has this normal. */
export function holdsAlong<D extends WorldDimension>(collider: ColliderOf<D>, normal: Vec3): boolean {
  const { oneWay } = collider.settings;
  return !oneWay || collider.body.readRotation(rotation).mulVec3(oneWay, direction).dot(normal) >= ONE_WAY_COSINE;
}
