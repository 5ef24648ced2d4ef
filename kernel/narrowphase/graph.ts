// What the host's contact graph reads and edits.
import { Body } from '../bodies/body';
import { Collider } from '../bodies/collider';
import { add } from '../math/lanes';
import { withW, wOf } from '../math/vector';
import { numberIn, positionIn, putNumber, putVector, vectorIn } from '../memory/exchange';
import { List } from '../memory/list';
import { sortByKey } from '../memory/sort';
import { workspace } from '../memory/workspace';
import { world } from '../world';
import { Manifold } from './manifold';
import { Pair } from './pair';
import { createPair, deactivatePair, linksBetween, pairName } from './pairs';

/** The pairs that the last listing found, in a fixed order. */
export const listedPairs = workspace<List<Pair>>();

/** Lists the pairs between the parts of two of the host's colliders. A handle of -1 for B stands for any. */
export function listPairs(bodyA: Body, handleA: i32, bodyB: Body, handleB: i32): i32 {
  listedPairs.clear();
  for (let link = handleB < 0 ? bodyA.firstPair : linksBetween(bodyA, bodyB); link !== null; link = link.next) {
    const pair = link.ownerAs<Pair>();
    const first = pair.colliderA.handle;
    const second = pair.colliderB.handle;
    const other = first === handleA ? second : first;
    if ((first === handleA || second === handleA) && (handleB < 0 || other === handleB)) listedPairs.push(pair);
  }
  sortByKey<Pair>(listedPairs);
  return listedPairs.length;
}

/** Gives two colliders of different bodies a pair, whatever their bounds and layers say. */
export function ensurePair(a: Collider, b: Collider): void {
  if (world.pairKeys.has(pairName(a, b))) return;
  const pair = createPair(a, b);
  // Colliding it would wake them.
  if (!a.body.isAwake && !b.body.isAwake) deactivatePair(pair);
}

/** Puts a manifold's normal, friction, restitution and surface velocity in slots 0 to 3. */
export function readManifold(manifold: Manifold): void {
  putVector(0, withW(manifold.normal, 0));
  putNumber(1, wOf(manifold.normal));
  putNumber(2, wOf(manifold.offset));
  putVector(3, manifold.surfaceVelocity);
}

/** Takes the same four slots. */
export function writeManifold(manifold: Manifold): void {
  manifold.normal = withW(vectorIn(0), numberIn(1));
  manifold.offset = withW(manifold.offset, numberIn(2));
  manifold.surfaceVelocity = vectorIn(3);
}

/** Puts a point's place in the world, its gap, and its impulse over the last step in slots 0 to 2. */
export function readManifoldPoint(manifold: Manifold, index: i32): void {
  positionIn(0).copy(manifold.bodyB.position);
  positionIn(0).translate(add(manifold.bodyB.centerOffset, manifold.point(index)));
  putNumber(1, wOf(manifold.point(index)));
  putNumber(2, load<f32>(changetype<usize>(manifold) + <usize>index * 4, offsetof<Manifold>('totals')));
}
