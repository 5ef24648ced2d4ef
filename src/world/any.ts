// For code that serves both dimensions, such as an editor or a debug view.
import type { Shape as Shape2 } from '../geometry/2d/shape.js';
import type { Shape as Shape3 } from '../geometry/3d/shape.js';
import type { QuatLike, Vec2Like, Vec3Like } from '../input/vectors.js';
import type { Isometry2, Isometry3, Mat3, Quat, Vec2, Vec3 } from '../math/index.js';
import type { InertiaLike } from './3d/dimension.js';
import type { BodyOf } from './bodies/body.js';
import type { ColliderOf } from './colliders/collider.js';
import type { WorldDimension } from './dimension.js';
import type { JointOf } from './joints/joint.js';
import type { WorldOf } from './world.js';

/** Each type is that of 2D or that of 3D. A value of the wrong one is refused when the code runs. */
export interface EitherDimension extends WorldDimension {
  readonly vector: Vec2 | Vec3;
  readonly vectorLike: Vec2Like | Vec3Like;
  readonly rotation: number | Quat;
  readonly rotationLike: number | QuatLike;
  readonly angular: number | Vec3;
  readonly angularVelocity: number | Vec3Like;
  readonly isometry: Isometry2 | Isometry3;
  readonly inertia: number | Mat3;
  readonly inertiaLike: number | InertiaLike;
  readonly shape: Shape2 | Shape3;
}

/** A world of either dimension. Its `dimension` tells which vectors and shapes it takes. */
export type AnyWorld = WorldOf<EitherDimension>;
/** A body of either dimension. */
export type AnyBody = BodyOf<EitherDimension>;
/** A collider of either dimension. */
export type AnyCollider = ColliderOf<EitherDimension>;
/** A joint of either dimension. */
export type AnyJoint = JointOf<EitherDimension>;
