// The geometry of four joints: where their frames are in each substep, and the Jacobian of each measure.
import { INERTIA_WORDS, WideInertia, WideVector } from '#math/wide';
import { ROTATION_WORDS, WideRotation } from '#math/wide-rotation';
import { hingeAngle, measureAngle } from '#solver/joint-angles';
import { Body } from '../bodies/body';
import { at, keep, zero } from '../math/lanes';
import { unwrap } from '../math/trigonometry';
import { unitAxis } from '../math/vector';
import { Lanes, WideWord } from '../math/word';
import { registers } from '../memory/workspace';
import { Bundle, JACOBIAN_WORDS, Jacobian, sideA, sideB, VECTOR_WORDS } from './bundle';
import { Joint, Measure } from './joint';
import { anchorOffset, armA, armB, axisOf, frameA, frameB, normalizeWide, relative } from './joint-pose';

const first = registers<WideVector>();
const second = registers<WideVector>();
const bodyRotation = registers<WideRotation>();

/** A row's Jacobian, with its linear part. */
@unmanaged
export class JointAxis extends Jacobian {
  /** Zero for an angular row. */
  @inline get direction(): WideVector {
    return at<WideVector>(changetype<usize>(this), JACOBIAN_WORDS);
  }
}

export const JOINT_AXIS_WORDS: usize = JACOBIAN_WORDS + VECTOR_WORDS;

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
  // Both bodies are pushed at B's anchor, so that the push makes no net torque.
  first.setSum(armA, anchorOffset);
  row.setPush(direction, first, armB);
  return value;
}

const ARMS: usize = 2 * INERTIA_WORDS;
const FRAMES: usize = ARMS + 3 * VECTOR_WORDS;
export const JOINT_FRAMES_WORDS: usize = FRAMES + 2 * ROTATION_WORDS;

/** The four joints as they were at the start of the step. */
@unmanaged
export class JointFrames {
  @inline private get inertiaA(): WideInertia {
    return at<WideInertia>(changetype<usize>(this), 0);
  }
  @inline private get inertiaB(): WideInertia {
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
    return at<WideRotation>(changetype<usize>(this), FRAMES);
  }
  @inline private get startFrameB(): WideRotation {
    return at<WideRotation>(changetype<usize>(this), FRAMES + ROTATION_WORDS);
  }

  @inline gather(bundle: Bundle, joints: Lanes, needsRotations: bool): void {
    this.inertiaA.gather(bundle.bodiesA, offsetof<Body>('inverseInertia'));
    this.inertiaB.gather(bundle.bodiesB, offsetof<Body>('inverseInertia'));
    gatherFrame(
      bundle.bodiesA,
      joints,
      offsetof<Joint>('anchorA'),
      offsetof<Joint>('frameA'),
      this.startArmA,
      this.startFrameA,
      needsRotations,
    );
    gatherFrame(
      bundle.bodiesB,
      joints,
      offsetof<Joint>('anchorB'),
      offsetof<Joint>('frameB'),
      this.startArmB,
      this.startFrameB,
      needsRotations,
    );
    this.startOffset.transpose(
      centerOffsetOf(bundle, 0),
      centerOffsetOf(bundle, 1),
      centerOffsetOf(bundle, 2),
      centerOffsetOf(bundle, 3),
    );
  }

  /** Moves the frames by the progress in `sides`. Rows that only pivot have no need of the rotations. */
  @inline advance(needsRotations: bool): void {
    frameA.setTurn(sideA.turn);
    frameB.setTurn(sideB.turn);
    frameA.rotate(this.startArmA, armA);
    frameB.rotate(this.startArmB, armB);
    anchorOffset.setDifference(sideB.shift, sideA.shift);
    first.setDifference(armB, armA);
    first.setSum(first, this.startOffset);
    anchorOffset.setSum(anchorOffset, first);
    if (!needsRotations) return;
    frameA.setComposed(frameA, this.startFrameA, 1);
    frameB.setComposed(frameB, this.startFrameB, 1);
    relative.setComposed(frameA, frameB, -1);
  }

  /** Follows the angles of hinges, whose rows always need the rotations. */
  @inline countTurns(bundle: Bundle, joints: Lanes): void {
    const isHinge = i32x4.ne(i32x4.shl(joints.gather(offsetof<Joint>('countsTurns')), 24), zero());
    if (!v128.any_true(isHinge)) return;
    bundle.gatherProgress();
    this.advance(true);
    const angle = unwrap(hingeAngle(), joints.gather(offsetof<Joint>('angle')));
    joints.scatter(offsetof<Joint>('angle'), keep(isHinge, angle));
  }

  /** Sets a row's Jacobian for the advanced frames, and returns its measure. `last` is the one that it had before. */
  @inline aim(measure: Measure, axis: i32, last: v128, row: JointAxis): v128 {
    let value = zero();
    if (measure === Measure.Pivot) {
      value = changetype<WideWord>(anchorOffset).row(axis);
      row.direction.fill(unitAxis(axis));
      row.setPush(row.direction, armA, armB);
    } else if (measure <= Measure.Distance) value = measureOffset(measure, axis, row);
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

/** @inline */
function gatherFrame(
  bodies: Lanes,
  joints: Lanes,
  anchorField: usize,
  frameField: usize,
  arm: WideVector,
  frame: WideRotation,
  needsRotation: bool,
): void {
  bodyRotation.gatherRotation(bodies, offsetof<Body>('rotation'));
  first.gather(joints, anchorField);
  second.gather(bodies, offsetof<Body>('localCenter'));
  first.setDifference(first, second);
  bodyRotation.rotate(first, arm);
  if (!needsRotation) return;
  frame.gatherRotation(joints, frameField);
  frame.setComposed(bodyRotation, frame, 1);
}
