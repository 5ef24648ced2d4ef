import { greater, sub } from '../../math/lanes';
import { cross, dot, length, lengthSquared } from '../../math/vector';
import { Patch } from '../patch';
import { farthestFrom, weightOf } from '../reduction';

export const MAX_POINTS: i32 = 4;

/** The point that adds most area beyond sides bc and ca of a counter-clockwise triangle, or `none`. */
function farthestOutside(patch: Patch, a: v128, b: v128, c: v128, threshold: f32, none: v128): v128 {
  const beyondBC = cross(sub(c, b), patch.normal);
  const beyondCA = cross(sub(a, c), patch.normal);
  let best = none;
  let bestArea = threshold;
  for (let index = 0; index < patch.count; index++) {
    const offset = sub(patch.point(index), c);
    const area = greater(dot(offset, beyondBC), dot(offset, beyondCA)) * weightOf(patch.point(index), none);
    if (area <= bestArea) continue;
    best = patch.point(index);
    bestArea = area;
  }
  return best;
}

/** Keeps two points that lie far apart, and the one farthest to each side of the line between them. @inline */
export function keepCorners(patch: Patch, first: v128, second: v128, tolerance: f32): void {
  const side = cross(patch.normal, sub(second, first));
  const threshold = tolerance * length(sub(second, first));
  let left = first;
  let right = first;
  let mostLeft = threshold;
  let mostRight = threshold;
  for (let index = 0; index < patch.count; index++) {
    const point = patch.point(index);
    const offset = dot(side, sub(point, first)) * weightOf(point, first);
    if (offset > mostLeft) {
      left = point;
      mostLeft = offset;
    } else if (-offset > mostRight) {
      right = point;
      mostRight = -offset;
    }
  }
  // The line may be a side of the patch, or start in its middle. A free place then goes to the point farthest out.
  const hasLeft = mostLeft > threshold;
  const hasRight = mostRight > threshold;
  if (!hasLeft && !hasRight) left = farthestFrom(patch, second, first, Infinity);
  else if (!hasLeft) left = farthestOutside(patch, second, first, right, threshold, first);
  else if (!hasRight) right = farthestOutside(patch, first, second, left, threshold, first);

  patch.count = 2;
  patch.setPoint(0, first);
  patch.setPoint(1, second);
  if (lengthSquared(sub(left, first)) > tolerance * tolerance) patch.setPoint(patch.count++, left);
  if (lengthSquared(sub(right, first)) > tolerance * tolerance) patch.setPoint(patch.count++, right);
}
