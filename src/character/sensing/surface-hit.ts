import { Vec3 } from '../../math/index.js';
import type { ColliderOf } from '../../world/colliders/collider.js';
import type { WorldDimension } from '../../world/dimension.js';
import { Copied } from '../state.js';

/** What a probe has found. After a miss, `collider` is null, `distance` is infinite and the rest means nothing. */
export class SurfaceHit extends Copied {
  collider: ColliderOf<WorldDimension> | null = null;
  /** m that the probe has come. */
  distance: number = Infinity;
  readonly point: Vec3 = new Vec3();
  readonly normal: Vec3 = new Vec3();
  /** m/s: the mean velocity of that point of the surface over the coming step. */
  readonly velocity: Vec3 = new Vec3();
  readonly angularVelocity: Vec3 = new Vec3();
}

/** A ray or a shape to cast from the body. */
export class Probe {
  /** From the body's origin, along the world's axes. */
  readonly offset: Vec3 = new Vec3();
  /** At unit length. */
  readonly direction: Vec3 = new Vec3(0, -1, 0);
  /** m */
  reach: number = Infinity;
  /** It turns with the body. Null casts a ray. */
  shape: WorldDimension['shape'] | null = null;
  /** m. A one-way platform that is nearer than this has not been passed all the way, and does not count. */
  minProximity = 0;
}
