// The host writes a collider's plain fields itself, and then calls one of these.
import { invert, rotate } from '#math/rotation';
import { mayMeet } from '../broadphase/new-pairs';
import { markMoved } from '../broadphase/proxies';
import { wake } from '../islands/wake';
import { zero } from '../math/lanes';
import { isZero, normalizeOr } from '../math/vector';
import { vectorIn } from '../memory/exchange';
import { stateRegion } from '../memory/region';
import { Pair } from '../narrowphase/pair';
import { activatePair, needsHost } from '../narrowphase/pairs';
import { Shape } from '../shapes/shape';
import { world } from '../world';
import { detachCollider, endPairsOf } from './attachment';
import { Body } from './body';
import { Collider } from './collider';

/** Slots 0 and 1 hold its position and rotation on the body. It takes no part until it is attached. */
export function createCollider(body: Body, shape: Shape, handle: i32): Collider {
  const collider = stateRegion.create<Collider>();
  collider.body = body;
  collider.shape = shape;
  collider.handle = handle;
  collider.serial = world.nextSerial++;
  collider.localPosition = vectorIn(0);
  collider.localRotation = vectorIn(1);
  const next = body.firstCollider;
  if (next !== null) next.previous = collider;
  collider.next = next;
  body.firstCollider = collider;
  return collider;
}

export function destroyCollider(collider: Collider): void {
  detachCollider(collider);
  const next = collider.next;
  const previous = collider.previous;
  if (next !== null) next.previous = previous;
  if (previous !== null) previous.next = next;
  else collider.body.firstCollider = next;
  stateRegion.destroy<Collider>(collider);
}

/** Slots 0 and 1 hold its one-way direction and its surface velocity, in the body's space. Zero stands for none. */
export function setColliderDirections(collider: Collider): void {
  const toShape = invert(collider.localRotation);
  collider.isOneWay = !isZero(vectorIn(0));
  collider.oneWay = normalizeOr(rotate(toShape, vectorIn(0)), zero());
  collider.isConveyor = !isZero(vectorIn(1));
  collider.surfaceVelocity = rotate(toShape, vectorIn(1));
}

function isStillValid(pair: Pair): bool {
  return (
    mayMeet(pair.colliderA, pair.colliderB) && pair.isSensor === (pair.colliderA.isSensor || pair.colliderB.isSensor)
  );
}

/** Follows a change of material, layers or hooks. Pairs that may go on do so, with no end and no new start. */
export function refreshCollider(collider: Collider): void {
  if (collider.slot === 0) return;
  endPairsOf(collider, isStillValid);
  markMoved(collider);
  for (let link = collider.body.firstPair; link !== null; link = link.next) {
    const pair = link.ownerAs<Pair>();
    if (!pair.involves(collider)) continue;
    pair.needsHost = needsHost(pair.colliderA, pair.colliderB);
    pair.isPassing = pair.isPassing && (pair.colliderA.isOneWay || pair.colliderB.isOneWay);
    if (pair.firstManifold !== null) {
      wake(pair.bodyA);
      wake(pair.bodyB);
    }
    activatePair(pair);
    pair.expire();
  }
}
