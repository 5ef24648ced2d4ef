// An island is whatever contacts and joints connect, static bodies aside. None is stored: waking and falling asleep
// both trace it through the bodies' own lists.
import { Body } from '../bodies/body';
import { Pair } from '../narrowphase/pair';
import { activateManifold, activatePair } from '../narrowphase/pairs';
import { Joint } from '../solver/joint';
import { activateJoint } from '../solver/joints';
import { world } from '../world';

/** @inline */
function rouse(body: Body): void {
  if (body.isAwake || body.isStatic || !body.isEnabled) return;
  body.restTime = 0;
  body.awakeIndex = world.awakeBodies.length;
  world.awakeBodies.push(body);
}

/** Wakes a body and its island. If it is awake already, its time at rest starts again. */
export function wake(body: Body): void {
  body.restTime = 0;
  // The newly woken end of the list serves as the queue.
  let next = world.awakeBodies.length;
  for (rouse(body); next < world.awakeBodies.length; next++) {
    const member = world.awakeBodies.get(next);
    for (let link = member.firstPair; link !== null; link = link.next) {
      const pair = link.ownerAs<Pair>();
      activatePair(pair);
      for (let manifold = pair.firstManifold; manifold !== null; manifold = manifold.next) {
        activateManifold(manifold);
        rouse(link.other);
      }
    }
    for (let link = member.firstJoint; link !== null; link = link.next) {
      if (!link.ownerAs<Joint>().isLive) continue;
      activateJoint(link.ownerAs<Joint>());
      rouse(link.other);
    }
  }
}

/** Wakes a body and all that rests on it or hangs from it, even if it is static itself. */
export function wakeAround(body: Body): void {
  wake(body);
  for (let link = body.firstPair; link !== null; link = link.next) {
    if (link.ownerAs<Pair>().firstManifold !== null) wake(link.other);
  }
  for (let link = body.firstJoint; link !== null; link = link.next) {
    if (link.ownerAs<Joint>().isLive) wake(link.other);
  }
}
