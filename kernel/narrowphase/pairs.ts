// The life of pairs and their manifolds. Only the stepping thread runs this.
import { MAX_POINTS } from '#narrowphase/reduce';
import { Body, UNLISTED } from '../bodies/body';
import { Collider } from '../bodies/collider';
import { Link } from '../bodies/link';
import { EventKind, raise } from '../events';
import { stateRegion } from '../memory/region';
import { releaseColor } from '../solver/colors';
import { hasMesh } from '../state/room';
import { timing, world } from '../world';
import { Manifold, manifoldTail, NO_COLOR } from './manifold';
import { Pair } from './pair';

/** Names a pair in the world's set, without reading either collider. @inline */
export function pairName(a: Collider, b: Collider): u64 {
  const first = changetype<u32>(a);
  const second = changetype<u32>(b);
  return ((<u64>min(first, second)) << 32) | <u64>max(first, second);
}

/** The pairs of whichever body is likely to have fewer. @inline */
export function linksBetween(a: Body, b: Body): Link | null {
  return a.isDynamic === b.isDynamic ? (a.radius < b.radius ? a : b).firstPair : (a.isDynamic ? a : b).firstPair;
}

export function findPair(a: Collider, b: Collider): Pair | null {
  for (let link = linksBetween(a.body, b.body); link !== null; link = link.next) {
    const pair = link.ownerAs<Pair>();
    if (pair.involves(a) && pair.involves(b)) return pair;
  }
  return null;
}

/** @inline */
function comesFirst(a: Collider, b: Collider): bool {
  if (a.shape.kind !== b.shape.kind) return a.shape.kind > b.shape.kind;
  return a.shape.coreRadius !== b.shape.coreRadius ? a.shape.coreRadius > b.shape.coreRadius : a.serial < b.serial;
}

/** @inline */
export function needsHost(a: Collider, b: Collider): bool {
  return a.isHooked || b.isHooked || a.shape.isUsers || b.shape.isUsers;
}

export function createPair(first: Collider, second: Collider): Pair {
  const a = comesFirst(first, second) ? first : second;
  const b = a === first ? second : first;
  const pair = stateRegion.create<Pair>();
  pair.link(a.body, b.body, offsetof<Body>('firstPair'));
  pair.colliderA = a;
  pair.colliderB = b;
  pair.key = ((<u64>min(a.serial, b.serial)) << 32) | <u64>max(a.serial, b.serial);
  pair.isSensor = a.isSensor || b.isSensor;
  pair.needsHost = needsHost(a, b);
  pair.activeIndex = UNLISTED;
  world.pairKeys.add(pairName(a, b));
  world.meshPairCount += i32(hasMesh(a, b));
  activatePair(pair);
  return pair;
}

/** Raises no event: see `setTouching`. */
export function destroyPair(pair: Pair): void {
  deactivatePair(pair);
  for (let manifold = pair.firstManifold; manifold !== null; manifold = manifold.next) manifold.count = 0;
  removeEmptyManifolds(pair);
  if (pair.isTouching) world.touchingCount--;
  world.pairKeys.remove(pairName(pair.colliderA, pair.colliderB));
  world.meshPairCount -= i32(hasMesh(pair.colliderA, pair.colliderB));
  pair.unlink();
  stateRegion.destroy<Pair>(pair);
}

/** It is collided afresh in the next step. Its manifolds stay as they are. */
export function activatePair(pair: Pair): void {
  if (pair.isActive) return;
  pair.activeIndex = world.activePairs.length;
  const active = world.activePairs.append();
  active.offset = f32x4(0, 0, 0, 0);
  active.base = active.other = world.idleBody;
  active.slack = 0;
  active.pair = pair;
}

export function deactivatePair(pair: Pair): void {
  if (!pair.isActive) return;
  world.activePairs.swapRemove(pair.activeIndex).pair.activeIndex = pair.activeIndex;
  pair.activeIndex = UNLISTED;
  for (let manifold = pair.firstManifold; manifold !== null; manifold = manifold.next) deactivateManifold(manifold);
}

/** Manifolds are bundled by colour, and within one, those with the most points first. @inline */
export function bucketOf(manifold: Manifold): u8 {
  return <u8>(4 * <i32>manifold.color + MAX_POINTS - manifold.count);
}

/** Hands a manifold that has its colour to the solver. */
export function activateManifold(manifold: Manifold): void {
  if (manifold.activeIndex !== UNLISTED || manifold.color === NO_COLOR || manifold.count === 0) return;
  manifold.activeIndex = world.activeManifolds.length;
  world.activeManifolds.push(manifold);
  world.manifoldBuckets.push(bucketOf(manifold));
}

function deactivateManifold(manifold: Manifold): void {
  if (manifold.activeIndex === UNLISTED) return;
  world.manifoldBuckets.swapRemove(manifold.activeIndex);
  world.activeManifolds.swapRemove(manifold.activeIndex).activeIndex = manifold.activeIndex;
  manifold.activeIndex = UNLISTED;
}

/** Any thread may call this. The manifold has no colour until its pair is settled. */
export function appendManifold(pair: Pair): Manifold {
  const manifold = stateRegion.create<Manifold>(manifoldTail());
  manifold.bodyA = pair.bodyA;
  manifold.bodyB = pair.bodyB;
  manifold.pair = pair;
  manifold.color = NO_COLOR;
  manifold.activeIndex = UNLISTED;
  let last = pair.firstManifold;
  if (last === null) {
    pair.firstManifold = manifold;
    return manifold;
  }
  for (let next = last.next; next !== null; next = next.next) last = next;
  last.next = manifold;
  return manifold;
}

export function removeEmptyManifolds(pair: Pair): void {
  let holder = changetype<usize>(pair) + offsetof<Pair>('firstManifold');
  for (let manifold = pair.firstManifold; manifold !== null; manifold = load<Manifold | null>(holder)) {
    if (manifold.count > 0) {
      holder = changetype<usize>(manifold) + offsetof<Manifold>('next');
      continue;
    }
    store<Manifold | null>(holder, manifold.next);
    deactivateManifold(manifold);
    if (manifold.color !== NO_COLOR) releaseColor(manifold.color, manifold.bodyA, manifold.bodyB);
    stateRegion.destroy<Manifold>(manifold, manifoldTail());
  }
}

/** Whether two pairs are between parts of the same two colliders. @inline */
function isTwin(pair: Pair, other: Pair): bool {
  const a = pair.colliderA.handle;
  const b = pair.colliderB.handle;
  const first = other.colliderA.handle;
  const second = other.colliderB.handle;
  return other !== pair && ((first === a && second === b) || (first === b && second === a));
}

/** A part that stops touching leaves the collision to a twin that has a manifold, which the solver has yet to press. */
export function handOverTouch(pair: Pair): void {
  if (!pair.isTouching || !(pair.colliderA.isPart || pair.colliderB.isPart)) return;
  for (let link = linksBetween(pair.bodyA, pair.bodyB); link !== null; link = link.next) {
    const other = link.ownerAs<Pair>();
    if (other.firstManifold !== null && !other.hasParted && isTwin(pair, other)) setTouching(other, true);
  }
}

/** Whether other parts of the same two colliders touch. */
function hasTouchingTwin(pair: Pair): bool {
  for (let link = linksBetween(pair.bodyA, pair.bodyB); link !== null; link = link.next) {
    const other = link.ownerAs<Pair>();
    if (other.isTouching && isTwin(pair, other)) return true;
  }
  return false;
}

/** Raises the start or the end, once for two colliders however many of their parts meet. */
export function setTouching(pair: Pair, isTouching: bool): void {
  if (pair.isTouching === isTouching) return;
  pair.isTouching = isTouching;
  world.touchingCount += isTouching ? 1 : -1;
  const a = pair.colliderA;
  const b = pair.colliderB;
  if (!timing.reportsCollisions || ((a.isPart || b.isPart) && hasTouchingTwin(pair))) return;
  const kind = isTouching ? EventKind.CollisionStart : EventKind.CollisionEnd;
  if (a.serial < b.serial) raise(kind, a.handle, b.handle);
  else raise(kind, b.handle, a.handle);
}
