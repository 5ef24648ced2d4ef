// Bodies spawned in one place all overlap each other. Their contacts contradict one another, so the solver builds up
// impulses that it cannot take back, and there are far too many of them. These rules let such a heap ooze apart.
import { Body } from '../bodies/body';
import { sub } from '../math/lanes';
import { clampLength, length, lengthSquared } from '../math/vector';
import { Manifold } from '../narrowphase/manifold';
import { Pair } from '../narrowphase/pair';
import { MAX_PUSH_OUT } from '../tolerances';
import { inUnits } from '../world';

/** A new, deep overlap is a sign of a heap if either body has this many contacts. */
const HEAP_CONTACTS: u64 = 4;
/** With this many contacts, a body takes on no more deep ones. */
const BUSY_CONTACTS: u64 = 16;
/** A body counts as in a heap for this many steps after the last sign, unless it comes clear sooner. */
const HEAP_STEPS: u8 = 120;

/** An overlap that counts as deep. A thin body sinks in by more than its thickness in any pile. @inline */
function depthOf(body: Body): f32 {
  return max<f32>(body.thickness, 0.1 * body.radius);
}

/** Looks at a manifold that has just got its colour. Bodies that have met at speed are no heap. @inline */
export function noticeHeap(manifold: Manifold): void {
  const a = manifold.bodyA;
  const b = manifold.bodyB;
  if (!a.isDynamic || !b.isDynamic) return;
  // A body that has come clear would be batted away by those that are still being pushed out.
  a.heapSteps = b.heapSteps = max(a.heapSteps, b.heapSteps);
  if (max(popcnt(a.colors), popcnt(b.colors)) < HEAP_CONTACTS) return;
  if (manifold.leastGap() > -min(depthOf(a), depthOf(b))) return;
  if (length(sub(a.velocity, b.velocity)) < inUnits(MAX_PUSH_OUT)) a.heapSteps = b.heapSteps = HEAP_STEPS;
}

function touchesAny(body: Body): bool {
  for (let link = body.firstPair; link !== null; link = link.next) {
    if (link.ownerAs<Pair>().firstManifold !== null) return true;
  }
  return false;
}

/** The contacts of a heap move a body, but leave it no faster than overlap is undone. */
export function calmHeap(body: Body): void {
  const limit = max(body.heapSpeed, inUnits(MAX_PUSH_OUT));
  body.velocity = clampLength(body.velocity, limit);
  body.spin = clampLength(body.spin, limit / body.radius);
  body.heapSteps = touchesAny(body) ? body.heapSteps - 1 : 0;
}

/** Whether a pair deep in a heap can go without being collided in this step. @inline */
export function waitsInHeap(pair: Pair): bool {
  const a = pair.bodyA;
  const b = pair.bodyB;
  if (pair.firstManifold !== null || min(popcnt(a.colors), popcnt(b.colors)) < BUSY_CONTACTS) return false;
  if (pair.isSensor || (a.heapSteps === 0 && b.heapSteps === 0)) return false;
  const depth = a.thickness + b.thickness;
  return lengthSquared(b.centerFrom(a)) < depth * depth;
}
