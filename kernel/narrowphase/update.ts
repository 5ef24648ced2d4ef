// The narrow phase of a step: recycle or collide every active pair, and then settle what has changed.
import { Body } from '../bodies/body';
import { Collider } from '../bodies/collider';
import { wake } from '../islands/wake';
import { addProduct, mul, sub } from '../math/lanes';
import { cross, dot, wOf } from '../math/vector';
import { highHalves, interleaveHigh, interleaveLow, lowHalves } from '../math/word';
import { List } from '../memory/list';
import { collect, Topic } from '../memory/outbox';
import { prefetch } from '../memory/prefetch';
import { sortByKey } from '../memory/sort';
import { workspace } from '../memory/workspace';
import { OVERFLOW_COLOR, takeColor } from '../solver/colors';
import { noticeHeap } from '../solver/heaps';
import { RECYCLE_TURN_COST } from '../tolerances';
import { inUnits, timing, world } from '../world';
import { Manifold, manifoldTail, NO_COLOR } from './manifold';
import { ActivePair, Pair } from './pair';
import {
  activateManifold,
  deactivatePair,
  destroyPair,
  handOverTouch,
  removeEmptyManifolds,
  setTouching,
} from './pairs';
import { postChange, refreshPair } from './refresh';
import { isHidden } from './seams';

/** So many pairs are fetched from memory together, and then collided. */
const BATCH: i32 = 32;

const due = workspace<List<Pair>>();
const suspects = workspace<List<Pair>>();

/** The lengths of three vectors, in the first three lanes. @inline */
function lengthsOf(a: v128, b: v128, c: v128): v128 {
  const lowAB = interleaveLow(a, b);
  const lowC = interleaveLow(c, c);
  const x = lowHalves(lowAB, lowC);
  const y = highHalves(lowAB, lowC);
  const z = lowHalves(interleaveHigh(a, b), interleaveHigh(c, c));
  return f32x4.sqrt(addProduct(addProduct(mul(x, x), y, y), z, z));
}

/** No point of the other body has moved farther than this in the last step, as the base sees it. @inline */
function motionOf(active: ActivePair, turnCost: f32): f32 {
  const base = active.base;
  const other = active.other;
  const slide = sub(sub(other.shift, base.shift), cross(base.turn, active.offset));
  return dot(lengthsOf(slide, sub(other.turn, base.turn), base.turn), f32x4(1, wOf(active.offset), turnCost, 0));
}

/** @inline */
function prefetchSide(collider: Collider, body: Body): void {
  prefetch<Collider>(collider, 0, offsetof<Collider>('oneWay'));
  prefetch<Body>(body, offsetof<Body>('centerOffset'), offsetof<Body>('restTime'));
}

function refreshDuePairs(count: i32): void {
  for (let index = 0; index < count; index++) prefetch<Pair>(due.get(index), 0, offsetof<Pair>());
  for (let index = 0; index < count; index++) {
    const pair = due.get(index);
    prefetchSide(pair.colliderA, pair.bodyA);
    prefetchSide(pair.colliderB, pair.bodyB);
    prefetch<Manifold | null>(pair.firstManifold, 0, offsetof<Manifold>() + manifoldTail());
  }
  for (let index = 0; index < count; index++) refreshPair(due.get(index));
}

export function updatePairs(start: i32, end: i32): void {
  const turnCost = inUnits(RECYCLE_TURN_COST);
  due.resize(BATCH);
  let count = 0;
  for (let index = start; index < end; index++) {
    const active = world.activePairs.at(index);
    active.slack -= motionOf(active, turnCost);
    due.set(count, active.pair);
    count += i32(!(active.slack > 0));
    if (count < BATCH) continue;
    refreshDuePairs(count);
    count = 0;
  }
  refreshDuePairs(count);
}

function hasHiddenManifold(pair: Pair): bool {
  for (let manifold = pair.firstManifold; manifold !== null; manifold = manifold.next) {
    if (isHidden(manifold)) return true;
  }
  return false;
}

/** Two manifolds can hide each other, so they are dropped one at a time and in a fixed order. */
function dropHiddenManifolds(): void {
  const pairs = collect<Pair>(Topic.SeamPairs);
  for (let index = 0; index < pairs.length; index++) {
    if (hasHiddenManifold(pairs.get(index))) suspects.push(pairs.get(index));
  }
  sortByKey<Pair>(suspects);
  for (let index = 0; index < suspects.length; index++) {
    const pair = suspects.get(index);
    for (let manifold = pair.firstManifold; manifold !== null; manifold = manifold.next) {
      if (isHidden(manifold)) manifold.count = 0;
    }
    pair.expire();
    postChange(pair);
  }
  pairs.clear();
  suspects.clear();
}

/**
 * Bodies spawned in one heap all overlap each other, far more often than there are colours. Those overlaps wait
 * their turn, where solving them all one by one would take seconds a step.
 */
function isCrowded(manifold: Manifold): bool {
  if (manifold.color !== OVERFLOW_COLOR || !manifold.bodyA.isDynamic || !manifold.bodyB.isDynamic) return false;
  return manifold.leastGap() < -0.5 * max(manifold.bodyA.thickness, manifold.bodyB.thickness);
}

function settleManifolds(pair: Pair): void {
  for (let manifold = pair.firstManifold; manifold !== null; manifold = manifold.next) {
    if (manifold.color !== NO_COLOR || manifold.count === 0) continue;
    manifold.color = takeColor(manifold.bodyA, manifold.bodyB);
    noticeHeap(manifold);
    if (isCrowded(manifold)) manifold.count = 0;
  }
  removeEmptyManifolds(pair);
  for (let manifold = pair.firstManifold; manifold !== null; manifold = manifold.next) {
    if (!pair.bodyA.isAwake) wake(pair.bodyA);
    if (!pair.bodyB.isAwake) wake(pair.bodyB);
    activateManifold(manifold);
  }
}

/** Applies what the threads have found to what they share: colours, lists, sleep and events. */
export function settlePairs(): void {
  dropHiddenManifolds();
  const pairs = collect<Pair>(Topic.ChangedPairs);
  sortByKey<Pair>(pairs);
  // Starts come before ends, so that passing from one part of a compound to the next is neither.
  for (let index = 0; index < pairs.length; index++) {
    const pair = pairs.get(index);
    if (pair.hasParted) continue;
    if (!pair.isSensor) settleManifolds(pair);
    else if (pair.overlaps) setTouching(pair, true);
  }
  for (let index = 0; index < pairs.length; index++) {
    const pair = pairs.get(index);
    pair.isPosted = false;
    if (pair.hasParted || (pair.firstManifold === null && !pair.overlaps)) {
      handOverTouch(pair);
      setTouching(pair, false);
    }
    if (pair.hasParted) destroyPair(pair);
    else if (!pair.bodyA.isAwake && !pair.bodyB.isAwake) deactivatePair(pair);
  }
  pairs.clear();
}

/** A solid pair starts to touch in the step in which the solver first finds it closed or under load. */
export function startPressedPairs(): void {
  const pairs = collect<Pair>(Topic.PressedPairs);
  if (timing.reportsCollisions) sortByKey<Pair>(pairs);
  for (let index = 0; index < pairs.length; index++) setTouching(pairs.get(index), true);
  pairs.clear();
}
