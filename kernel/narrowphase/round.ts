// Closed forms for balls and capsules, the same in both dimensions.
import { Transform } from '#math/transform';
import { MAX_POINTS } from '#narrowphase/reduce';
import { addScaled, clamp, greater, lesser, negate, scale, sub, zero } from '../math/lanes';
import { dot, lengthSquared, normalizeOr, yOf } from '../math/vector';
import { Shape } from '../shapes/shape';
import { SLOP, TINY } from '../tolerances';
import { inUnits } from '../world';
import { collision } from './patch';
import { reducePoints } from './reduction';

/** The contact of two balls around points of the cores. `fallback` is the normal if the points coincide. @inline */
function collidePoints(a: Shape, onA: v128, b: Shape, onB: v128, fallback: v128): void {
  const offset = sub(onB, onA);
  const normal = normalizeOr(offset, fallback);
  collision.addPoint(normal, addScaled(onA, normal, a.radius), dot(offset, normal) - a.radius - b.radius);
}

/** A ball B against a ball or a capsule A. */
export function collideRoundWithBall(a: Shape, b: Shape, pose: Transform): void {
  collidePoints(a, clamp(pose.origin, negate(a.core), a.core), b, pose.origin, f32x4(1, 0, 0, 0));
}

/** A ball B against a box A. False if its centre is inside, where this has no answer. */
export function collideBoxWithBall(a: Shape, b: Shape, pose: Transform): bool {
  const onA = clamp(pose.origin, negate(a.core), a.core);
  if (lengthSquared(sub(pose.origin, onA)) <= TINY) return false;
  collidePoints(a, onA, b, pose.origin, zero());
  return true;
}

/** @inline */
function within(value: f32, limit: f32): f32 {
  return lesser(greater(value, -limit), limit);
}

/** A's axis is y. Points on the two axes are named by their distances from the middles. False if the axes cross. */
export function collideCapsules(a: Shape, b: Shape, pose: Transform): bool {
  const halfA = yOf(a.core);
  const halfB = yOf(b.core);
  const up = f32x4(0, 1, 0, 0);
  const cosine = yOf(pose.y);
  const squaredSine: f32 = 1 - cosine * cosine;
  const height = yOf(pose.origin);
  const lead = dot(pose.origin, pose.y);
  let alongA = within(squaredSine > 1e-6 ? (height - cosine * lead) / squaredSine : height, halfA);
  const alongB = within(cosine * alongA - lead, halfB);
  alongA = within(height + cosine * alongB, halfA);
  const onB = addScaled(pose.origin, pose.y, alongB);
  const nearest: f32 = 0.01 * (a.radius + b.radius);
  if (squaredSine > 1e-4 && lengthSquared(sub(onB, scale(up, alongA))) < nearest * nearest) return false;
  collidePoints(a, scale(up, alongA), b, onB, f32x4(1, 0, 0, 0));
  if (collision.count === 0 || squaredSine > 0.04) return true;

  // Side by side, they also touch at both ends of the stretch that they share.
  const patch = collision.patch(0);
  const low = greater(height - abs(cosine) * halfB, -halfA);
  const high = lesser(height + abs(cosine) * halfB, halfA);
  for (let end = 0; end < 2 && high > low; end++) {
    const level = end === 0 ? low : high;
    if (abs(level - alongA) < inUnits(SLOP)) continue;
    const onA = scale(up, level);
    const offset = sub(addScaled(pose.origin, pose.y, (level - height) / cosine), onA);
    const gap = sqrt<f32>(lengthSquared(offset)) - a.radius - b.radius;
    if (gap <= collision.margin) patch.add(addScaled(onA, patch.normal, a.radius), gap);
  }
  if (patch.count > MAX_POINTS) reducePoints(patch);
  return true;
}
