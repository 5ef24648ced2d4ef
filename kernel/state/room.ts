// A step cannot be undone half way. So before it changes anything it makes sure of all the memory that it could need,
// and otherwise gives up with the world as it was. Memory that is reserved but never touched costs only addresses.
import { Collider } from '../bodies/collider';
import { outOfMemory } from '../host';
import { List } from '../memory/list';
import { collect, countPosted, discardPosted, Topic } from '../memory/outbox';
import { reserve } from '../memory/region';
import { Manifold, manifoldTail } from '../narrowphase/manifold';
import { Pair } from '../narrowphase/pair';
import { MAX_PATCHES } from '../narrowphase/patch';
import { ShapeKind } from '../shapes/shape';
import { timing, world } from '../world';

export const MAX_PAIRS: i32 = 2000000;

// Bounds on how far the lists of a step or of a removal can grow, all doubling at once.
const BASE_BYTES: u64 = 1 << 20;
const PAIR_LIST_BYTES: u64 = 384;
const OTHER_LIST_BYTES: u64 = 256;

/** The host's count of bodies, parts of colliders and joints. */
let things: i32 = 0;
let hasTooManyPairs = false;

function listBytes(pairs: i32): u64 {
  return BASE_BYTES + PAIR_LIST_BYTES * <u64>pairs + OTHER_LIST_BYTES * <u64>things;
}

/** @inline */
function hasRoom(bytes: u64): bool {
  return bytes < <u64>i32.MAX_VALUE && reserve(<usize>bytes);
}

export function countThings(count: i32): void {
  things = count;
}

/** What adds to the world leaves twice the room for lists, so that a full world can still step and be emptied. */
export function hasRoomToAdd(bytes: usize): bool {
  return hasRoom(<u64>bytes + 2 * listBytes(world.pairKeys.count));
}

/** Only a mesh gives a pair more than one manifold. @inline */
export function hasMesh(a: Collider, b: Collider): bool {
  return a.shape.kind === ShapeKind.Mesh || b.shape.kind === ShapeKind.Mesh;
}

/** Whether a thread may add `count` to the new pairs that it has found. If not, the step will give up. @inline */
export function mayFindMore(names: List<u64>, count: i32): bool {
  const bytes = <usize>(names.length + count) * 8;
  if (bytes <= names.capacity) return true;
  if (names.length <= MAX_PAIRS && hasRoom(4 * <u64>bytes + listBytes(world.pairKeys.count))) return true;
  timing.hasMissedPairs = true;
  return false;
}

/** Comes between finding the new pairs and making them. */
export function demandRoomForPairs(): void {
  const found = countPosted(Topic.NewPairs);
  const pairs = <i32>world.pairKeys.count + found;
  hasTooManyPairs = pairs > MAX_PAIRS;
  let bytes = listBytes(pairs) + <u64>found * offsetof<Pair>();
  if (!timing.hasMissedPairs && !hasTooManyPairs && hasRoom(bytes)) {
    const names = collect<u64>(Topic.NewPairs);
    let meshPairs = world.meshPairCount;
    for (let index = 0; index < found; index++) {
      const name = names.get(index);
      meshPairs += i32(hasMesh(changetype<Collider>(<u32>(name >> 32)), changetype<Collider>(<u32>name)));
    }
    const manifolds = world.activePairs.length + found + (MAX_PATCHES - 1) * meshPairs - world.activeManifolds.length;
    bytes += <u64>max(manifolds, 0) * (offsetof<Manifold>() + manifoldTail());
    if (hasRoom(bytes)) return;
  }
  discardPosted(Topic.NewPairs);
  timing.hasMissedPairs = false;
  outOfMemory();
}

/** Comes before the solver's memory grows to `bytes`. Contacts are up to date by then, and no body has moved. */
export function demandRoomToSolve(bytes: usize): void {
  if (!hasRoom(3 * <u64>bytes + listBytes(world.pairKeys.count))) outOfMemory();
}

/** Why the last step gave up. */
export function hadTooManyPairs(): bool {
  return hasTooManyPairs;
}
