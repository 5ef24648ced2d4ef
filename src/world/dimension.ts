import type { Dimension } from '../geometry/base/space.js';
import type { ShapeOf } from '../geometry/shape.js';

/** The types in which the 2D and the 3D world differ. */
export interface WorldDimension extends Dimension {
  readonly vector: this['vectorLike'] & { x: number; y: number };
  /** A quaternion in 3D, an angle in 2D. */
  readonly rotation: this['rotationLike'];
  /** An angular velocity, acceleration, impulse or torque: a vector in 3D, a number in 2D. */
  readonly angular: this['angularVelocity'];
  readonly inertiaLike: unknown;
  readonly shape: ShapeOf<Dimension>;
}

/** A shape whose methods take and give the types of its dimension. */
export function typed<D extends WorldDimension>(shape: D['shape']): ShapeOf<D> {
  return shape as ShapeOf<D>;
}
