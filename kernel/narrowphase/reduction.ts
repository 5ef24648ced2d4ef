import { keepCorners } from '#narrowphase/reduce';
import { greater, sub } from '../math/lanes';
import { lengthSquared, wOf } from '../math/vector';
import { SLOP, SPECULATIVE_DISTANCE } from '../tolerances';
import { inUnits } from '../world';
import { Patch } from './patch';

/**
 * How much a point's place counts, by how far it is lifted above the deepest. Those that would touch first as the body
 * tips then win over those that are only far out, up the sides of a curved mesh. @inline
 */
export function weightOf(point: v128, deepest: v128): f32 {
  const level = inUnits(SPECULATIVE_DISTANCE);
  return level / (level + greater(wOf(point) - wOf(deepest), 0));
}

/** The point farthest from `from`, among those lifted by at most `mostLift` above the deepest. @inline */
export function farthestFrom(patch: Patch, from: v128, deepest: v128, mostLift: f32): v128 {
  let best = from;
  let bestDistance: f32 = 0;
  for (let index = 0; index < patch.count; index++) {
    const point = patch.point(index);
    const weight = weightOf(point, deepest);
    const distance = lengthSquared(sub(point, from)) * weight * weight;
    if (distance <= bestDistance || wOf(point) > wOf(deepest) + mostLift) continue;
    best = point;
    bestDistance = distance;
  }
  return best;
}

/** Keeps the points that span the most, starting with an outer one and the farthest from it among the deepest. */
export function reducePoints(patch: Patch): void {
  const tolerance = inUnits(SLOP) / 2;
  let deepest = patch.point(0);
  for (let index = 1; index < patch.count; index++) {
    if (wOf(patch.point(index)) < wOf(deepest)) deepest = patch.point(index);
  }
  const second = farthestFrom(patch, deepest, deepest, Infinity);
  const first = farthestFrom(patch, second, deepest, tolerance);
  if (lengthSquared(sub(second, first)) <= tolerance * tolerance) {
    patch.setPoint(0, deepest);
    patch.count = 1;
  } else keepCorners(patch, first, second, tolerance);
}
