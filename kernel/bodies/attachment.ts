// Taking bodies and colliders into the simulation and out of it. Most edits are one after the other.
import { addProxy, markMoved, removeProxy } from '../broadphase/proxies';
import { removeFromAwake } from '../islands/sleep';
import { wake } from '../islands/wake';
import { List } from '../memory/list';
import { sortByKey } from '../memory/sort';
import { workspace } from '../memory/workspace';
import { Pair } from '../narrowphase/pair';
import { destroyPair, linksBetween, setTouching } from '../narrowphase/pairs';
import { Joint } from '../solver/joint';
import { startJoint, stopJoint } from '../solver/joints';
import { world } from '../world';
import { Body } from './body';
import { Collider } from './collider';

const doomed = workspace<List<Pair>>();

/** Ends the pairs in `doomed`, in a fixed order, and wakes what rested on them. */
function endPairs(): void {
  sortByKey<Pair>(doomed);
  for (let index = 0; index < doomed.length; index++) {
    const pair = doomed.get(index);
    if (pair.firstManifold !== null) {
      wake(pair.bodyA);
      wake(pair.bodyB);
    }
    setTouching(pair, false);
    destroyPair(pair);
  }
  doomed.clear();
}

/** Ends the pairs of one collider for which `keeps` is false. */
export function endPairsOf(collider: Collider, keeps: (pair: Pair) => bool): void {
  for (let link = collider.body.firstPair; link !== null; link = link.next) {
    const pair = link.ownerAs<Pair>();
    if (pair.involves(collider) && !keeps(pair)) doomed.push(pair);
  }
  endPairs();
}

/** Ends the pairs between two bodies. The next step finds again those that are still allowed. */
export function forgetPairs(a: Body, b: Body): void {
  for (let link = linksBetween(a, b); link !== null; link = link.next) {
    const pair = link.ownerAs<Pair>();
    if ((pair.bodyA === a && pair.bodyB === b) || (pair.bodyA === b && pair.bodyB === a)) doomed.push(pair);
  }
  endPairs();
  for (let collider = (a.isDynamic ? a : b).firstCollider; collider !== null; collider = collider.next) {
    if (collider.slot !== 0) markMoved(collider);
  }
}

export function attachCollider(collider: Collider): void {
  collider.place(collider.body.rotation, collider);
  if (collider.body.isEnabled && collider.slot === 0) addProxy(collider);
}

export function detachCollider(collider: Collider): void {
  if (collider.slot === 0) return;
  endPairsOf(collider, (_pair: Pair): bool => false);
  removeProxy(collider);
}

export function attachBody(body: Body): void {
  body.isEnabled = true;
  for (let collider = body.firstCollider; collider !== null; collider = collider.next) attachCollider(collider);
  wake(body);
  // The list of joints is in reverse order of creation, whatever else has happened, so the colours are too.
  for (let link = body.firstJoint; link !== null; link = link.next) startJoint(link.ownerAs<Joint>());
}

export function detachBody(body: Body): void {
  if (!body.isEnabled) return;
  for (let link = body.firstJoint; link !== null; link = link.next) stopJoint(link.ownerAs<Joint>());
  for (let link = body.firstPair; link !== null; link = link.next) doomed.push(link.ownerAs<Pair>());
  endPairs();
  for (let collider = body.firstCollider; collider !== null; collider = collider.next) {
    if (collider.slot !== 0) removeProxy(collider);
  }
  if (body.isAwake) removeFromAwake(body);
  world.dozedBodies.remove(body);
  body.isEnabled = false;
  body.forgetMotion();
}

/** Drops all that the solver remembers of a body. */
export function restartBody(body: Body): void {
  detachBody(body);
  attachBody(body);
}
