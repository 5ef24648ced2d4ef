// Collides one pair afresh and brings its manifolds up to date. It changes nothing but the pair, so any thread may run it.
import { Transform } from '#math/transform';
import { Collider, combine } from '../bodies/collider';
import { greater, lesser, negate, sub, zero } from '../math/lanes';
import { dot, length, withW } from '../math/vector';
import { post, Topic } from '../memory/outbox';
import { workspace } from '../memory/workspace';
import { ShapeKind } from '../shapes/shape';
import { waitsInHeap } from '../solver/heaps';
import {
  LEAST_THICKNESS,
  ONE_WAY_COSINE,
  RECYCLE_DISTANCE,
  RECYCLE_SHARE,
  SLOP,
  SPECULATIVE_DISTANCE,
  SWEEP_TRIGGER,
} from '../tolerances';
import { inUnits, timing, world } from '../world';
import { collideShapes } from './collide';
import { Manifold } from './manifold';
import { Pair } from './pair';
import { appendManifold, bucketOf } from './pairs';
import { collision } from './patch';
import { mayCatchOnSeam } from './seams';
import { separation } from './separation';
import { CACHE_BYTES, simplex } from './simplex';

/** B in A's frame. */
export const pose = workspace<Transform>();

/** @inline */
export function postChange(pair: Pair): void {
  if (pair.isPosted) return;
  pair.isPosted = true;
  post<Pair>(Topic.ChangedPairs, pair);
}

/** Nothing can sink far into a mesh and be pushed back, so a moving one looks as far ahead as a step takes it. @inline */
export function looksAhead(collider: Collider): bool {
  return collider.shape.kind === ShapeKind.Mesh && collider.body.isDynamic;
}

function lookaheadOf(a: Collider, b: Collider): f32 {
  const turning = length(a.body.spin) * a.reach + length(b.body.spin) * b.reach;
  const travel = (length(sub(b.body.velocity, a.body.velocity)) + turning) * timing.step;
  // The sweep takes over from there, and makes no contacts with what the body would only have passed.
  if (a.body.isStatic || b.body.isStatic)
    return lesser(travel, SWEEP_TRIGGER * (a.body.isStatic ? b : a).body.thickness);
  return travel;
}

/** A moving shape with no thickness would find room in the seam between two tiles. @inline */
function ownSkin(collider: Collider): f32 {
  return collider.body.isDynamic ? inUnits(LEAST_THICKNESS) / 2 - collider.shape.innerRadius : 0;
}

/** How far apart two colliders are held. It is 0 unless they are thin. @inline */
export function skinBetween(a: Collider, b: Collider): f32 {
  const missing = inUnits(LEAST_THICKNESS) - a.shape.solidRadius - b.shape.solidRadius;
  return greater(greater(missing, 0), greater(ownSkin(a), ownSkin(b)));
}

/** Readies `pose` and `collision`, and returns the offset from A's centre to B's. @inline */
export function beginCollision(pair: Pair): v128 {
  const a = pair.colliderA;
  const b = pair.colliderB;
  const offset = b.body.centerFrom(a.body);
  const first = pair.firstManifold;
  pose.setRelative(a, b, offset);
  collision.count = 0;
  collision.axis = pair.axis;
  collision.cache = first !== null && first.hasCache ? first.cache : 0;
  collision.margin = pair.isSensor ? 0 : inUnits(SPECULATIVE_DISTANCE);
  if (!pair.isSensor && (looksAhead(a) || looksAhead(b))) collision.margin += lookaheadOf(a, b);
  separation.hasSimplex = false;
  return offset;
}

/** @inline */
export function collidePair(pair: Pair): void {
  const padding = collision.margin + (pair.firstManifold === null ? inUnits(RECYCLE_DISTANCE) : 0);
  collideShapes(pair.colliderA.shape, pair.colliderB.shape, pose, padding);
}

/** Whether the one-way rules of two colliders let a contact with this normal, from A to B, push. */
export function isAlongOneWay(a: Collider, b: Collider, normal: v128): bool {
  if (a.isOneWay && dot(a.rotate(a.oneWay), normal) < ONE_WAY_COSINE) return false;
  return !b.isOneWay || dot(b.rotate(b.oneWay), normal) <= -ONE_WAY_COSINE;
}

/** How deep a one-way contact may be and still hold. One that starts deeper than a landing can has come from the side. */
function deepestHeld(pair: Pair, normal: v128): f32 {
  if (pair.isPassing) return inUnits(SLOP);
  if (pair.firstManifold !== null) return Infinity;
  const a = pair.colliderA;
  const b = pair.colliderB;
  const turning = length(a.body.turn) * a.reach + length(b.body.turn) * b.reach;
  const closing = greater(dot(sub(a.body.shift, b.body.shift), normal), 0) + turning;
  return closing + greater(inUnits(SPECULATIVE_DISTANCE), 0.5 * (a.isOneWay ? b : a).shape.innerRadius);
}

/** A body that has come in from the wrong side passes until it is all the way out on the right one. */
function applyOneWay(pair: Pair): void {
  let holds = false;
  for (let index = 0; index < collision.count; index++) {
    const patch = collision.patch(index);
    const normal = pair.colliderA.rotate(patch.normal);
    if (-patch.gap <= deepestHeld(pair, normal) && isAlongOneWay(pair.colliderA, pair.colliderB, normal)) holds = true;
    else patch.count = 0;
  }
  pair.isPassing = collision.count > 0 && !holds;
}

/** The old manifold, among those not yet taken, whose normal is most like `normal`. Returns its place in the list, or -1. @inline */
function bestMatch(pair: Pair, normal: v128, taken: i32): i32 {
  let best = -1;
  let bestCosine: f32 = -2;
  let place = 0;
  for (let manifold = pair.firstManifold; manifold !== null; manifold = manifold.next, place++) {
    const cosine = dot(manifold.normal, normal);
    if (((taken >> place) & 1) !== 0 || cosine <= bestCosine) continue;
    best = place;
    bestCosine = cosine;
  }
  return best;
}

/** @inline */
function manifoldAt(pair: Pair, place: i32): Manifold {
  let manifold = changetype<Manifold>(pair.firstManifold);
  for (let skipped = 0; skipped < place; skipped++) manifold = changetype<Manifold>(manifold.next);
  return manifold;
}

function updateManifolds(pair: Pair, offset: v128): void {
  const a = pair.colliderA;
  const b = pair.colliderB;
  const isSlick = a.body.isSlick || b.body.isSlick;
  const friction: f32 = isSlick ? 0 : combine(a.friction, a.frictionCombine, b.friction, b.frictionCombine);
  const restitution: f32 = isSlick
    ? 0
    : combine(a.restitution, a.restitutionCombine, b.restitution, b.restitutionCombine);
  let taken = 0;
  for (let index = 0; index < collision.count; index++) {
    const patch = collision.patch(index);
    if (patch.count === 0) continue;
    const normal = a.rotate(patch.normal);
    const place = bestMatch(pair, normal, taken);
    const manifold = place < 0 ? appendManifold(pair) : manifoldAt(pair, place);
    // With no match, all before the new one are taken.
    taken |= place < 0 ? taken + 1 : 1 << place;
    manifold.assign(patch, a, withW(normal, friction), withW(offset, restitution));
    manifold.surfaceVelocity =
      a.isConveyor || b.isConveyor ? sub(a.rotate(a.surfaceVelocity), b.rotate(b.surfaceVelocity)) : zero();
    manifold.hasCache = separation.hasSimplex && a.shape.kind < ShapeKind.Mesh;
    if (manifold.hasCache) {
      for (let word: usize = 0; word < CACHE_BYTES; word += 16)
        v128.store(manifold.cache + word, v128.load(changetype<usize>(simplex) + word));
    }
    if (manifold.activeIndex >= 0) world.manifoldBuckets.set(manifold.activeIndex, bucketOf(manifold));
    else postChange(pair);
  }
  if (taken !== 0 && mayCatchOnSeam(pair)) post<Pair>(Topic.SeamPairs, pair);
  for (let manifold = pair.firstManifold; manifold !== null; manifold = manifold.next, taken >>= 1) {
    if ((taken & 1) !== 0) continue;
    manifold.count = 0;
    postChange(pair);
  }
}

/** An egg, a round mesh, or a ball weighted off its centre. Kept points would lag as it rocks, and keep it rocking. @inline */
function rocks(collider: Collider): bool {
  const kind = collider.shape.kind;
  const isCurved = kind === ShapeKind.UserConvex || (kind === ShapeKind.Ball && collider.reach > inUnits(SLOP));
  return (kind === ShapeKind.Mesh || (isCurved && collision.patch(0).count === 1)) && collider.body.isDynamic;
}

/** How far the bodies may move before `collision` is out of date. @inline */
function slackOf(pair: Pair): f32 {
  const speculative = inUnits(SPECULATIVE_DISTANCE);
  const size = lesser(pair.colliderA.shape.outerRadius, pair.colliderB.shape.outerRadius);
  if (collision.count === 0) {
    return pair.isSensor
      ? collision.clearance
      : greater(
          collision.clearance - collision.margin + speculative / 2,
          lesser(speculative / 2, RECYCLE_SHARE * size),
        );
  }
  if (pair.isSensor) return -collision.patch(0).gap;
  if (pair.isPassing || collision.margin > 2 * speculative) return 0;
  const rocking = rocks(pair.colliderA) || rocks(pair.colliderB);
  return lesser(inUnits(rocking ? SLOP / 4 : RECYCLE_DISTANCE), RECYCLE_SHARE * size);
}

/** Makes the pair agree with `collision`. */
export function finishCollision(pair: Pair, offset: v128): void {
  const a = pair.colliderA;
  const b = pair.colliderB;
  pair.axis = collision.axis;
  if (pair.isSensor) {
    pair.overlaps = collision.count > 0;
    if (pair.overlaps !== pair.isTouching) postChange(pair);
  } else {
    const skin = skinBetween(a, b);
    if (skin > 0) collision.thicken(skin);
    if (a.isOneWay || b.isOneWay) applyOneWay(pair);
    if (collision.count > 0 || pair.firstManifold !== null) updateManifolds(pair, offset);
  }
  if (!a.body.isAwake && !b.body.isAwake) postChange(pair);

  const active = world.activePairs.at(pair.activeIndex);
  const isBaseA = a.reach >= b.reach;
  active.base = isBaseA ? a.body : b.body;
  active.other = isBaseA ? b.body : a.body;
  active.offset = withW(isBaseA ? offset : negate(offset), lesser(a.reach, b.reach));
  active.slack = slackOf(pair);
}

export function refreshPair(pair: Pair): void {
  if (!pair.colliderA.bounds.overlaps(pair.colliderB.bounds)) {
    pair.hasParted = true;
    postChange(pair);
  } else if (waitsInHeap(pair)) return;
  else if (pair.needsHost) post<Pair>(Topic.HostPairs, pair);
  else {
    const offset = beginCollision(pair);
    collidePair(pair);
    finishCollision(pair, offset);
  }
}
