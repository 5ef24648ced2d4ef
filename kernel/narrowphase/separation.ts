// The axis along which two convex shapes are farthest apart, or overlap least.
//
// Apart, this is the distance search of Gilbert, Johnson and Keerthi: walk a simplex of the difference A - B towards
// the origin. In overlap the origin is inside, so the walk aims at the origin's shadow on the best support plane found
// so far, which is never inside. When the simplex reaches that point, no nearby plane is better. The idea of the
// moving target is Ross Nordby's. A pair starts from its last simplex, and mostly ends in two rounds.
import { DIMENSION } from '#math/dimension';
import { Transform } from '#math/transform';
import { advance, findNearest, nearestOnA } from '#narrowphase/nearest';
import { support } from '#shapes/support';
import { addScaled, greater, negate, scale, sub, zero } from '../math/lanes';
import { dot, length, withW } from '../math/vector';
import { workspace } from '../memory/workspace';
import { Shape, ShapeKind } from '../shapes/shape';
import { ENDLESS, SEARCH_TOLERANCE } from '../tolerances';
import { inUnits } from '../world';
import { nearest, Simplex, setVertex } from './simplex';

const MOST_ROUNDS: i32 = 32;

@unmanaged
export class Separation {
  /** From A to B, in A's frame. */
  normal!: v128;
  /** On A's surface. Not set if the gap is past the limit. */
  onA!: v128;
  /** Negative in overlap. Past the limit, it is only a lower bound. */
  gap!: f32;
  /** `simplex` holds the end of a search. */
  hasSimplex!: bool;
}

export const separation = workspace<Separation>();

/** The point of B's core, in A's frame, that reaches farthest against `normal`. @inline */
export function deepestPoint(b: Shape, pose: Transform, normal: v128): v128 {
  return pose.apply(support(b, pose.unrotate(negate(normal))));
}

/** The gap between two shapes along one axis. A half-space has a gap along its own normal only. */
export function gapAlong(a: Shape, b: Shape, pose: Transform, normal: v128): f32 {
  if (a.kind === ShapeKind.HalfSpace && dot(a.core, normal) < 0.99999) return -ENDLESS;
  const onA = a.kind === ShapeKind.HalfSpace ? zero() : support(a, normal);
  return dot(sub(deepestPoint(b, pose, normal), onA), normal) - a.radius - b.radius;
}

/**
 * Fills `separation` for B at `pose` in A's frame. The search starts along the unit vector `guess`, and from the
 * simplex at `cache` unless that is 0. It ends early once the gap is known to exceed `limit`.
 */
export function separate(a: Shape, b: Shape, pose: Transform, guess: v128, cache: usize, limit: f32): void {
  const radii = a.radius + b.radius;
  separation.hasSimplex = false;
  if (a.kind === ShapeKind.HalfSpace) {
    const deepest = deepestPoint(b, pose, a.core);
    separation.normal = a.core;
    separation.gap = dot(deepest, a.core) - radii;
    separation.onA = addScaled(deepest, a.core, -dot(deepest, a.core));
    return;
  }

  let direction = guess;
  let normal = guess;
  let depth = ENDLESS;
  let isConfirming = false;
  let tolerance = inUnits(SEARCH_TOLERANCE);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const onA = support(a, direction);
    const onB = support(b, pose.unrotate(negate(direction)));
    const newest = sub(onA, pose.apply(onB));
    const reach = dot(newest, direction);
    if (reach < depth) {
      depth = reach;
      normal = direction;
      if (-depth - radii > limit) break;
    }
    if (round === 0) {
      tolerance += 2e-7 * length(newest);
      for (let index = 0; index < DIMENSION; index++) {
        const kept = changetype<Simplex>(cache).vertex(index);
        if (cache === 0) setVertex(index, onA, onB, newest);
        else setVertex(index, kept.onA, kept.onB, sub(kept.onA, pose.apply(kept.onB)));
      }
    }
    findNearest(newest, scale(normal, greater(depth, 0)));
    advance(onA, onB, newest);
    separation.hasSimplex = true;
    if (nearest.distance - greater(-depth, 0) < tolerance) {
      if (nearest.distance <= 50 * tolerance) break;
      // Between cores that are well apart, the depth settles long before the direction does. Where the two normals
      // differ, the simplex may be a diagonal of a face, and one more round finds the face.
      if (isConfirming || dot(normal, nearest.direction) > 0.999999) {
        normal = nearest.direction;
        break;
      }
      isConfirming = true;
    }
    direction = nearest.direction;
  }

  separation.normal = withW(normal, 0);
  separation.gap = -depth - radii;
  if (separation.gap > limit) return;
  separation.onA = addScaled(nearestOnA(), normal, a.radius);
}
