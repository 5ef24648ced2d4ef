import type { Vec2Like } from '../../input/vectors.js';
import { gjkIn } from '../queries/gjk.js';
import type * as Any from '../queries/types.js';
import { NO_OPTIONS } from '../queries/types.js';
import { WorldSpaceProximity } from '../queries/world-space.js';
import { Contact } from './contact.js';
import { pairQueries } from './internal.js';
import type { ConvexShape, Shape } from './shape.js';
import { type Pose, space, type Two } from './space.js';
import type { ClosestPoints, GjkResult, Motion, ShapeHit } from './types.js';

const proximity = /* @__PURE__ */ new WorldSpaceProximity(space, Contact);

/** Whether two shapes touch or overlap. */
export function intersects(pose1: Pose, shape1: Shape, pose2: Pose, shape2: Shape): boolean {
  return proximity.intersects(null, pose1, shape1, pose2, shape2);
}

/** The distance between two shapes: 0 when they touch or overlap. */
export function distance(pose1: Pose, shape1: Shape, pose2: Pose, shape2: Shape): number {
  return proximity.distance(null, pose1, shape1, pose2, shape2);
}

/** The closest points of two shapes in world space, if they are apart by no more than `maxDistance`. */
export function closestPoints(
  pose1: Pose,
  shape1: Shape,
  pose2: Pose,
  shape2: Shape,
  maxDistance?: number,
  out?: Any.ClosestPointsOutOf<Two>,
): ClosestPoints {
  return proximity.closestPoints(null, pose1, shape1, pose2, shape2, maxDistance, out);
}

/** The deepest or closest points of two shapes in world space. Null if they are more than `prediction` (0) apart. */
export function contact(
  pose1: Pose,
  shape1: Shape,
  pose2: Pose,
  shape2: Shape,
  prediction?: number,
  out?: Contact,
): Contact | null {
  return proximity.contact(null, pose1, shape1, pose2, shape2, prediction, out);
}

/** When and where two shapes that move in straight lines first meet, or null. */
export function castShapes(
  pose1: Pose,
  velocity1: Vec2Like,
  shape1: Shape,
  pose2: Pose,
  velocity2: Vec2Like,
  shape2: Shape,
  options?: Any.CastOptions,
  out?: ShapeHit,
): ShapeHit | null {
  return pairQueries.castShapes(null, pose1, velocity1, shape1, pose2, velocity2, shape2, options, out);
}

/** When and where two shapes that turn as they move first meet, or null. */
export function castShapesNonlinear(
  motion1: Motion,
  shape1: Shape,
  motion2: Motion,
  shape2: Shape,
  options: Any.NonlinearCastOptions,
  out?: ShapeHit,
): ShapeHit | null {
  return pairQueries.castShapesNonlinear(null, motion1, shape1, motion2, shape2, options, out);
}

/** Runs GJK on two convex shapes, with the second at `pose12` in the first's frame, and answers in that frame. */
export function gjk(
  pose12: Pose,
  shape1: ConvexShape,
  shape2: ConvexShape,
  options: Any.GjkOptions = NO_OPTIONS,
  out?: Any.GjkOutOf<Two>,
): GjkResult {
  return gjkIn(space, pose12, shape1, shape2, options, out);
}
