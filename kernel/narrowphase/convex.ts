import { AXES } from '#math/dimension';
import { Transform } from '#math/transform';
import { separateBoxes } from '#narrowphase/boxes';
import { clipShapes } from '#narrowphase/clip';
import { Facet } from '#shapes/facet';
import { addScaled, bits, flipBy, keep, most, negate, scale, splat, sub, zero } from '../math/lanes';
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
  const center = pose.apply(b.inside);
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

/** The way out of a shape's bounds for a point. */
function wayOut(shape: Shape, point: v128): v128 {
  const offset = sub(point, shape.center);
  const beyond = sub(f32x4.abs(offset), shape.extent);
  const nearestFace = keep(greatestAxis(beyond), flipBy(splat(1), offset));
  return normalizeOr(flipBy(most(beyond, zero()), offset), nearestFace);
}

/** A good start for a search. @inline */
export function guessAxis(a: Shape, b: Shape, pose: Transform): v128 {
  return wayOut(a, pose.apply(b.inside));
}

/** Searches again from another start, and leaves the better answer in `separation`. */
function seekSecondOpinion(a: Shape, b: Shape, pose: Transform, start: v128): void {
  const gap = separation.gap;
  const normal = separation.normal;
  separate(a, b, pose, start, 0, collision.margin);
  if (separation.gap < gap) separate(a, b, pose, normal, 0, collision.margin);
}

/** In overlap a search finds only the best axis near its start, so a deep answer is in doubt. @inline */
function isInDoubt(a: Shape, b: Shape): bool {
  return separation.gap + a.radius + b.radius <= -inUnits(SPECULATIVE_DISTANCE);
}

function separateFromLastAxis(a: Shape, b: Shape, pose: Transform): void {
  const isFresh = isZero(collision.axis);
  separate(a, b, pose, isFresh ? guessAxis(a, b, pose) : collision.axis, collision.cache, collision.margin);
  if (!isInDoubt(a, b)) return;
  const between = normalizeOr(sub(pose.apply(b.inside), a.inside), f32x4(0, 1, 0, 0));
  seekSecondOpinion(a, b, pose, isFresh ? between : guessAxis(a, b, pose));
}

/** The direction from a facet to B, if B is a wall that the point inside the facet has to stay out of. */
function towardWall(facet: Facet, b: Shape, pose: Transform): v128 {
  const point = pose.unapply(facet.inside);
  const isFlat = b.kind === ShapeKind.Facet;
  const outward = isFlat ? scale(b.core, copysign<f32>(1, dot(b.core, sub(point, b.center)))) : wayOut(b, point);
  return negate(pose.rotate(outward));
}

/** Starts from the normal of the facet, or from that of B if B is the larger, and in doubt tries the other too. */
export function separateFromFacet(facet: Facet, b: Shape, pose: Transform, isWall: bool): void {
  const start = isWall ? towardWall(facet, b, pose) : facet.core;
  separate(facet, b, pose, start, 0, collision.margin);
  if (isInDoubt(facet, b)) seekSecondOpinion(facet, b, pose, isWall ? facet.core : towardWall(facet, b, pose));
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
