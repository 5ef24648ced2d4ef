import { keepCorners } from '#narrowphase/reduce';
import { sub } from '../math/lanes';
import { lengthSquared, wOf } from '../math/vector';
import { SLOP } from '../tolerances';
import { inUnits } from '../world';
import { Patch } from './patch';

/** The point farthest from `from` among those whose gap is at most `widestGap`. @inline */
export function farthestFrom(patch: Patch, from: v128, widestGap: f32): v128 {
  let best = from;
  let bestDistance: f32 = 0;
  for (let index = 0; index < patch.count; index++) {
    const point = patch.point(index);
    const distance = lengthSquared(sub(point, from));
    if (distance <= bestDistance || wOf(point) > widestGap) continue;
    best = point;
    bestDistance = distance;
  }
  return best;
}

/** Keeps the points that span the most, starting with an outer one among the deepest and the one farthest from it. */
export function reducePoints(patch: Patch): void {
  const tolerance = inUnits(SLOP) / 2;
  let deepest = patch.point(0);
  for (let index = 1; index < patch.count; index++) {
    if (wOf(patch.point(index)) < wOf(deepest)) deepest = patch.point(index);
  }
  const first = farthestFrom(patch, deepest, wOf(deepest) + tolerance);
  const second = farthestFrom(patch, first, Infinity);
  if (lengthSquared(sub(second, first)) <= tolerance * tolerance) {
    patch.setPoint(0, deepest);
    patch.count = 1;
  } else keepCorners(patch, first, second, tolerance);
}
