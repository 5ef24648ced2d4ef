import type { Three } from '../../geometry/3d/space.js';
import type { Quat, Vec3 } from '../../math/index.js';
import type { InertiaLike } from './principal.js';

/** The types of the 3D world. */
export interface World3 extends Three {
  readonly rotation: Quat;
  readonly angular: Vec3;
  readonly inertiaLike: InertiaLike;
}
