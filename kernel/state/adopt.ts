// Gives a world that has just been built from a file its history: who sleeps, the pairs, the manifolds and the colours.
// The file may say anything, so each call checks what it is told, and whatever links records is made the usual way.
import { MAX_POINTS } from '#narrowphase/reduce';
import { Body } from '../bodies/body';
import { Collider } from '../bodies/collider';
import { laneOfSlot, nodeOfSlot } from '../broadphase/node';
import { markMoved } from '../broadphase/proxies';
import { markChanged } from '../broadphase/tree-edits';
import { removeFromAwake } from '../islands/sleep';
import { Bounds } from '../math/bounds';
import { sortByKey } from '../memory/sort';
import { workspace } from '../memory/workspace';
import { listedPairs } from '../narrowphase/graph';
import { Manifold } from '../narrowphase/manifold';
import { Pair } from '../narrowphase/pair';
import { appendManifold, createPair, deactivatePair, pairName } from '../narrowphase/pairs';
import { MAX_PATCHES } from '../narrowphase/patch';
import { claimColor, OVERFLOW_COLOR } from '../solver/colors';
import { Joint } from '../solver/joint';
import { deactivateJoint } from '../solver/joints';
import { world } from '../world';

const measured = workspace<Bounds>();

/** Lists the pairs in which a body is A. Over all bodies, that is each pair once, in a fixed order. */
export function listOwnPairs(body: Body): i32 {
  listedPairs.clear();
  for (let link = body.firstPair; link !== null; link = link.next) {
    if (link.ownerAs<Pair>().bodyA === body) listedPairs.push(link.ownerAs<Pair>());
  }
  sortByKey<Pair>(listedPairs);
  return listedPairs.length;
}

export function cacheOf(manifold: Manifold): usize {
  return manifold.cache;
}

/** Puts a world with no pairs to sleep, and takes back its joints' colours. */
export function beginAdoption(): void {
  while (world.awakeBodies.length > 0) {
    const body = world.awakeBodies.get(0);
    removeFromAwake(body);
    body.colors = 0;
  }
  while (world.activeJoints.length > 0) deactivateJoint(world.activeJoints.get(0));
  while (world.movedColliders.length > 0) world.movedColliders.pop().hasMoved = false;
}

/** Follows the host's writing of a collider's padded bounds, which are widened if they do not hold it. */
export function adoptBounds(collider: Collider, hasMoved: bool): void {
  if (collider.slot === 0) return;
  collider.measure(0, measured);
  if (!collider.bounds.contains(measured)) collider.bounds.include(measured.lower, measured.upper);
  nodeOfSlot(collider.slot).setBounds(laneOfSlot(collider.slot), collider.bounds.lower, collider.bounds.upper);
  markChanged(collider.slot);
  if (hasMoved) markMoved(collider);
}

function adoptColor(color: u32, a: Body, b: Body): bool {
  if (color > OVERFLOW_COLOR || (((a.colors | b.colors) >> color) & 1) !== 0) return false;
  claimColor(<u8>color, a, b);
  return true;
}

/** False if the colour is taken. */
export function adoptJoint(joint: Joint, color: u32): bool {
  joint.color = <u8>color;
  return !joint.isLive || adoptColor(color, joint.bodyA, joint.bodyB);
}

/** The pair starts inactive. Null if the two can have none. */
export function adoptPair(a: Collider, b: Collider, isTouching: bool): Pair | null {
  if (a.body === b.body || a.slot === 0 || b.slot === 0 || (a.body.isStatic && b.body.isStatic)) return null;
  if (world.pairKeys.has(pairName(a, b))) return null;
  const pair = createPair(a, b);
  deactivatePair(pair);
  pair.isTouching = isTouching;
  if (isTouching) world.touchingCount++;
  return pair;
}

/** `place` is how many the pair has so far. Null if it can have no such manifold. */
export function adoptManifold(pair: Pair, place: i32, color: u32, count: i32): Manifold | null {
  if (pair.isSensor || place >= MAX_PATCHES || count < 1 || count > MAX_POINTS) return null;
  if (!adoptColor(color, pair.bodyA, pair.bodyB)) return null;
  const manifold = appendManifold(pair);
  manifold.color = <u8>color;
  manifold.count = count;
  return manifold;
}
