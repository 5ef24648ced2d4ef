import type { LocatedOf } from '../locate.js';
import type * as Any from '../queries/types.js';
import type { AabbOf } from '../shape.js';
import type { Two } from './space.js';

export type Aabb = AabbOf<Two>;
export type ClosestPoints = Any.ClosestPointsOf<Two>;
export type GjkResult = Any.GjkResultOf<Two>;
export type LocatedPoint = LocatedOf<Two>;
export type Motion = Any.MotionOf<Two>;
export type PointProjection = Any.PointProjectionOf<Two>;
export type RayHit = Any.RayHitOf<Two>;
export type ShapeHit = Any.ShapeHitOf<Two>;
