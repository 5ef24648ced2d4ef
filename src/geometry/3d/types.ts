import type { LocatedOf } from '../locate.js';
import type * as Any from '../queries/types.js';
import type { AabbOf } from '../shape.js';
import type { Three } from './space.js';

export type Aabb = AabbOf<Three>;
export type ClosestPoints = Any.ClosestPointsOf<Three>;
export type GjkResult = Any.GjkResultOf<Three>;
export type LocatedPoint = LocatedOf<Three>;
export type Motion = Any.MotionOf<Three>;
export type PointProjection = Any.PointProjectionOf<Three>;
export type RayHit = Any.RayHitOf<Three>;
export type ShapeHit = Any.ShapeHitOf<Three>;
