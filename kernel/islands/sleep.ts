import { Body, UNLISTED } from '../bodies/body';
import { isZero } from '../math/vector';
import { List } from '../memory/list';
import { workspace } from '../memory/workspace';
import { Pair } from '../narrowphase/pair';
import { deactivatePair } from '../narrowphase/pairs';
import { Joint } from '../solver/joint';
import { deactivateJoint } from '../solver/joints';
import { SLEEP_CHECK_PERIOD, SLEEP_DELAY } from '../tolerances';
import { timing, world } from '../world';

const island = workspace<List<Body>>();

export function removeFromAwake(body: Body): void {
  world.awakeBodies.swapRemove(body.awakeIndex).awakeIndex = body.awakeIndex;
  body.awakeIndex = UNLISTED;
}

/** Adds a neighbour to the trace. False if it keeps the island awake, or an earlier trace that failed has reached it. @inline */
function reach(body: Body, visit: u32): bool {
  if (body.isStatic || body.visit === visit) return true;
  if (body.visit !== 0 || body.restTime < SLEEP_DELAY) return false;
  body.visit = visit;
  island.push(body);
  return true;
}

/** Appends the island of `seed`, and tells whether all of it is at rest. It gives up at the first body that is not. */
function trace(seed: Body, visit: u32): bool {
  let next = island.length;
  if (!reach(seed, visit)) return false;
  for (; next < island.length; next++) {
    const body = island.get(next);
    for (let link = body.firstPair; link !== null; link = link.next) {
      const manifold = link.ownerAs<Pair>().firstManifold;
      // A conveyor is running, however slowly.
      if (manifold !== null && (!isZero(manifold.surfaceVelocity) || !reach(link.other, visit))) return false;
    }
    for (let link = body.firstJoint; link !== null; link = link.next) {
      const joint = link.ownerAs<Joint>();
      if (joint.isLive && (joint.isRestless || !reach(link.other, visit))) return false;
    }
  }
  return true;
}

function putToSleep(body: Body): void {
  removeFromAwake(body);
  body.halt();
  for (let link = body.firstPair; link !== null; link = link.next) {
    if (!link.other.isAwake) deactivatePair(link.ownerAs<Pair>());
  }
  for (let link = body.firstJoint; link !== null; link = link.next) deactivateJoint(link.ownerAs<Joint>());
}

/** Now and then, puts to sleep the islands in which every body has been at rest for long enough. */
export function sleepRestingIslands(): void {
  world.sleepClock += timing.step;
  if (!world.allowsSleep || world.sleepClock < SLEEP_CHECK_PERIOD) return;
  world.sleepClock = 0;
  for (let index = 0; index < world.awakeBodies.length; index++) {
    const start = island.length;
    if (!trace(world.awakeBodies.get(index), index + 1)) continue;
    for (let member = start; member < island.length; member++) world.dozedBodies.push(island.get(member));
  }
  for (let index = 0; index < island.length; index++) island.get(index).visit = 0;
  island.clear();
  for (let index = 0; index < world.dozedBodies.length; index++) putToSleep(world.dozedBodies.get(index));
}
