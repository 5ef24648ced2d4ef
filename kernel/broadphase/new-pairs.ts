// Colliders whose bounds have changed search the trees for pairs. Sleepers and still colliders cost nothing.
import { Body } from '../bodies/body';
import { Collider } from '../bodies/collider';
import { List } from '../memory/list';
import { collect, outbox, post, Topic } from '../memory/outbox';
import { workspace } from '../memory/workspace';
import { createPair, pairName } from '../narrowphase/pairs';
import { Joint } from '../solver/joint';
import { demandRoomForPairs, mayFindMore } from '../state/room';
import { world } from '../world';
import { rebuild, refit } from './tree-edits';

/** Steps between rebuilds of the worn part of a tree. In between, its boxes only follow their leaves. */
const REBUILD_PERIOD: i32 = 12;

const neighbors = workspace<List<Collider>>();

function isKeptApartByJoint(a: Body, b: Body): bool {
  const near = a.isDynamic ? a : b;
  const far = a.isDynamic ? b : a;
  for (let link = near.firstJoint; link !== null; link = link.next) {
    const joint = link.ownerAs<Joint>();
    if (link.other === far && joint.isEnabled && !joint.collidesConnected) return true;
  }
  return false;
}

/** @inline */
export function mayMeet(a: Collider, b: Collider): bool {
  if (a.body === b.body || (a.memberships & b.filters) === 0 || (b.memberships & a.filters) === 0) return false;
  if (!a.body.isDynamic && !b.body.isDynamic && !a.isSensor && !b.isSensor) return false;
  return a.body.firstJoint === null || b.body.firstJoint === null || !isKeptApartByJoint(a.body, b.body);
}

/** Makes both trees fit for a search. */
export function refitTrees(): void {
  refit(world.staticTree);
  refit(world.movingTree);
}

export function maintainTrees(): void {
  if (++world.stepsSinceRebuild >= REBUILD_PERIOD) {
    world.stepsSinceRebuild = 0;
    rebuild(world.movingTree);
    rebuild(world.staticTree);
  }
  refitTrees();
}

export function findPairs(start: i32, end: i32): void {
  for (let index = start; index < end; index++) {
    const collider = world.movedColliders.get(index);
    neighbors.clear();
    world.movingTree.search<Collider>(collider.bounds, neighbors);
    if (!collider.body.isStatic) world.staticTree.search<Collider>(collider.bounds, neighbors);
    if (!mayFindMore(outbox<u64>(Topic.NewPairs), neighbors.length)) return;
    for (let found = 0; found < neighbors.length; found++) {
      const other = neighbors.get(found);
      const name = pairName(collider, other);
      if (world.pairKeys.has(name)) continue;
      // When both have moved, both find the pair, and the later one reports it.
      if ((other.hasMoved && other.serial >= collider.serial) || !mayMeet(collider, other)) continue;
      post<u64>(Topic.NewPairs, name);
    }
  }
}

export function createFoundPairs(): void {
  demandRoomForPairs();
  const names = collect<u64>(Topic.NewPairs);
  for (let index = 0; index < names.length; index++) {
    const name = names.get(index);
    createPair(changetype<Collider>(<u32>(name >> 32)), changetype<Collider>(<u32>name));
  }
  names.clear();
  for (let index = 0; index < world.movedColliders.length; index++) world.movedColliders.get(index).hasMoved = false;
  world.movedColliders.clear();
}
