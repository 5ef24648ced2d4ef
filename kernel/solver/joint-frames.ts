// The geometry of four joints: where their frames are in each substep, and the Jacobian of each measure.
import { INERTIA_WORDS, WideInertia, WideVector } from '#math/wide';
import { ROTATION_WORDS, WideRotation } from '#math/wide-rotation';
import { hingeAngle, measureAngle } from '#solver/joint-angles';
import { Body } from '../bodies/body';
import { at, clamp, keep, sub, zero } from '../math/lanes';
import { unwrap } from '../math/trigonometry';
import { Lanes } from '../math/word';
import { registers } from '../memory/workspace';
import { Bundle, JACOBIAN_WORDS, Jacobian, sideA, sideB, VECTOR_WORDS } from './bundle';
import { Joint, Measure } from './joint';
import { anchorOffset, armA, armB, axisOf, frameA, frameB, normalizeWide, relative } from './joint-pose';

const first = registers<WideVector>();
const second = registers<WideVector>();
/** From A's centre to where the linear rows push it. */
const leverA = registers<WideVector>();
const turnA = registers<WideRotation>();
const turnB = registers<WideRotation>();

/** A row's Jacobian, with its linear part. */
@unmanaged
export class JointAxis extends Jacobian {
  /** Zero for an angular row. */
  @inline get direction(): WideVector {
    return at<WideVector>(changetype<usize>(this), JACOBIAN_WORDS);
  }
}

export const JOINT_AXIS_WORDS: usize = JACOBIAN_WORDS + VECTOR_WORDS;

/** @inline */
function measureOffset(measure: Measure, axis: i32, row: JointAxis): v128 {
  const direction = row.direction;
  let value = zero();
  if (measure === Measure.Slide) {
    axisOf(frameA, axis, direction);
    value = direction.dot(anchorOffset);
  } else {
    direction.copy(anchorOffset);
    if (measure === Measure.Radius) {
      axisOf(frameA, axis, first);
      direction.addScaled(first, f32x4.neg(first.dot(anchorOffset)));
    }
    value = normalizeWide(direction);
  }
  row.setPush(direction, leverA, armB);
  return value;
}

const ARMS: usize = 2 * INERTIA_WORDS;
/** The rotations follow these, if the rows need them. */
export const ANCHOR_WORDS: usize = ARMS + 3 * VECTOR_WORDS;

/** The four joints as they were at the start of the step. */
@unmanaged
export class JointFrames {
  @inline get inertiaA(): WideInertia {
    return at<WideInertia>(changetype<usize>(this), 0);
  }
  @inline get inertiaB(): WideInertia {
    return at<WideInertia>(changetype<usize>(this), INERTIA_WORDS);
  }
  @inline private get startArmA(): WideVector {
    return at<WideVector>(changetype<usize>(this), ARMS);
  }
  @inline private get startArmB(): WideVector {
    return at<WideVector>(changetype<usize>(this), ARMS + VECTOR_WORDS);
  }
  /** From A's centre to B's. */
  @inline private get startOffset(): WideVector {
    return at<WideVector>(changetype<usize>(this), ARMS + 2 * VECTOR_WORDS);
  }
  @inline private get startFrameA(): WideRotation {
    return at<WideRotation>(changetype<usize>(this), ANCHOR_WORDS);
  }
  @inline private get startFrameB(): WideRotation {
    return at<WideRotation>(changetype<usize>(this), ANCHOR_WORDS + ROTATION_WORDS);
  }

  /** Reads the frames, and leaves them as `advance` does. */
  @inline gather(bundle: Bundle, joints: Lanes, needsRotations: bool): void {
    this.inertiaA.gather(bundle.bodiesA, offsetof<Body>('inverseInertia'));
    this.inertiaB.gather(bundle.bodiesB, offsetof<Body>('inverseInertia'));
    gatherArm(bundle.bodiesA, joints, offsetof<Joint>('anchorA'), turnA, armA);
    gatherArm(bundle.bodiesB, joints, offsetof<Joint>('anchorB'), turnB, armB);
    this.startArmA.copy(armA);
    this.startArmB.copy(armB);
    this.startOffset.transpose(
      centerOffsetOf(bundle, 0),
      centerOffsetOf(bundle, 1),
      centerOffsetOf(bundle, 2),
      centerOffsetOf(bundle, 3),
    );
    anchorOffset.setDifference(armB, armA);
    anchorOffset.setSum(anchorOffset, this.startOffset);

    const isHinge = i32x4.ne(i32x4.shl(joints.gather(offsetof<Joint>('countsTurns')), 24), zero());
    if (!needsRotations && !v128.any_true(isHinge)) return;
    frameA.gatherRotation(joints, offsetof<Joint>('frameA'));
    frameB.gatherRotation(joints, offsetof<Joint>('frameB'));
    turnFrames(frameA, frameB);
    if (needsRotations) {
      this.startFrameA.copyRotation(frameA);
      this.startFrameB.copyRotation(frameB);
    }
    const angle = unwrap(hingeAngle(), joints.gather(offsetof<Joint>('angle')));
    joints.scatter(offsetof<Joint>('angle'), keep(isHinge, angle));
  }

  /** Moves the frames by the progress of the two sides. */
  @inline advance(needsRotations: bool): void {
    turnA.setTurn(sideA.turn);
    turnB.setTurn(sideB.turn);
    turnA.rotate(this.startArmA, armA);
    turnB.rotate(this.startArmB, armB);
    first.setDifference(armB, armA);
    first.setSum(first, this.startOffset);
    anchorOffset.setDifference(sideB.shift, sideA.shift);
    anchorOffset.setSum(anchorOffset, first);
    if (needsRotations) turnFrames(this.startFrameA, this.startFrameB);
  }

  /** Both bodies are pushed at B's anchor, so that a push makes no net torque. */
  @inline placeLever(): void {
    leverA.setSum(armA, anchorOffset);
  }

  /** Cuts from the lever what lies outside these bounds along an axis. A tear of metres would make a small body whirl. */
  @inline trimLever(axis: i32, lower: v128, upper: v128): void {
    axisOf(frameA, axis, first);
    const offset = first.dot(anchorOffset);
    leverA.addScaled(first, sub(clamp(offset, lower, upper), offset));
  }

  /** Sets a row's Jacobian for the advanced frames, and returns its measure. `last` is the one that it had before. */
  @inline aim(measure: Measure, axis: i32, last: v128, row: JointAxis): v128 {
    let value = zero();
    if (measure <= Measure.Distance) value = measureOffset(measure, axis, row);
    else {
      value = measureAngle(measure, axis, last, row.angularB);
      row.angularA.setNegated(row.angularB);
      row.direction.clear();
    }
    row.respond(this.inertiaA, this.inertiaB);
    return value;
  }
}

/** @inline */
function centerOffsetOf(bundle: Bundle, lane: i32): v128 {
  return bundle.bodiesB.record<Body>(lane).centerFrom(bundle.bodiesA.record<Body>(lane));
}

/** Also reads the rotations of the bodies. @inline */
function gatherArm(bodies: Lanes, joints: Lanes, anchorField: usize, rotation: WideRotation, arm: WideVector): void {
  rotation.gatherRotation(bodies, offsetof<Body>('rotation'));
  first.gather(joints, anchorField);
  rotation.rotate(first, first);
  second.gather(bodies, offsetof<Body>('centerOffset'));
  arm.setDifference(first, second);
}

/** @inline */
function turnFrames(fromA: WideRotation, fromB: WideRotation): void {
  frameA.setComposed(turnA, fromA, 1);
  frameB.setComposed(turnB, fromB, 1);
  relative.setComposed(frameA, frameB, -1);
}
