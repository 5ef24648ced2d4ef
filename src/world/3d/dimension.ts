import type { Three } from '../../geometry/3d/space.js';
import type { QuatLike, Vec3Like } from '../../input/vectors.js';
import type { Mat3, Quat, Vec3 } from '../../math/index.js';

/** A symmetric matrix, three principal moments, or those with the rotation of their axes. A moment may be `Infinity`. */
export type InertiaLike = Mat3 | Vec3Like | { readonly moments: Vec3Like; readonly rotation?: QuatLike };

/** The types of the 3D world. */
export interface World3 extends Three {
  readonly rotation: Quat;
  readonly angular: Vec3;
  readonly inertiaLike: InertiaLike;
}
