// The padded bounds that stand for colliders in the world's two trees.
import { Body } from '../bodies/body';
import { Collider } from '../bodies/collider';
import { Bounds } from '../math/bounds';
import { lesser, negate, scale, splat, sub } from '../math/lanes';
import { clampLength, greatestComponent, xOf } from '../math/vector';
import { collect, post, Topic } from '../memory/outbox';
import { registers } from '../memory/workspace';
import { Pair } from '../narrowphase/pair';
import { looksAhead } from '../narrowphase/refresh';
import { BOUNDS_LOOKAHEAD, BOUNDS_LOOSENESS, BOUNDS_MARGIN, SPECULATIVE_DISTANCE } from '../tolerances';
import { inUnits, timing, world } from '../world';
import { laneOfSlot, nodeOfSlot } from './node';
import { Tree } from './tree';
import { insertLeaf, markChanged, removeLeaf } from './tree-edits';

const tight = registers<Bounds>();
const padded = registers<Bounds>();

/** @inline */
function treeOf(body: Body): Tree {
  return body.isStatic ? world.staticTree : world.movingTree;
}

/** Two of these overlap before their colliders come within the speculative distance. @inline */
function measureTight(collider: Collider): void {
  const body = collider.body;
  collider.measure(inUnits(SPECULATIVE_DISTANCE) / 2, tight);
  if (looksAhead(collider)) tight.stretch(scale(body.velocity, timing.step));
  // Bullets must find another bullet, or a paddle, anywhere on its path.
  if (body.isBullet || !body.isDynamic) tight.stretch(negate(body.shift));
}

/** @inline */
function padBounds(collider: Collider, out: Bounds): void {
  const size = collider.shape.outerRadius;
  out.copy(tight);
  if (collider.body.isStatic) return;
  out.pad(splat(lesser(inUnits(BOUNDS_MARGIN), 0.25 * size)));
  out.stretch(clampLength(scale(collider.body.shift, BOUNDS_LOOKAHEAD), 2 * size));
}

/** It looks for new pairs at the start of the next step. @inline */
export function markMoved(collider: Collider): void {
  if (collider.hasMoved) return;
  collider.hasMoved = true;
  world.movedColliders.push(collider);
}

export function addProxy(collider: Collider): void {
  measureTight(collider);
  padBounds(collider, collider.bounds);
  insertLeaf(treeOf(collider.body), changetype<usize>(collider), collider.bounds);
  markMoved(collider);
}

export function removeProxy(collider: Collider): void {
  removeLeaf(treeOf(collider.body), collider.slot);
  collider.slot = 0;
  if (collider.hasMoved) world.movedColliders.remove(collider);
  collider.hasMoved = false;
}

/** Gives a collider new bounds if it has left its old ones, or they are too wide. Any thread may call this; `commitProxies` must follow. @inline */
export function followCollider(collider: Collider): void {
  measureTight(collider);
  padBounds(collider, padded);
  // A body that has slowed down or turned would otherwise keep all the neighbours that it once had.
  const isLoose =
    xOf(greatestComponent(sub(collider.bounds.extent, padded.extent))) > BOUNDS_LOOSENESS * collider.shape.outerRadius;
  if (!isLoose && collider.bounds.contains(tight)) return;
  if (isLoose) post<Collider>(Topic.ShrunkColliders, collider);
  collider.bounds.copy(padded);
  nodeOfSlot(collider.slot).setBounds(laneOfSlot(collider.slot), collider.bounds.lower, collider.bounds.upper);
  post<Collider>(Topic.EscapedColliders, collider);
}

export function commitProxies(): void {
  const escaped = collect<Collider>(Topic.EscapedColliders);
  for (let index = 0; index < escaped.length; index++) {
    markChanged(escaped.get(index).slot);
    markMoved(escaped.get(index));
  }
  escaped.clear();
  const shrunk = collect<Collider>(Topic.ShrunkColliders);
  for (let index = 0; index < shrunk.length; index++) {
    for (let link = shrunk.get(index).body.firstPair; link !== null; link = link.next) {
      const pair = link.ownerAs<Pair>();
      if (!pair.colliderA.bounds.overlaps(pair.colliderB.bounds)) pair.expire();
    }
  }
  shrunk.clear();
}
