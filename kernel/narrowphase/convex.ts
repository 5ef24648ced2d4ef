import { AXES } from '#math/dimension';
import { Transform } from '#math/transform';
import { separateBoxes } from '#narrowphase/boxes';
import { clipShapes } from '#narrowphase/clip';
import { addScaled, bits, flipBy, keep, most, splat, sub, zero } from '../math/lanes';
import { dot, greatestAxis, isZero, normalizeOr } from '../math/vector';
import { Shape, ShapeKind } from '../shapes/shape';
import { CLIP_TOLERANCE, SLOP, SPECULATIVE_DISTANCE } from '../tolerances';
import { inUnits } from '../world';
import { clipped, collision } from './patch';
import { deepestPoint, separate, separation } from './separation';

/** The features can miss the deepest point: corners that only pass each other, or a rim beyond its octagon. @inline */
export function ensureDeepest(onA: v128, gap: f32): void {
  if (clipped.gap > gap + 0.2 * inUnits(SLOP)) clipped.add(onA, gap);
}

/** Fills `clipped` for the axis in `separation`. */
export function clipAlongSeparation(a: Shape, b: Shape, pose: Transform): void {
  clipShapes(a, b, pose, separation.normal, inUnits(CLIP_TOLERANCE));
  ensureDeepest(separation.onA, separation.gap);
}

/** A floor or a wall needs no search: true if B's deepest point lies well within the nearest face of the box A. */
function separateFromFace(a: Shape, b: Shape, pose: Transform): bool {
  const center = pose.apply(b.center);
  const axis = greatestAxis(sub(f32x4.abs(center), a.core));
  const normal = keep(axis, flipBy(splat(1), center));
  const deepest = deepestPoint(b, pose, normal);
  const height = dot(deepest, normal) - dot(a.core, f32x4.abs(normal));
  const isWithin = f32x4.le(sub(f32x4.abs(deepest), a.core), splat(min<f32>(height, 0)));
  if ((bits(v128.or(axis, isWithin)) & AXES) !== AXES) return false;
  separation.normal = normal;
  separation.gap = height - a.radius - b.radius;
  separation.onA = addScaled(deepest, normal, a.radius - height);
  return true;
}

/** The way out of A's bounds for B's centre, which is a good start for a search. */
export function guessAxis(a: Shape, b: Shape, pose: Transform): v128 {
  const center = sub(pose.apply(b.center), a.center);
  const beyond = sub(f32x4.abs(center), a.extent);
  const nearestFace = keep(greatestAxis(beyond), flipBy(splat(1), center));
  return normalizeOr(flipBy(most(beyond, zero()), center), nearestFace);
}

/** In overlap a search finds only the best axis near its start. A deep answer from an old axis gets a second opinion. */
function separateFromLastAxis(a: Shape, b: Shape, pose: Transform): void {
  const isFresh = isZero(collision.axis);
  separate(a, b, pose, isFresh ? guessAxis(a, b, pose) : collision.axis, collision.cache, collision.margin);
  const gap = separation.gap;
  if (gap + a.radius + b.radius > -inUnits(SPECULATIVE_DISTANCE)) return;
  const normal = separation.normal;
  const between = normalizeOr(sub(pose.apply(b.center), a.center), f32x4(0, 1, 0, 0));
  separate(a, b, pose, isFresh ? between : guessAxis(a, b, pose), 0, collision.margin);
  if (separation.gap < gap) separate(a, b, pose, normal, 0, collision.margin);
}

export function collideConvex(a: Shape, b: Shape, pose: Transform): void {
  const isBoxes = a.kind === ShapeKind.Box && b.kind === ShapeKind.Box && a.radius + b.radius === 0;
  const isWall = a.kind === ShapeKind.Box && a.coreRadius > 3 * b.outerRadius;
  separation.hasSimplex = false;
  if (isBoxes) separateBoxes(a, b, pose, collision.margin);
  else if (!isWall || !separateFromFace(a, b, pose)) separateFromLastAxis(a, b, pose);
  collision.axis = separation.normal;
  collision.clearance = separation.gap;
  if (separation.gap > collision.margin) return;
  if (isBoxes) clipShapes(a, b, pose, separation.normal, inUnits(CLIP_TOLERANCE));
  else clipAlongSeparation(a, b, pose);
  collision.take(clipped);
}

/** Widens the one contact that a dispatcher has found to a whole patch, where the shapes have features to clip. */
export function clipAtHostContact(a: Shape, b: Shape, pose: Transform, normal: v128, onA: v128, gap: f32): void {
  if (a.kind === ShapeKind.Mesh || a.kind === ShapeKind.User || gap > collision.margin) {
    collision.addPoint(normal, onA, gap);
    return;
  }
  clipShapes(a, b, pose, normal, inUnits(CLIP_TOLERANCE));
  // The dispatcher has the last word on how deep they are.
  if (clipped.gap < gap - inUnits(SLOP)) clipped.begin(normal);
  ensureDeepest(onA, gap);
  collision.take(clipped);
}
