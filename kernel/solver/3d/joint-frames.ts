// The geometry of four joints: where their frames are in each substep, and the Jacobian of each measure.
import { Body } from '../../bodies/body';
import { WideSymmetric, WideVector } from '../../math/3d/wide';
import { WideRotation } from '../../math/3d/wide-rotation';
import { add, at, flipBy, keep, most, reciprocalOrZero, scale, splat, zero } from '../../math/lanes';
import { arcTangent, unwrap } from '../../math/trigonometry';
import { unitAxis } from '../../math/vector';
import { Lanes, WideWord } from '../../math/word';
import { workspace } from '../../memory/workspace';
import { Joint, Measure } from '../joint';
import { Bundle, JACOBIAN_WORDS, Jacobian, sides } from './bundle';

// The frames of the bundle at hand, in this substep.
const armA = workspace<WideVector>();
const armB = workspace<WideVector>();
/** From anchor A to anchor B. */
const offset = workspace<WideVector>();
const frameA = workspace<WideRotation>();
const frameB = workspace<WideRotation>();
/** Frame B as frame A sees it. */
const relative = workspace<WideRotation>();
const first = workspace<WideVector>();
const second = workspace<WideVector>();

/** A row's Jacobian, with its linear part. */
@unmanaged
export class JointAxis extends Jacobian {
  /** Zero for an angular row. */
  @inline get direction(): WideVector {
    return at<WideVector>(changetype<usize>(this), JACOBIAN_WORDS);
  }

  @inline setAngular(axis: WideVector): void {
    this.setTwist(axis);
    this.direction.clear();
  }
}

export const JOINT_AXIS_WORDS: usize = JACOBIAN_WORDS + 3;

/** Makes a vector unit length, or zero, and returns the length that it had. @inline */
function normalizeWide(vector: WideVector): v128 {
  const length = f32x4.sqrt(vector.dot(vector));
  vector.setScaled(vector, reciprocalOrZero(length));
  return length;
}

/** @inline */
function axisOf(frame: WideRotation, axis: i32, out: WideVector): void {
  out.fill(unitAxis(axis));
  frame.rotate(out, out);
}

function measureOffset(measure: Measure, axis: i32, row: JointAxis): v128 {
  const direction = row.direction;
  let value = zero();
  if (measure === Measure.Slide) {
    axisOf(frameA, axis, direction);
    value = direction.dot(offset);
  } else {
    direction.copy(offset);
    if (measure === Measure.Radius) {
      axisOf(frameA, axis, first);
      direction.addScaled(first, f32x4.neg(first.dot(offset)));
    }
    value = normalizeWide(direction);
  }
  // Both bodies are pushed at B's anchor, so that the push makes no net torque.
  first.setSum(armA, offset);
  row.setPush(direction, first, armB);
  return value;
}

function measureAngle(measure: Measure, axis: i32, last: v128, row: JointAxis): v128 {
  let value = zero();
  if (measure === Measure.Tilt) {
    second.fill(unitAxis(axis));
    first.setCross(relative, second);
    first.addScaled(second, relative.w);
    frameA.rotate(first, first);
    value = scale(relative.component(axis), 2);
  } else if (measure === Measure.Turn) {
    first.setScaled(relative, flipBy(splat(1), relative.w));
    value = scale(arcTangent(normalizeWide(first), f32x4.abs(relative.w)), 2);
    frameA.rotate(first, first);
  } else {
    axisOf(frameA, axis, first);
    axisOf(frameB, axis, second);
    const cosine = first.dot(second);
    if (measure === Measure.Swing) {
      first.setCross(first, second);
      value = arcTangent(normalizeWide(first), cosine);
    } else {
      // A twist has no meaning when the axes are opposed, and its Jacobian grows without bound on the way there.
      first.setSum(first, second);
      first.setScaled(first, reciprocalOrZero(most(add(splat(1), cosine), splat(0.05))));
      value = unwrap(scale(arcTangent(relative.component(axis), relative.w), 2), last);
    }
  }
  row.setAngular(first);
  return value;
}

export const JOINT_FRAMES_WORDS: usize = 29;

/** The four joints as they were at the start of the step. */
@unmanaged
export class JointFrames {
  @inline private get inertiaA(): WideSymmetric {
    return at<WideSymmetric>(changetype<usize>(this), 0);
  }
  @inline private get inertiaB(): WideSymmetric {
    return at<WideSymmetric>(changetype<usize>(this), 6);
  }
  @inline private get startArmA(): WideVector {
    return at<WideVector>(changetype<usize>(this), 12);
  }
  @inline private get startArmB(): WideVector {
    return at<WideVector>(changetype<usize>(this), 15);
  }
  /** From A's centre to B's. */
  @inline private get startOffset(): WideVector {
    return at<WideVector>(changetype<usize>(this), 18);
  }
  @inline private get startFrameA(): WideRotation {
    return at<WideRotation>(changetype<usize>(this), 21);
  }
  @inline private get startFrameB(): WideRotation {
    return at<WideRotation>(changetype<usize>(this), 25);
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
    frameA.setTurn(sides.a.turn);
    frameB.setTurn(sides.b.turn);
    frameA.rotate(this.startArmA, armA);
    frameB.rotate(this.startArmB, armB);
    offset.setDifference(sides.b.shift, sides.a.shift);
    first.setDifference(armB, armA);
    first.setSum(first, this.startOffset);
    offset.setSum(offset, first);
    if (!needsRotations) return;
    frameA.setProduct(frameA, this.startFrameA, 1);
    frameB.setProduct(frameB, this.startFrameB, 1);
    relative.setProduct(frameA, frameB, -1);
  }

  /** Follows the angles of hinges, whose rows always need the rotations. */
  @inline countTurns(bundle: Bundle, joints: Lanes): void {
    const isHinge = i32x4.ne(i32x4.shl(joints.gather(offsetof<Joint>('countsTurns')), 24), zero());
    if (!v128.any_true(isHinge)) return;
    bundle.gatherProgress();
    this.advance(true);
    const angle = scale(arcTangent(relative.x, relative.w), 2);
    joints.scatter(offsetof<Joint>('angle'), keep(isHinge, unwrap(angle, joints.gather(offsetof<Joint>('angle')))));
  }

  /** Sets a row's Jacobian for the advanced frames, and returns its measure. `last` is the one that it had before. */
  @inline aim(measure: Measure, axis: i32, last: v128, row: JointAxis): v128 {
    let value = offset.component(axis);
    if (measure === Measure.Pivot) {
      row.direction.fill(unitAxis(axis));
      row.setPush(row.direction, armA, armB);
    } else if (measure <= Measure.Distance) value = measureOffset(measure, axis, row);
    else value = measureAngle(measure, axis, last, row);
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
  changetype<WideWord>(relative).gather(bodies, offsetof<Body>('rotation'));
  first.gather(joints, anchorField);
  second.gather(bodies, offsetof<Body>('localCenter'));
  first.setDifference(first, second);
  relative.rotate(first, arm);
  if (!needsRotation) return;
  changetype<WideWord>(frame).gather(joints, frameField);
  frame.setProduct(relative, frame, 1);
}

/** The load that a joint's rows put on B at its anchor. */
@unmanaged
export class JointLoad {
  @inline get force(): WideVector {
    return at<WideVector>(changetype<usize>(this), 0);
  }
  @inline get torque(): WideVector {
    return at<WideVector>(changetype<usize>(this), 3);
  }

  @inline clear(): void {
    this.force.clear();
    this.torque.clear();
  }

  @inline add(measure: Measure, row: JointAxis, amount: v128): void {
    if (measure <= Measure.Distance) this.force.addScaled(row.direction, amount);
    else this.torque.addScaled(row.angularB, amount);
  }

  /** Stores the load, and returns a mask of the joints that it breaks. */
  @inline store(joints: Lanes): v128 {
    this.force.scatter(joints, offsetof<Joint>('force'));
    this.torque.scatter(joints, offsetof<Joint>('torque'));
    const isPulled = f32x4.gt(f32x4.sqrt(this.force.dot(this.force)), joints.gather(offsetof<Joint>('breakForce')));
    return v128.or(
      isPulled,
      f32x4.gt(f32x4.sqrt(this.torque.dot(this.torque)), joints.gather(offsetof<Joint>('breakTorque'))),
    );
  }
}

export const jointLoad = workspace<JointLoad>(6 * 16);
