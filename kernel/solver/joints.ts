// The life of joints.

import { DIMENSION } from '#math/dimension';
import { forgetPairs } from '../bodies/attachment';
import { Body, UNLISTED } from '../bodies/body';
import { EventKind, raise } from '../events';
import { wake } from '../islands/wake';
import { zero } from '../math/lanes';
import { vectorIn } from '../memory/exchange';
import { collect, Topic } from '../memory/outbox';
import { stateRegion } from '../memory/region';
import { sortByKey } from '../memory/sort';
import { ENDLESS } from '../tolerances';
import { world } from '../world';
import { releaseColor, takeColor } from './colors';
import { Joint, Measure, RowSpec, Rule } from './joint';

export function activateJoint(joint: Joint): void {
  if (joint.activeIndex !== UNLISTED || !joint.isSolved) return;
  joint.activeIndex = world.activeJoints.length;
  world.activeJoints.push(joint);
  world.jointsAreSorted = false;
}

export function deactivateJoint(joint: Joint): void {
  if (joint.activeIndex === UNLISTED) return;
  world.activeJoints.swapRemove(joint.activeIndex).activeIndex = joint.activeIndex;
  joint.activeIndex = UNLISTED;
  world.jointsAreSorted = false;
}

/** Makes the joint live if it can be. */
export function startJoint(joint: Joint): void {
  const a = joint.bodyA;
  const b = joint.bodyB;
  if (joint.isLive || !joint.isEnabled || !a.isEnabled || !b.isEnabled || (!a.isDynamic && !b.isDynamic)) return;
  joint.isLive = true;
  joint.color = takeColor(a, b);
  wake(a);
  wake(b);
  activateJoint(joint);
}

export function stopJoint(joint: Joint): void {
  if (!joint.isLive) return;
  wake(joint.bodyA);
  wake(joint.bodyB);
  deactivateJoint(joint);
  releaseColor(joint.color, joint.bodyA, joint.bodyB);
  joint.isLive = false;
  joint.force = joint.torque = joint.pivotImpulse = zero();
  // A failure of the solver stops the joint. What that has left in it would make it fail again.
  if (!(abs(joint.angle) < ENDLESS)) joint.angle = 0;
  for (let index = 0; index < joint.rowCount; index++) {
    const row = joint.row(index);
    row.impulse = 0;
    if (!(abs(row.value) < ENDLESS)) row.value = 0;
  }
}

/** Slots 0 to 3 hold the anchor and the rotation of frame A, and then of frame B. It starts disabled and with no rows. */
export function createJoint(a: Body, b: Body, handle: i32): Joint {
  const joint = stateRegion.create<Joint>();
  joint.link(a, b, offsetof<Body>('firstJoint'));
  joint.handle = handle;
  joint.serial = world.nextSerial++;
  joint.activeIndex = UNLISTED;
  joint.breakForce = joint.breakTorque = Infinity;
  joint.collidesConnected = true;
  setJointFrames(joint);
  return joint;
}

/** Reads the same slots as `createJoint`. */
export function setJointFrames(joint: Joint): void {
  joint.anchorA = vectorIn(0);
  joint.frameA = vectorIn(1);
  joint.anchorB = vectorIn(2);
  joint.frameB = vectorIn(3);
}

/** Takes the rows that the host has staged. With an unchanged signature, they keep their impulses and whole turns. */
export function setJointRows(joint: Joint, allRows: usize, allCount: i32, signature: u32): void {
  const hasPivot = allCount > 0 && changetype<RowSpec>(allRows).measure === Measure.Pivot;
  const count = hasPivot ? allCount - DIMENSION : allCount;
  const staged = allRows + <usize>(allCount - count) * offsetof<RowSpec>();
  const bytes = <usize>count * offsetof<RowSpec>();
  if (signature === joint.signature && count === joint.rowCount) {
    for (let index = 0; index < count; index++) {
      const row = changetype<RowSpec>(staged + <usize>index * offsetof<RowSpec>());
      row.impulse = joint.row(index).impulse;
      row.value = joint.row(index).value;
    }
  } else {
    const rows = count > 0 ? stateRegion.allocate(bytes) : 0;
    deactivateJoint(joint);
    if (joint.rowCount > 0) stateRegion.free(joint.rows, <usize>joint.rowCount * offsetof<RowSpec>());
    joint.hasPivot = hasPivot;
    joint.pivotImpulse = zero();
    joint.rows = rows;
    joint.rowCount = count;
    joint.signature = signature;
  }
  memory.copy(joint.rows, staged, bytes);
  joint.lockCount = 0;
  while (joint.lockCount < count && joint.row(joint.lockCount).rule === Rule.Lock) joint.lockCount++;
  if (!joint.isLive) return;
  wake(joint.bodyA);
  wake(joint.bodyB);
  activateJoint(joint);
}

export function configureJoint(joint: Joint, isEnabled: bool, collidesConnected: bool): void {
  const keptApart = joint.isEnabled && !joint.collidesConnected;
  joint.isEnabled = isEnabled;
  joint.collidesConnected = collidesConnected;
  if (keptApart !== (isEnabled && !collidesConnected)) forgetPairs(joint.bodyA, joint.bodyB);
  if (isEnabled) startJoint(joint);
  else stopJoint(joint);
}

export function destroyJoint(joint: Joint): void {
  configureJoint(joint, false, true);
  joint.unlink();
  if (joint.rowCount > 0) stateRegion.free(joint.rows, <usize>joint.rowCount * offsetof<RowSpec>());
  stateRegion.destroy<Joint>(joint);
}

/** Reports the joints that the step has strained too far. The host removes them. */
export function breakStrainedJoints(): void {
  const joints = collect<Joint>(Topic.StrainedJoints);
  sortByKey<Joint>(joints);
  for (let index = 0; index < joints.length; index++) raise(EventKind.JointBreak, joints.get(index).handle, 0);
  joints.clear();
}
