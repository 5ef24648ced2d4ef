// A parallel stage changes nothing that is shared. It posts records to lists of its own thread, and the stepping
// thread collects them afterwards.
import { SCRATCH } from './addresses';
import { Buffer, List } from './list';
import { threadIndex } from './workspace';

export const MAX_THREADS: i32 = 16;

export enum Topic {
  NewPairs,
  /** Pairs that have parted, or have gained or lost a manifold. */
  ChangedPairs,
  /** Pairs that need the host. */
  HostPairs,
  /** Pairs whose manifolds may be catching on a seam. */
  SeamPairs,
  PressedPairs,
  StrainedJoints,
  EscapedColliders,
  ShrunkColliders,
  FastBodies,
  SpoiledBodies,
  Count,
}

const OUTBOXES: usize = SCRATCH + 1024;

/** @inline */
function listOf<T>(thread: i32, topic: Topic): List<T> {
  return changetype<List<T>>(OUTBOXES + <usize>(thread * Topic.Count + topic) * offsetof<Buffer>());
}

/** @inline */
export function post<T>(topic: Topic, record: T): void {
  listOf<T>(threadIndex, topic).push(record);
}

/** This thread's list. @inline */
export function outbox<T>(topic: Topic): List<T> {
  return listOf<T>(threadIndex, topic);
}

export function countPosted(topic: Topic): i32 {
  let count = 0;
  for (let thread = 0; thread < MAX_THREADS; thread++) count += listOf<u8>(thread, topic).length;
  return count;
}

export function discardPosted(topic: Topic): void {
  for (let thread = 0; thread < MAX_THREADS; thread++) listOf<u8>(thread, topic).clear();
}

/** All that was posted, in no particular order. The caller clears the list. */
export function collect<T>(topic: Topic): List<T> {
  const all = listOf<T>(0, topic);
  for (let thread = 1; thread < MAX_THREADS; thread++) {
    if (listOf<T>(thread, topic).length > 0) all.absorb(listOf<T>(thread, topic));
  }
  return all;
}
