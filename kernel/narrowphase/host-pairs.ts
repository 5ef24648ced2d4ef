// Pairs with a hook or a user's shape. The stepping thread collides them, in a fixed order, after the others.

import { compose, invert } from '#math/rotation';
import { collideInHost, filterPair, HostAnswer, modifyContacts } from '../host';
import { numberIn, putNumber, putVector, vectorIn } from '../memory/exchange';
import { collect, Topic } from '../memory/outbox';
import { sortByKey } from '../memory/sort';
import { ShapeKind } from '../shapes/shape';
import { world } from '../world';
import { clipAtHostContact } from './convex';
import { Pair } from './pair';
import { collision } from './patch';
import { beginCollision, collidePair, finishCollision, pose, postChange } from './refresh';

function collideUserShapes(pair: Pair): void {
  const a = pair.colliderA;
  const b = pair.colliderB;
  putVector(0, pose.origin);
  putVector(1, compose(invert(compose(a.body.rotation, a.localRotation)), compose(b.body.rotation, b.localRotation)));
  putNumber(2, collision.margin);
  const answer = collideInHost(changetype<usize>(a), changetype<usize>(b));
  if (answer === HostAnswer.Contact) clipAtHostContact(a.shape, b.shape, pose, vectorIn(0), vectorIn(1), numberIn(2));
  else if (answer === HostAnswer.Declined && a.shape.kind !== ShapeKind.User) collidePair(pair);
  else collision.clearance = collision.margin;
}

function collideHostPair(pair: Pair): void {
  const a = pair.colliderA;
  const b = pair.colliderB;
  const isHooked = a.isHooked || b.isHooked;
  const isAllowed = !isHooked || filterPair(changetype<usize>(a), changetype<usize>(b));
  const offset = beginCollision(pair);
  if (isAllowed && (a.shape.isUsers || b.shape.isUsers)) collideUserShapes(pair);
  else if (isAllowed) collidePair(pair);
  if (!a.isOneWay && !b.isOneWay) pair.isPassing = false;
  finishCollision(pair, offset);
  if (!isAllowed) pair.isPassing = true;
  if (!isHooked) return;
  // A hook may answer differently in every step.
  world.activePairs.at(pair.activeIndex).slack = 0;
  if (collision.count === 0 || pair.isSensor || modifyContacts(changetype<usize>(pair))) return;
  for (let manifold = pair.firstManifold; manifold !== null; manifold = manifold.next) manifold.count = 0;
  pair.isPassing = true;
  postChange(pair);
}

export function collideHostPairs(): void {
  const pairs = collect<Pair>(Topic.HostPairs);
  sortByKey<Pair>(pairs);
  for (let index = 0; index < pairs.length; index++) collideHostPair(pairs.get(index));
  pairs.clear();
}
