// Deals the active constraints into bundles of four, colour by colour.
import { MAX_POINTS } from '#narrowphase/reduce';
import { SCRATCH } from '../memory/addresses';
import { Buffer, List, Records } from '../memory/list';
import { sortByKey } from '../memory/sort';
import { workspace } from '../memory/workspace';
import { Manifold } from '../narrowphase/manifold';
import { demandRoomToSolve } from '../state/room';
import { world } from '../world';
import { COLOR_COUNT, OVERFLOW_COLOR } from './colors';
import { contactBundleBytes } from './contact-bundle';
import { Joint } from './joint';
import { jointBundleBytes } from './joint-bundle';

/** One bundle to be built and solved. */
@unmanaged
export class Task {
  /** From the start of `bundleMemory`. */
  offset!: usize;
  /** The first of its constraints, in `orderedManifolds` or in the world's active joints. */
  first!: i32;
  lanes!: u8;
  /** The most points of its manifolds, or 0 for a bundle of joints. */
  points!: u8;
  canBounce!: bool;
  /** Its joints have no rows but their pivots. */
  isPivots!: bool;
}

export const tasks = changetype<Records<Task>>(SCRATCH + 512);
/** Where the tasks of each colour in use end. Those after the last colour's share bodies, and run one by one. */
export const colorEnds = changetype<List<i32>>(SCRATCH + 528);
export const orderedManifolds = changetype<List<Manifold>>(SCRATCH + 544);
export const bundleMemory = changetype<Buffer>(SCRATCH + 560);
/** For each task, how fast its points approach. It is written only for those that can bounce. */
export const approaches = changetype<Buffer>(SCRATCH + 576);

const BUCKET_COUNT: i32 = 4 * COLOR_COUNT;
/** Where each bucket of `orderedManifolds` ends. */
const bucketEnds = workspace<List<i32>>();
const overflow = workspace<List<Manifold>>();
let bytesDealt: usize = 0;

/** A counting sort by colour, and within a colour by the number of points. */
function orderManifolds(): void {
  const count = world.activeManifolds.length;
  orderedManifolds.resize(count);
  bucketEnds.resize(BUCKET_COUNT);
  memory.fill(bucketEnds.data, 0, <usize>BUCKET_COUNT * 4);
  for (let index = 0; index < count; index++) {
    const bucket = <i32>world.manifoldBuckets.get(index);
    bucketEnds.set(bucket, bucketEnds.get(bucket) + 1);
  }
  for (let bucket = 0, start = 0; bucket < BUCKET_COUNT; bucket++) {
    const size = bucketEnds.get(bucket);
    bucketEnds.set(bucket, start);
    start += size;
  }
  for (let index = 0; index < count; index++) {
    const bucket = <i32>world.manifoldBuckets.get(index);
    orderedManifolds.set(bucketEnds.get(bucket), world.activeManifolds.get(index));
    bucketEnds.set(bucket, bucketEnds.get(bucket) + 1);
  }
}

/** The overflow is the one colour in which order matters. */
function orderOverflow(start: i32): void {
  overflow.clear();
  for (let index = start; index < orderedManifolds.length; index++) {
    // The sort is stable, so the first manifold of each pair brings in the others in their own order.
    const manifold = orderedManifolds.get(index);
    let first = manifold.pair.firstManifold;
    while (first !== null && first.color !== OVERFLOW_COLOR) first = first.next;
    if (first !== manifold) continue;
    for (; first !== null; first = first.next) if (first.color === OVERFLOW_COLOR) overflow.push(first);
  }
  sortByKey<Manifold>(overflow);
  orderedManifolds.length = start;
  orderedManifolds.absorb(overflow);
}

function orderJoints(): void {
  if (world.jointsAreSorted) return;
  sortByKey<Joint>(world.activeJoints);
  for (let index = 0; index < world.activeJoints.length; index++) world.activeJoints.get(index).activeIndex = index;
  world.jointsAreSorted = true;
}

/** @inline */
function addTask(first: i32, lanes: i32, points: i32, bytes: usize): void {
  const task = tasks.append();
  task.offset = bytesDealt;
  task.first = first;
  task.lanes = <u8>lanes;
  task.points = <u8>points;
  task.canBounce = task.isPivots = false;
  bytesDealt += bytes;
}

/** Bundles the joints of a colour from `start` on, and returns where they end. */
function dealJoints(color: i32, start: i32, width: i32): i32 {
  const joints = world.activeJoints;
  let next = start;
  while (next < joints.length && joints.get(next).color === color) {
    const first = joints.get(next);
    // They are sorted, so if the last lane matches, so do those between.
    let lanes = min(width, joints.length - next);
    while (joints.get(next + lanes - 1).key >> 32 !== first.key >> 32) lanes--;
    addTask(next, lanes, 0, jointBundleBytes(first.rowCount, first.lockCount));
    next += lanes;
  }
  return next;
}

function dealManifolds(color: i32, start: i32, end: i32): void {
  let bucket = 4 * color;
  for (let next = start; next < end; next += 4) {
    while (next >= bucketEnds.get(bucket)) bucket++;
    const points = MAX_POINTS - (bucket & 3);
    addTask(next, min(4, end - next), points, contactBundleBytes(points));
  }
}

export function schedule(): void {
  orderManifolds();
  orderJoints();
  tasks.clear();
  colorEnds.clear();
  bytesDealt = 0;
  let joint = 0;
  let manifold = 0;
  for (let color = 0; color < <i32>OVERFLOW_COLOR; color++) {
    const before = tasks.length;
    const end = bucketEnds.get(4 * color + 3);
    if (joint < world.activeJoints.length) joint = dealJoints(color, joint, 4);
    if (end > manifold) dealManifolds(color, manifold, end);
    manifold = end;
    if (tasks.length > before) colorEnds.push(tasks.length);
  }
  dealJoints(OVERFLOW_COLOR, joint, 1);
  if (manifold < orderedManifolds.length) orderOverflow(manifold);
  for (; manifold < orderedManifolds.length; manifold++) {
    const points = orderedManifolds.get(manifold).count;
    addTask(manifold, 1, points, contactBundleBytes(points));
  }
  if (bytesDealt > bundleMemory.capacity) demandRoomToSolve(bytesDealt);
  bundleMemory.reserveBytes(bytesDealt, 0);
  approaches.reserveBytes(<usize>tasks.length * 64, 0);
}
